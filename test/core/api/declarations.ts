// Compiled by declarations.test.ts, and never run. The compiler objects to an expected error that does not come.
import { command, subcommand, type ArgumentReader, type Command, type Plugin, type Subcommand } from 'tusq';

declare module 'tusq' {
  interface CompletionKinds {
    ticket: true;
  }
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `typeOf(value).is<Type>(true)` compiles only if the value has exactly that type. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void };
declare const unknownYet: boolean;

const summary = 'S';
const base = { name: 'n', summary, run() {} };

export const inferred: Plugin = {
  title: 'T',
  commands: [
    command({
      name: 'n',
      summary,
      args: {
        needed: { required: true, complete: 'ticket' },
        plain: {},
        perhaps: { required: unknownYet, complete: ['a'] },
        rest: { many: true },
        either: { many: unknownYet },
        reader: { manual: true },
      },
      run({ args }) {
        typeOf(args.needed).is<string>(true);
        typeOf(args.plain).is<string | undefined>(true);
        typeOf(args.perhaps).is<string | undefined>(true);
        typeOf(args.rest).is<string[]>(true);
        typeOf(args.either).is<string | string[] | undefined>(true);
        typeOf(args.reader).is<ArgumentReader>(true);
      },
    }),
    // @ts-expect-error It declares no arguments.
    command({ name: 'n', summary, run: ({ args }) => void args.oid }),
    // @ts-expect-error There is no such kind.
    command({ ...base, args: { table: { complete: 'tabel' } } }),
    // @ts-expect-error A key is misspelt, beside one that is right.
    command({ ...base, args: { table: { lex: 'name', requierd: true } } }),
    // @ts-expect-error A key is misspelt.
    command({ ...base, alias: ['m'] }),
  ],
  subcommands: [
    subcommand({
      name: 'n',
      summary,
      args: { side: { summary, required: true, values: ['left', 'right'] }, rest: { summary, many: true } },
      flags: { dryRun: { summary }, out: { summary, value: 'FILE' }, tag: { summary, value: 'TAG', many: true } },
      run({ args, flags }) {
        typeOf(args.side).is<'left' | 'right'>(true);
        typeOf(args.rest).is<string[]>(true);
        typeOf(flags.dryRun).is<boolean>(true);
        typeOf(flags.out).is<string | undefined>(true);
        typeOf(flags.tag).is<string[]>(true);
      },
    }),
    // @ts-expect-error It declares no flags.
    subcommand({ name: 'n', summary, run: ({ flags }) => void flags.verbose }),
    // @ts-expect-error A key is misspelt.
    subcommand({ ...base, flags: { out: { summary, vaule: 'FILE' } } }),
  ],
};

// @ts-expect-error Nothing declares `oid`.
export const undeclared: Command<{ oid: string }> = base;
// @ts-expect-error An argument is never a number.
export const number: Command<{ n: number }> = { ...base, args: { n: {} } };
// @ts-expect-error An argument is never a number, even an optional one.
export const optionalNumber: Command<{ n?: number }> = { ...base, args: { n: {} } };
// @ts-expect-error `many` gives an array.
export const many: Command<{ oid: string }> = { ...base, args: { oid: { required: true, many: true } } };
// @ts-expect-error There is no such kind.
export const kind: Command<{ table?: string }> = { ...base, args: { table: { complete: 'tabel' } } };
// @ts-expect-error Nothing declares `out`.
export const undeclaredFlag: Subcommand<unknown, { out: string }> = base;

export const optionalSwitch: Subcommand<unknown, { verbose?: boolean }> = { ...base, flags: { verbose: { summary } } };
export const frozen: Command<{ oids: readonly string[] }> = { ...base, args: { oids: { many: true } } };
export const frozenFlag: Subcommand<{ oids: readonly string[] }, { tag?: readonly string[] }> = {
  ...base,
  args: { oids: { summary, many: true } },
  flags: { tag: { summary, value: 'TAG', many: true } },
};

// What could be written with the types of version 0.1.0.
export interface Tagged extends Command<{ oid: string }> {
  tag: string;
}
export const renamed = <Args>(original: Command<Args>): Command<Args> => ({ ...original, name: 'm' });
export const listed = <Args>(one: Command<Args>): Plugin => ({ title: 'T', commands: [one] });
export const loose: Command<Record<string, string | undefined>> = { ...base, args: { a: {} } };
export class Bare implements Command {
  name = 'n';
  summary = summary;
  run() {}
}
