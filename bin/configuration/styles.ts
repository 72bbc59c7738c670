const ATTRIBUTES = { bold: 1, dim: 2, italic: 3, underline: 4, inverse: 7 };
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const FOREGROUND = 30;
const BACKGROUND = 40;
const BRIGHT = 60;
const EXTENDED = 8;

function colourCode(name: string, base: number): string | undefined {
  if (/^#[\da-f]{6}$/.test(name)) return [base + EXTENDED, 2, ...Buffer.from(name.slice(1), 'hex')].join(';');
  if (/^\d{1,3}$/.test(name)) return Number(name) < 256 ? `${base + EXTENDED};5;${Number(name)}` : undefined;
  const [, bright, plain = ''] = /^(bright-)?(.*)$/.exec(name.replace(/^gr[ae]y$/, 'bright-black'))!;
  return COLOURS.includes(plain) ? String(base + (bright ? BRIGHT : 0) + COLOURS.indexOf(plain)) : undefined;
}

function codeOf(word: string): string | undefined {
  if (Object.hasOwn(ATTRIBUTES, word)) return String(ATTRIBUTES[word as keyof typeof ATTRIBUTES]);
  return word.startsWith('on-') ? colourCode(word.slice(3), BACKGROUND) : colourCode(word, FOREGROUND);
}

/** A style such as `bold blue on-#202020` as the terminal's parameters, or `undefined` if it is not one. */
export function parseStyle(style: string): string | undefined {
  const words = style.trim().toLowerCase().split(/\s+/);
  if (words.join() === 'none') return '';
  const codes = words.map(codeOf);
  return codes.includes(undefined) ? undefined : codes.join(';');
}
