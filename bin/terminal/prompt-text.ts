import type { LineStart, Prompt } from '../../core/api/index.ts';
import { decodeBytes, encodeText, escapeByte } from '../../core/text/bytes.ts';
import type { Needs } from '../system/parts.ts';
import { expandPluginEscapes } from './plugin-escapes.ts';

/** What the escapes of one character read. */
type EscapeContext = Needs<'settings' | 'current' | 'environment' | 'pipeline' | 'lexing'>;
export type PromptContext = EscapeContext & Needs<'variables' | 'processes' | 'registry' | 'output'>;

/** The expansions of `%[` and `%]`. The text between them takes no room on the screen. */
const HIDDEN_START = '\x01';
const HIDDEN_END = '\x02';
/** Matches all that takes no room: marked text, and unmarked colours, window titles and control characters. */
const HIDDEN = /(\x01[^\x02]*\x02?|\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|[\0-\x08\x0b-\x1f])/;

const QUOTE_MARKS = { string: "'", identifier: '"', dollar: '$', comment: '*' } as const;
const TRANSACTION_MARKS = { idle: '', open: '*', failed: '!' } as const;
const PIPELINE_STATES = { off: 'off', on: 'on', aborted: 'abort' } as const;
/** The text of `%i`, indexed by the value of `in_hot_standby`. */
const SERVER_ROLES: Readonly<Record<string, string>> = { on: 'standby', off: 'primary' };

function hostName({ current }: EscapeContext, isFull: boolean): string {
  const { host = '', isDefaultSocket } = current.session?.link.info ?? {};
  const isSocket = /^[/@]/.test(host);
  if (!isSocket) return isFull ? host : host.split('.', 1)[0]!;
  return isFull && !isDefaultSocket ? `[local:${host}]` : '[local]';
}

function databaseOrTilde({ current, environment }: EscapeContext): string | undefined {
  const info = current.session?.link.info;
  const isDefault = info && (info.database === info.user || info.database === environment.env.PGDATABASE);
  return isDefault ? '~' : info?.database;
}

function stateMark({ lexing, current, settings }: EscapeContext, { prompt, quote, parentheses }: LineStart): string {
  if (prompt === 'PROMPT3') return '';
  if (prompt === 'PROMPT2' && quote) return QUOTE_MARKS[quote.kind];
  if (prompt === 'PROMPT2') return parentheses > 0 ? '(' : '-';
  if (lexing.skipping) return '@';
  if (!current.session) return '!';
  return settings.SINGLELINE ? '^' : '=';
}

/** The escapes of one character, indexed by that character. */
const ESCAPES: Readonly<Record<string, (context: EscapeContext, line: LineStart) => string | undefined>> = {
  M: (context) => hostName(context, true),
  m: (context) => hostName(context, false),
  '>': ({ current }) => current.session?.link.info.port,
  n: ({ current: { session } }) => session?.reported.get('session_authorization') ?? session?.link.info.user,
  s: ({ current }) => current.session?.link.info.service,
  S: ({ current }) => current.session?.reported.get('search_path') ?? '?',
  i: ({ current }) => SERVER_ROLES[current.session?.reported.get('in_hot_standby') ?? ''] ?? '?',
  '/': ({ current }) => current.session?.link.info.database,
  '~': databaseOrTilde,
  '#': ({ current }) => (current.session?.reported.get('is_superuser') === 'on' ? '#' : '>'),
  p: ({ current }) => current.session?.link.info.processId.toString(),
  P: ({ pipeline }) => PIPELINE_STATES[pipeline.state],
  R: stateMark,
  x: ({ current: { session } }) => (session ? TRANSACTION_MARKS[session.transaction] : '?'),
  l: (_, { number }) => String(number),
  '[': () => HIDDEN_START,
  ']': () => HIDDEN_END,
  '?': () => '',
};

/** The forms that may follow a `%`, in the order in which they are tried. */
const ESCAPE_FORMS = [
  // The psql 7.4 manual writes a byte this way.
  /0x(?<hex>[\da-fA-F]{1,2})/,
  /(?<octal>[0-7]+)/,
  /:(?<variable>[^:]*):?/,
  /`(?<command>[^`]*)`?/,
  /\{(?<name>[\w-]+)\}/,
  /(?<letter>[^]?)/,
];
const ESCAPE = new RegExp(`%(?:${ESCAPE_FORMS.map(({ source }) => source).join('|')})`, 'g');

/** The named groups of `ESCAPE`. A match sets exactly one. */
type EscapeGroups = Partial<Record<'hex' | 'octal' | 'variable' | 'command' | 'name' | 'letter', string>>;

/** Expands the escapes in PROMPT1, PROMPT2 and PROMPT3. */
export class PromptText {
  private readonly commandOutputs = new Map<string, string>();
  private pluginEscapes = new Map<string, string>();
  private readonly pluginErrors = new Map<string, string>();
  /** The width of the last PROMPT1, for `%w`. */
  private prompt1Width = 0;

  constructor(private readonly context: PromptContext) {}

  /** Call this before each prompt. Backquoted commands and plugins' escapes then run once, however often it is drawn. */
  async refresh(): Promise<void> {
    const { PROMPT1, PROMPT2, PROMPT3 } = this.context.settings;
    this.commandOutputs.clear();
    this.pluginEscapes = await expandPluginEscapes(this.context, [PROMPT1, PROMPT2, PROMPT3], this.pluginErrors);
  }

  promptFor(line: LineStart): Prompt {
    const { settings, current } = this.context;
    const template = settings[line.prompt];
    const expanded = template.replace(ESCAPE, (...match: unknown[]) => this.escape(match.at(-1) as EscapeGroups, line));
    // Several escapes may spell the bytes of one character, which decoding again joins.
    const prompt = split(decodeBytes(encodeText(expanded)));
    const shown = prompt.spans.filter(({ isHidden }) => !isHidden).map(({ text }) => text);
    if (line.prompt === 'PROMPT1') this.prompt1Width = current.encoding.width(shown.join(''));
    return prompt;
  }

  private escape({ hex, octal, variable, command, name, letter = '' }: EscapeGroups, line: LineStart): string {
    if (hex) return escapeByte(parseInt(hex, 16));
    if (octal) return escapeByte(parseInt(octal.slice(-3), 8) & 0xff);
    if (variable !== undefined) return this.context.variables.get(variable) ?? '';
    if (command !== undefined) return this.capture(command);
    // An unknown name prints as it does in psql, where `%{` is just a brace.
    if (name !== undefined) return this.pluginEscapes.get(name) ?? `{${name}}`;
    if (letter === 'w') return ' '.repeat(this.prompt1Width);
    if (!Object.hasOwn(ESCAPES, letter)) return letter;
    return ESCAPES[letter]!(this.context, line) ?? '';
  }

  private capture(command: string): string {
    if (!this.commandOutputs.has(command)) {
      const printed = decodeBytes(this.context.processes.capture(command).output);
      this.commandOutputs.set(command, printed.split('\n', 1)[0]!);
    }
    return this.commandOutputs.get(command)!;
  }
}

function split(prompt: string): Prompt {
  const lastLine = prompt.lastIndexOf('\n') + 1;
  const parts = prompt.slice(lastLine).split(HIDDEN);
  return {
    above: withoutMarks(prompt.slice(0, lastLine)),
    spans: parts.map((part, index) => ({ text: withoutMarks(part), isHidden: index % 2 === 1 })),
  };
}

function withoutMarks(text: string): string {
  return text.replaceAll(HIDDEN_START, '').replaceAll(HIDDEN_END, '');
}
