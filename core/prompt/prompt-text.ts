import { SOCKET_DIRECTORIES } from '../connect/hosts.ts';
import type { Engine } from '../engine.ts';
import { decodeBytes, encodeText, escapeByte } from '../text/bytes.ts';
import type { LineStart } from './outline.ts';
import type { Span } from './screen/layout.ts';

/** What `%[` and `%]` become. The text between them takes no room on the screen. */
const HIDDEN_START = '\x01';
const HIDDEN_END = '\x02';
/** Nor do colours, titles and other controls that were left unmarked. */
const HIDDEN = /(\x01[^\x02]*\x02?|\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|[\0-\x08\x0b-\x1f])/;

const QUOTE_MARKS = { string: "'", 'escape-string': "'", identifier: '"', dollar: '$', comment: '*' } as const;
const TRANSACTION_MARKS = { idle: '', open: '*', failed: '!' } as const;

function hostName({ database }: Engine, whole: boolean): string {
  const host = database.connection?.host ?? '';
  if (!/^[/@]/.test(host)) return whole ? host : host.split('.', 1)[0]!;
  return whole && !SOCKET_DIRECTORIES.some((directory) => directory === host) ? `[local:${host}]` : '[local]';
}

function stateMark({ input, database, settings }: Engine, line: LineStart): string {
  const { prompt, quote, parentheses } = line;
  if (prompt === 'PROMPT3') return '';
  if (prompt === 'PROMPT2') return quote ? QUOTE_MARKS[quote.kind] : parentheses > 0 ? '(' : '-';
  if (input.branches.skipping) return '@';
  return !database.connection ? '!' : settings.SINGLELINE ? '^' : '=';
}

const sessionUser = ({ database }: Engine): string =>
  database.reported('session_authorization') ?? database.connection?.user ?? '';

const ESCAPES: Readonly<Record<string, (engine: Engine, line: LineStart) => string | undefined>> = {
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
  l: (_, { number }) => String(number),
  '[': () => HIDDEN_START,
  ']': () => HIDDEN_END,
  '?': () => '',
};

/** `%0x41` is the spelling of the 7.4 manual. */
const ESCAPE = /%(?:0x([\da-fA-F]{1,2})|([0-7]+)|:([^:]*):?|`([^`]*)`?|([^]?))/g;

/** Expands the prompts. It remembers the first one's width for `%w`. */
export class PromptText {
  private readonly engine: Engine;
  private readonly captured = new Map<string, string>();
  private firstWidth = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Commands in backquotes run once after this, however often the prompts are drawn. */
  refresh(): void {
    this.captured.clear();
  }

  plain(line: LineStart): string {
    return this.expand(line).replace(/[\x01\x02]/g, '');
  }

  /** The prompt's last line, which is redrawn with the text, and the lines above it. */
  split(line: LineStart): { above: string; spans: Span[] } {
    const text = this.expand(line);
    const lastLine = text.lastIndexOf('\n') + 1;
    return { above: text.slice(0, lastLine).replace(/[\x01\x02]/g, ''), spans: spansOf(text.slice(lastLine)) };
  }

  private expand(line: LineStart): string {
    const { engine } = this;
    const expanded = engine.settings[line.prompt].replace(ESCAPE, (_, ...groups: (string | undefined)[]) => {
      const [hex, octal, variable, command, letter = ''] = groups;
      if (hex ?? octal) return escapeByte(hex ? parseInt(hex, 16) : parseInt(octal!.slice(-3), 8) & 0xff);
      if (variable !== undefined) return engine.variables.get(variable) ?? '';
      if (command !== undefined) return this.capture(command);
      if (letter === 'w') return ' '.repeat(this.firstWidth);
      return Object.hasOwn(ESCAPES, letter) ? (ESCAPES[letter]!(engine, line) ?? '') : letter;
    });
    const text = decodeBytes(encodeText(expanded));
    if (line.prompt === 'PROMPT1') {
      const shown = spansOf(text.slice(text.lastIndexOf('\n') + 1)).filter(({ isHidden }) => !isHidden);
      this.firstWidth = engine.database.encoding.width(shown.map((span) => span.text).join(''));
    }
    return text;
  }

  private capture(command: string): string {
    if (!this.captured.has(command))
      this.captured.set(command, decodeBytes(this.engine.processes.capture(command).output).split('\n', 1)[0]!);
    return this.captured.get(command)!;
  }
}

function spansOf(prompt: string): Span[] {
  return prompt
    .split(HIDDEN)
    .map((part, index) => ({ text: part.replace(/[\x01\x02]/g, ''), isHidden: index % 2 === 1 }));
}
