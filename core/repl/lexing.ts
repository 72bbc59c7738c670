import type { Branches, Encoding, ExitStatus } from '../api/index.ts';
import type { Needs } from '../execution/needs.ts';
import type { ArgumentContext } from '../lexer/arguments.ts';

const NEWLINE = 0x0a;

interface LexingParts extends Needs<'variables' | 'output' | 'current'> {
  readonly input: { readonly branches: Branches };
  readonly processes: {
    /** Runs a shell command to its end. */
    capture(command: string): { output: Buffer; status: ExitStatus };
    /** Sets SHELL_ERROR and SHELL_EXIT_CODE. */
    record(status: ExitStatus): void;
    quote(text: string): string;
  };
}

/** Connects the lexer to a shell's variables, session and child processes. */
export function lexingContext(parts: LexingParts): ArgumentContext {
  const { variables, output, processes, current } = parts;
  return {
    get standardStrings() {
      return current.session?.standardStrings ?? false;
    },
    get skipping() {
      return parts.input.branches.skipping;
    },
    variable: (name) => variables.get(name),
    warn: (message) => output.warn(message),
    error: (message) => output.error(message),
    refusesToQuote(value) {
      const flaw = flawOf(value, current.encoding);
      if (flaw) output.note(`${flaw} multibyte character`);
      return flaw !== undefined;
    },
    quoteForShell: (text) => processes.quote(text),
    capture(command) {
      const { output: bytes, status } = processes.capture(command);
      processes.record(status);
      if (status.code < 0) output.error(`${command}: ${status.problem}`);
      const end = bytes.at(-1) === NEWLINE ? bytes.length - 1 : bytes.length;
      return current.encoding.decode(bytes, 0, end);
    },
  };
}

function flawOf(value: string, encoding: Encoding): 'incomplete' | 'invalid' | undefined {
  const isUtf8 = encoding.name === 'UTF8';
  if (isUtf8 && value.isWellFormed()) return undefined;
  const bytes = encoding.encode(value);
  let end = 0;
  while (end < bytes.length) end += encoding.charLength(bytes, end);
  if (end > bytes.length) return 'incomplete';
  return isUtf8 ? 'invalid' : undefined;
}
