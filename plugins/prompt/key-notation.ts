// Turns the two ways to write a key in an inputrc file into what the terminal sends for it.

const ESCAPE = '\x1b';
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

function control(key: string): string {
  return key === '?' ? '\x7f' : String.fromCharCode(key.charCodeAt(0) & 0x1f);
}

/** Such as `\C-x\C-u` or `\e[A`. */
export function quotedKeys(keys: string): string {
  return keys.replace(
    /\\(?:M-|C-(\\M-)?\\?(.)|([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g,
    (_, meta?: string, controlled?: string, octal?: string, hex?: string, letter?: string) => {
      if (controlled) return meta ? ESCAPE + control(controlled) : control(controlled);
      if (octal) return String.fromCharCode(parseInt(octal, 8));
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      if (letter) return ESCAPED[letter] ?? letter;
      // What is left is `\M-`, which terminals send as Escape.
      return ESCAPE;
    },
  );
}

/** Such as `Control-u` or `Meta-Rubout`. */
export function namedKey(name: string): string {
  const base = name.split(/-(?=.)/).at(-1)!;
  let key = Object.hasOwn(KEY_NAMES, base.toLowerCase()) ? KEY_NAMES[base.toLowerCase()]! : base;
  if (/\b(control|ctrl|c)-/i.test(name)) key = control(key);
  if (/\b(meta|m)-/i.test(name)) key = ESCAPE + key;
  return key;
}
