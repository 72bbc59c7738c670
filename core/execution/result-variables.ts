import type { ServerError } from '../api/index.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Needs } from './needs.ts';

/** Keeps the variables that tell a script how its last statement went. */
export class ResultVariables {
  lastError: ServerError | undefined;
  private encodingName: string | undefined;

  constructor(private readonly context: Needs<'variables' | 'current'>) {}

  recordSuccess(rowCount: string): void {
    this.context.variables.report('ERROR', 'false');
    this.context.variables.report('SQLSTATE', '00000');
    this.context.variables.report('ROW_COUNT', rowCount);
  }

  recordTag(tag: string): void {
    this.context.variables.report('LASTOID', /^INSERT (\d+)/.exec(tag)?.[1] ?? '0');
  }

  /** Keeps a server error for `\errverbose`, without setting any variable. */
  remember(error: unknown): void {
    if (error instanceof DatabaseError) this.lastError = error;
  }

  /** Sets the variables for a failed statement. Only a server error has a code and a message. */
  recordError(error?: unknown): void {
    const { variables } = this.context;
    const known = error instanceof DatabaseError ? error : undefined;
    this.remember(error);
    variables.report('ERROR', 'true');
    variables.report('SQLSTATE', known?.sqlState ?? '');
    variables.report('ROW_COUNT', '0');
    variables.report('LAST_ERROR_SQLSTATE', known?.sqlState ?? '');
    variables.report('LAST_ERROR_MESSAGE', known?.message ?? '');
  }

  /** ENCODING is set only when the encoding changes, so that it keeps what a script assigns to it. */
  trackEncoding(): void {
    const { name } = this.context.current.encoding;
    if (name !== this.encodingName) this.context.variables.report('ENCODING', name);
    this.encodingName = name;
  }
}
