// The entry of a cached bundle, for help. oclif's main module would bring semver and more, which it never uses.
export { Command } from '@oclif/core/command';
export { Config, Plugin } from '@oclif/core/config';
export { Help } from '@oclif/core/help';
