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
    capture(command) {
      const { output: bytes, status } = processes.capture(command);
      processes.record(status);
      if (status.code < 0) output.error(`${command}: ${status.problem}`);
      return engine.database.encoding.decode(bytes, 0, bytes.at(-1) === 0x0a ? bytes.length - 1 : bytes.length);
    },
  };
}
