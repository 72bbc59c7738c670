import type { Encoding } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import type { ArgumentContext } from '../lexer/arguments.ts';

/** What the lexer needs of a shell. */
export function lexingContext(engine: Engine): ArgumentContext {
  const { variables, output, processes } = engine;
  return {
    get standardStrings() {
      return engine.connections.session?.standardStrings ?? false;
    },
    get skipping() {
      return engine.input.branches.skipping;
    },
    variable: (name) => variables.get(name),
    warn: (message) => output.warn(message),
    error: (message) => output.error(message),
    refusesToQuote(value) {
      const flaw = flawOf(value, engine.database.encoding);
      if (flaw) output.note(`${flaw} multibyte character`);
      return flaw !== undefined;
    },
    capture(command) {
      const { output: bytes, status } = processes.capture(command);
      processes.record(status);
      if (status.code < 0) output.error(`${command}: ${status.problem}`);
      return engine.database.encoding.decode(bytes, 0, bytes.at(-1) === 0x0a ? bytes.length - 1 : bytes.length);
    },
  };
}

function flawOf(value: string, encoding: Encoding): 'incomplete' | 'invalid' | undefined {
  if (encoding.name === 'UTF8' && value.isWellFormed()) return undefined;
  const bytes = encoding.encode(value);
  let end = 0;
  while (end < bytes.length) end += encoding.charLength(bytes, end);
  return end > bytes.length ? 'incomplete' : encoding.name === 'UTF8' ? 'invalid' : undefined;
}
