import type { Encoding, ServerError } from '../api/index.ts';
import type { Settings } from '../variables/special.ts';
import { pointAt } from './error-position.ts';
import type { Fields } from './frame-reader.ts';

type Style = Pick<Settings, 'VERBOSITY' | 'SHOW_CONTEXT'>;

export interface ServerMessage {
  readonly fields: Readonly<Fields>;
  /** The statement that a position refers to. */
  readonly sql: string | undefined;
  readonly encoding: Encoding;
}

const DETAILS = { D: 'DETAIL', H: 'HINT', q: 'QUERY' };
const OBJECT_NAMES = { s: 'SCHEMA NAME', t: 'TABLE NAME', c: 'COLUMN NAME', d: 'DATATYPE NAME', n: 'CONSTRAINT NAME' };

/** An error or a notice in libpq's layout. */
export function formatMessage({ fields, sql, encoding }: ServerMessage, style: Style, isError: boolean): string {
  const severity = fields.S === undefined ? '' : `${fields.S}:  `;
  if (style.VERBOSITY === 'sqlstate' && fields.C !== undefined) return `${severity}${fields.C}\n`;
  const terse = style.VERBOSITY === 'terse' || style.VERBOSITY === 'sqlstate';
  const verbose = style.VERBOSITY === 'verbose';
  const labelled = (labels: Record<string, string>): string =>
    Object.entries(labels)
      .map(([code, label]) => (fields[code] === undefined ? '' : `${label}:  ${fields[code]}\n`))
      .join('');

  const [position, subject] = fields.P === undefined ? [fields.p, fields.q] : [fields.P, sql];
  let text = `${severity}${verbose && fields.C !== undefined ? `${fields.C}: ` : ''}${fields.M ?? ''}`;
  if (position === undefined) text += '\n';
  else if (terse || subject === undefined) text += ` at character ${position}\n`;
  else text += `\n${pointAt(subject, Number(position), encoding)}`;
  if (terse) return text;

  text += labelled(DETAILS);
  if (style.SHOW_CONTEXT === 'always' || (style.SHOW_CONTEXT === 'errors' && isError))
    text += labelled({ W: 'CONTEXT' });
  if (!verbose) return text;
  const routine = fields.R === undefined ? '' : `${fields.R}, `;
  const place = fields.F === undefined || fields.L === undefined ? '' : `${fields.F}:${fields.L}`;
  return text + labelled(OBJECT_NAMES) + (routine + place === '' ? '' : `LOCATION:  ${routine}${place}\n`);
}

export class DatabaseError extends Error implements ServerError {
  readonly sqlState: string;
  readonly fields: Readonly<Fields>;
  readonly report: (verbose?: boolean) => string;

  constructor(message: ServerMessage, settings: Style) {
    super(message.fields.M);
    this.fields = message.fields;
    this.sqlState = message.fields.C ?? '';
    this.report = (verbose) =>
      formatMessage(message, verbose ? { VERBOSITY: 'verbose', SHOW_CONTEXT: 'always' } : settings, true);
  }
}
