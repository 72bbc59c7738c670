import type { ServerError } from '../api/index.ts';
import { Failure } from '../errors.ts';
import { formatMessage, type Fields, type MessageStyle, type ServerMessage } from '../text/server-message.ts';

const IN_FULL: MessageStyle = { VERBOSITY: 'verbose', SHOW_CONTEXT: 'always' };

export class DatabaseError extends Failure implements ServerError {
  readonly sqlState: string;
  readonly fields: Readonly<Fields>;
  readonly report: (verbose?: boolean) => string;

  constructor(message: ServerMessage, style: MessageStyle) {
    super(message.fields.M);
    this.fields = message.fields;
    this.sqlState = message.fields.C ?? '';
    this.report = (verbose) => formatMessage(message, verbose ? IN_FULL : style, true);
  }
}
