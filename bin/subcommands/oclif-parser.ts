// The entry of a bundle with a code cache. Most subcommands need only the parser, which loads in half the time of oclif.
export { parse } from '@oclif/core/parser';
