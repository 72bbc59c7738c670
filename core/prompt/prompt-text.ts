import type { Engine } from '../engine.ts';
import { decodeBytes, encodeText, escapeByte } from '../text/bytes.ts';

export type PromptName = 'PROMPT1' | 'PROMPT2' | 'PROMPT3';

/** What `%[` and `%]` become. The text between them takes no room on the screen. */
export const HIDDEN_START = '\x01';
export const HIDDEN_END = '\x02';

const QUOTE_MARKS = { string: "'", 'escape-string': "'", identifier: '"', dollar: '$', comment: '*' } as const;
const TRANSACTION_MARKS = { idle: '', open: '*', failed: '!' } as const;
const DEFAULT_SOCKET_DIRECTORIES = ['/var/run/postgresql', '/tmp'];

function hostName({ database }: Engine, whole: boolean): string {
  const host = database.connection?.host ?? '';
  if (!/^[/@]/.test(host)) return whole ? host : host.split('.', 1)[0]!;
  return whole && !DEFAULT_SOCKET_DIRECTORIES.includes(host) ? `[local:${host}]` : '[local]';
}

function stateMark({ input, database, settings }: Engine, name: PromptName): string {
  const { quote, parentheses } = input.loop.scanner;
  if (name === 'PROMPT3') return '';
  if (name === 'PROMPT2') return quote ? QUOTE_MARKS[quote.kind] : parentheses > 0 ? '(' : '-';
  if (input.branches.skipping) return '@';
  return !database.connection ? '!' : settings.SINGLELINE ? '^' : '=';
}

const sessionUser = ({ database }: Engine): string =>
  database.reported('session_authorization') ?? database.connection?.user ?? '';

const ESCAPES: Readonly<Record<string, (engine: Engine, name: PromptName) => string | undefined>> = {
  M: (engine) => hostName(engine, true),
  m: (engine) => hostName(engine, false),
  '>': ({ database }) => database.connection?.port,
  n: sessionUser,
  s: ({ database }) => database.connection?.service,
  '/': ({ database }) => database.connection?.database,
  '~': ({ database: { connection }, system }) =>
    connection && [connection.user, system.env.PGDATABASE].includes(connection.database) ? '~' : connection?.database,
  '#': ({ database }) => (database.reported('is_superuser') === 'on' ? '#' : '>'),
  p: ({ database }) => database.connection?.processId.toString(),
  P: ({ execution }) => ({ off: 'off', on: 'on', aborted: 'abort' })[execution.pipeline],
  R: stateMark,
  x: ({ database }) => (database.connection ? TRANSACTION_MARKS[database.transaction] : '?'),
  l: ({ input }) => String(input.loop.statementLine),
  '[': () => HIDDEN_START,
  ']': () => HIDDEN_END,
  '?': () => '',
};

/** `%0x41` is the spelling of the 7.4 manual. */
const ESCAPE = /%(?:0x([\da-fA-F]{1,2})|([0-7]+)|:([^:]*):?|`([^`]*)`?|([^]?))/g;

/** Expands the prompts. It remembers the first one's width for `%w`. */
export class PromptText {
  private readonly engine: Engine;
  private firstWidth = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  expand(name: PromptName): string {
    const { engine } = this;
    const expanded = engine.settings[name].replace(ESCAPE, (_, ...groups: (string | undefined)[]) => {
      const [hex, octal, variable, command, letter = ''] = groups;
      if (hex ?? octal) return escapeByte(hex ? parseInt(hex, 16) : parseInt(octal!.slice(-3), 8) & 0xff);
      if (variable !== undefined) return engine.variables.get(variable) ?? '';
      if (command !== undefined) return decodeBytes(engine.processes.capture(command).output).split('\n', 1)[0]!;
      if (letter === 'w') return ' '.repeat(this.firstWidth);
      return Object.hasOwn(ESCAPES, letter) ? (ESCAPES[letter]!(engine, name) ?? '') : letter;
    });
    const text = decodeBytes(encodeText(expanded));
    if (name === 'PROMPT1') {
      this.firstWidth = engine.database.encoding.width(
        text
          .replace(/\x01[^\x02]*\x02?/g, '')
          .split('\n')
          .at(-1)!,
      );
    }
    return text;
  }
}
