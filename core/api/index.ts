/** The public plugin API. It holds types only: whatever a plugin needs at run time is passed to it. */
export type * from './command.ts';
export type * from './completion.ts';
export type * from './configuration.ts';
export type * from './connection.ts';
export type * from './database.ts';
export type * from './execution.ts';
export type * from './hooks.ts';
export type * from './input.ts';
export type * from './output.ts';
export type * from './plugin.ts';
export type * from './printing.ts';
export type * from './shell.ts';
export type * from './subcommand.ts';
export type * from './system.ts';
export type * from './table.ts';
export type * from './text.ts';
export type * from './variables.ts';
