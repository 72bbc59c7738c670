// The entry of a cached bundle. Most subcommands need only the parser, which loads in half the time of oclif.
export { parse } from '@oclif/core/parser';
