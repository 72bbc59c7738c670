import type { CoreParts } from '../../core/execution/needs.ts';
import type { ArgumentContext } from '../../core/lexer/arguments.ts';
import type { WriteOrder } from '../../core/output/writer.ts';
import type { ShellInput } from '../../core/repl/input.ts';
import type { Environment } from './environment.ts';
import type { Host } from './host.ts';
import type { Processes } from './processes.ts';
import type { StandardInput } from './standard-input.ts';

/** The parts of a shell that any layer of the program may use. `bin/shell.ts` makes them. */
export interface Parts extends CoreParts {
  host: Host;
  environment: Environment;
  order: WriteOrder;
  processes: Processes;
  stdin: StandardInput;
  lexing: ArgumentContext;
  input: ShellInput;
}

/** The context of code that uses only the named parts. */
export type Needs<Name extends keyof Parts> = Readonly<Pick<Parts, Name>>;
