// What subcommands need of oclif. This is the entry of a bundle with a code cache, which `loadOclif` prefers.
// The package's main module would bring semver and more, which cost every run time and are not needed.
export * as Args from '@oclif/core/args';
export { Command } from '@oclif/core/command';
export { Config, Plugin } from '@oclif/core/config';
export * as Flags from '@oclif/core/flags';
export { Help } from '@oclif/core/help';
export * as Parser from '@oclif/core/parser';
