import type { Execution, LineStart, Prompt } from '../../core/api/index.ts';
import type { LexerContext } from '../../core/lexer/cursor.ts';
import { decodeBytes, encodeText, escapeByte } from '../../core/text/bytes.ts';
import type { VariableStore } from '../../core/variables/store.ts';
import type { CurrentSession } from '../../core/wire/current-session.ts';
import type { Environment } from '../system/environment.ts';
import type { Processes } from '../system/processes.ts';
import { PluginEscapes, type PluginEscapesContext } from './plugin-escapes.ts';

export interface PromptContext extends PluginEscapesContext {
  readonly variables: VariableStore;
  readonly current: CurrentSession;
  readonly environment: Pick<Environment, 'env'>;
  readonly processes: Pick<Processes, 'capture'>;
  readonly execution: Pick<Execution, 'pipeline'>;
  readonly lexing: Pick<LexerContext, 'skipping'>;
}

/** What `%[` and `%]` become. The text between them takes no room on the screen. */
const HIDDEN_START = '\x01';
const HIDDEN_END = '\x02';
/** Nor do colours, titles and other controls that were left unmarked. */
const HIDDEN = /(\x01[^\x02]*\x02?|\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|[\0-\x08\x0b-\x1f])/;

const QUOTE_MARKS = { string: "'", identifier: '"', dollar: '$', comment: '*' } as const;
const TRANSACTION_MARKS = { idle: '', open: '*', failed: '!' } as const;
const PIPELINE_STATES = { off: 'off', on: 'on', aborted: 'abort' } as const;
/** By `in_hot_standby`. */
const SERVER_ROLES: Readonly<Record<string, string>> = { on: 'standby', off: 'primary' };

function hostName({ current }: PromptContext, whole: boolean): string {
  const { host = '', isDefaultSocket } = current.session?.link.info ?? {};
  const isSocket = /^[/@]/.test(host);
  if (!isSocket) return whole ? host : host.split('.', 1)[0]!;
  return whole && !isDefaultSocket ? `[local:${host}]` : '[local]';
}

function databaseOrTilde({ current, environment }: PromptContext): string | undefined {
  const info = current.session?.link.info;
  const isDefault = info && (info.database === info.user || info.database === environment.env.PGDATABASE);
  return isDefault ? '~' : info?.database;
}

function stateMark({ lexing, current, variables }: PromptContext, { prompt, quote, parentheses }: LineStart): string {
  if (prompt === 'PROMPT3') return '';
  if (prompt === 'PROMPT2' && quote) return QUOTE_MARKS[quote.kind];
  if (prompt === 'PROMPT2') return parentheses > 0 ? '(' : '-';
  if (lexing.skipping) return '@';
  if (!current.session) return '!';
  return variables.settings.SINGLELINE ? '^' : '=';
}

const ESCAPES: Readonly<Record<string, (context: PromptContext, line: LineStart) => string | undefined>> = {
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
  P: ({ execution }) => PIPELINE_STATES[execution.pipeline],
  R: stateMark,
  x: ({ current: { session } }) => (session ? TRANSACTION_MARKS[session.transaction] : '?'),
  l: (_, { number }) => String(number),
  '[': () => HIDDEN_START,
  ']': () => HIDDEN_END,
  '?': () => '',
};

/** What may follow a `%`. */
const ESCAPE_FORMS = [
  // The spelling of the 7.4 manual.
  /0x(?<hex>[\da-fA-F]{1,2})/,
  /(?<octal>[0-7]+)/,
  /:(?<variable>[^:]*):?/,
  /`(?<command>[^`]*)`?/,
  /\{(?<name>[\w-]+)\}/,
  /(?<letter>[^]?)/,
];
const ESCAPE = new RegExp(`%(?:${ESCAPE_FORMS.map(({ source }) => source).join('|')})`, 'g');

/** One of them is set. */
type EscapeGroups = Partial<Record<'hex' | 'octal' | 'variable' | 'command' | 'name' | 'letter', string>>;

/** Expands the prompts. It remembers the first one's width for `%w`. */
export class PromptText {
  private readonly context: PromptContext;
  private readonly captured = new Map<string, string>();
  private readonly pluginEscapes: PluginEscapes;
  private firstWidth = 0;

  constructor(context: PromptContext) {
    this.context = context;
    this.pluginEscapes = new PluginEscapes(context);
  }

  /** Commands in backquotes and plugins' escapes run once after this, however often the prompts are drawn. */
  async refresh(): Promise<void> {
    const { PROMPT1, PROMPT2, PROMPT3 } = this.context.variables.settings;
    this.captured.clear();
    await this.pluginEscapes.refresh([PROMPT1, PROMPT2, PROMPT3]);
  }

  plain(line: LineStart): string {
    return withoutMarks(this.expand(line));
  }

  split(line: LineStart): Prompt {
    return split(this.expand(line));
  }

  private expand(line: LineStart): string {
    const template = this.context.variables.settings[line.prompt];
    const expanded = template.replace(ESCAPE, (...match: unknown[]) => this.escape(match.at(-1) as EscapeGroups, line));
    // Escapes may have spelled out the bytes of a character.
    const text = decodeBytes(encodeText(expanded));
    if (line.prompt === 'PROMPT1') {
      const shown = split(text).spans.filter(({ isHidden }) => !isHidden);
      this.firstWidth = this.context.current.encoding.width(shown.map((span) => span.text).join(''));
    }
    return text;
  }

  private escape({ hex, octal, variable, command, name, letter = '' }: EscapeGroups, line: LineStart): string {
    if (hex) return escapeByte(parseInt(hex, 16));
    if (octal) return escapeByte(parseInt(octal.slice(-3), 8) & 0xff);
    if (variable !== undefined) return this.context.variables.get(variable) ?? '';
    if (command !== undefined) return this.capture(command);
    // To psql, `%{` is an unknown escape, which prints its character.
    if (name !== undefined) return this.pluginEscapes.get(name) ?? `{${name}}`;
    if (letter === 'w') return ' '.repeat(this.firstWidth);
    if (!Object.hasOwn(ESCAPES, letter)) return letter;
    return ESCAPES[letter]!(this.context, line) ?? '';
  }

  private capture(command: string): string {
    if (!this.captured.has(command)) {
      const printed = decodeBytes(this.context.processes.capture(command).output);
      this.captured.set(command, printed.split('\n', 1)[0]!);
    }
    return this.captured.get(command)!;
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
