import fs from 'node:fs';
import type { System } from 'tusq';
import { COMMANDS, type CommandName } from './editor/commands.ts';
import { DEFAULT_KEYMAPS, type Keymaps } from './editor/keymaps.ts';
import { decodeKeys } from './editor/keys.ts';
import type { Mode } from './editor/state.ts';

/** What readline's init file says that applies here. The rest is ignored, as readline ignores what it does not know. */
export interface Preferences {
  mode: Mode;
  keymaps: Keymaps;
  completes: boolean;
  bracketsPaste: boolean;
}

const APPLICATIONS = ['psql', 'tusq'];
const INCLUDE_DEPTH = 4;
const KEYMAP_MODES: Readonly<Record<string, Mode>> = {
  emacs: 'emacs',
  'emacs-standard': 'emacs',
  vi: 'vi-command',
  'vi-command': 'vi-command',
  'vi-move': 'vi-command',
  'vi-insert': 'vi-insert',
};
const ESCAPED: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  d: '\x7f',
  e: '\x1b',
  n: '\n',
  r: '\r',
  t: '\t',
};
const KEY_NAMES: Readonly<Record<string, string>> = {
  del: '\x7f',
  rubout: '\x7f',
  esc: '\x1b',
  escape: '\x1b',
  lfd: '\n',
  newline: '\n',
  ret: '\r',
  return: '\r',
  spc: ' ',
  space: ' ',
  tab: '\t',
};

export function readPreferences(system: System): Preferences {
  const read = (file: string): string | undefined => {
    try {
      return fs.readFileSync(system.locate(system.expandHome(file)), 'utf8');
    } catch {
      return undefined;
    }
  };
  const text = read(system.env.INPUTRC || '~/.inputrc') ?? read('/etc/inputrc') ?? '';
  return parseInputrc(text, system.env.TERM ?? '', read);
}

export function parseInputrc(text: string, terminal: string, read: (file: string) => string | undefined): Preferences {
  const preferences: Preferences = { mode: 'emacs', keymaps: DEFAULT_KEYMAPS, completes: true, bracketsPaste: true };
  const conditions: boolean[] = [];
  let keymap: Mode | undefined = 'emacs';

  function holds(condition: string): boolean {
    const [subject = '', value = ''] = condition.toLowerCase().split(/\s*==?\s*/);
    if (subject === 'mode' || subject === 'editing-mode')
      return value === (preferences.mode === 'emacs' ? 'emacs' : 'vi');
    if (subject === 'term') return value === terminal || value === terminal.split('-', 1)[0];
    return APPLICATIONS.includes(subject);
  }

  function set([variable, value = 'on']: string[]): void {
    const isOn = value === 'on' || value === '1';
    if (variable === 'editing-mode') keymap = preferences.mode = value === 'vi' ? 'vi-insert' : 'emacs';
    else if (variable === 'keymap') keymap = KEYMAP_MODES[value];
    else if (variable === 'disable-completion') preferences.completes = !isOn;
    else if (variable === 'enable-bracketed-paste') preferences.bracketsPaste = isOn;
  }

  function bind(line: string): void {
    const [, quoted, named, command = ''] = /^(?:"((?:\\.|[^"\\])*)"|([^\s:]+))\s*:\s*([\w-]+)/.exec(line) ?? [];
    if (!keymap || !Object.hasOwn(COMMANDS, command)) return;
    const keys = decodeKeys(Buffer.from(quoted === undefined ? namedKey(named!) : quotedKeys(quoted)));
    const bound = { ...preferences.keymaps[keymap], [keys.map(({ name }) => name).join(' ')]: command as CommandName };
    preferences.keymaps = { ...preferences.keymaps, [keymap]: bound };
  }

  function parse(source: string, depth: number): void {
    for (const line of source.split('\n').map((untrimmed) => untrimmed.trim())) {
      const word = line.split(/\s/, 1)[0]!.toLowerCase();
      const rest = line.slice(word.length).trim();
      if (word === '$if') conditions.push(holds(rest));
      else if (word === '$else') conditions.push(!conditions.pop());
      else if (word === '$endif') conditions.pop();
      else if (word.startsWith('#') || conditions.includes(false)) continue;
      else if (word === '$include') parse((depth < INCLUDE_DEPTH && read(rest)) || '', depth + 1);
      else if (word === 'set') set(rest.toLowerCase().split(/\s+/));
      else bind(line);
    }
  }

  parse(text, 0);
  return preferences;
}

const control = (key: string): string => (key === '?' ? '\x7f' : String.fromCharCode(key.charCodeAt(0) & 0x1f));

/** Such as `\C-x\C-u` or `\e[A`. */
function quotedKeys(keys: string): string {
  return keys.replace(
    /\\(?:M-|C-(\\M-)?\\?(.)|([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g,
    (_, meta?: string, controlled?: string, octal?: string, hex?: string, letter?: string) => {
      if (controlled) return (meta ? '\x1b' : '') + control(controlled);
      if (octal ?? hex) return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex!, 16));
      return letter ? (ESCAPED[letter] ?? letter) : '\x1b';
    },
  );
}

/** Such as `Control-u` or `Meta-Rubout`. */
function namedKey(name: string): string {
  const base = name.split(/-(?=.)/).at(-1)!;
  const key = Object.hasOwn(KEY_NAMES, base.toLowerCase()) ? KEY_NAMES[base.toLowerCase()]! : base;
  return (/\b(meta|m)-/i.test(name) ? '\x1b' : '') + (/\b(control|ctrl|c)-/i.test(name) ? control(key) : key);
}
