import type { Execution, Printing, ProtocolStep, RepeatableCommand, Shell, Writer } from 'tusq';
import { fail } from 'tusq/kit';

/** How one run of a watch is shown. */
export interface Showing {
  /** The time and the interval, under which the result stands. */
  readonly heading: string;
  readonly destination: Writer;
  /** Is told how many rows each result has. */
  readonly onResult: (rowCount: number) => void;
}

/** Runs what is watched, once. */
export type Run = (showing: Showing) => Promise<void>;

function titled(title: string | undefined, heading: string): string {
  return title === undefined ? `${heading}\n` : `${title}\t${heading}\n`;
}

export function queryRun(shell: Shell, sql: string, protocol: ProtocolStep | undefined): Run {
  if (sql === '') fail('\\watch cannot be used with an empty query');
  return async (showing) => {
    const succeeded = await sendingFor(shell, showing).send(sql, { bare: true, protocol });
    if (!succeeded && !shell.interruption.requested) fail();
  };
}

export function commandRun(shell: Shell, command: RepeatableCommand): Run {
  return (showing) => command({ printing: printingFor(shell, showing), execution: sendingFor(shell, showing) });
}

/** The shell's `execution`, with results shown as those of a watch. */
function sendingFor({ execution, printing }: Shell, { heading, destination, onResult }: Showing): Execution {
  const send: Execution['send'] = (sql, options) => {
    const title = titled(options?.print?.title ?? printing.options.title, heading);
    const print = { ...options?.print, title, pager: 'off' } as const;
    return execution.send(sql, { destination, ...options, print, onResult, repeated: true });
  };
  return withMethods(execution, { send });
}

/** The shell's `printing`, likewise. */
function printingFor({ printing }: Shell, { heading, destination, onResult }: Showing): Printing {
  const print: Printing['print'] = (table, overrides, out = destination) => {
    onResult('count' in table.rows ? table.rows.count : table.rows.length);
    const title = titled(table.title ?? overrides?.title ?? printing.options.title, heading);
    return printing.print({ ...table, title }, { ...overrides, pager: 'off' }, out);
  };
  return withMethods(printing, { print });
}

/** A view of an object with other methods. All else is read from the object, and written to it. */
function withMethods<Whole extends object>(whole: Whole, methods: Partial<Whole>): Whole {
  return new Proxy(whole, { get: (target, key) => Reflect.get(Object.hasOwn(methods, key) ? methods : target, key) });
}
