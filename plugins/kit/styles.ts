const ATTRIBUTES = new Map([
  ['bold', '1'],
  ['dim', '2'],
  ['italic', '3'],
  ['underline', '4'],
  ['inverse', '7'],
]);
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

// A colour's code is one of these two bases plus an offset.
const FOREGROUND = 30;
const BACKGROUND = 40;
const BRIGHT_OFFSET = 60;
const EXTENDED_OFFSET = 8;

function colourCode(name: string, base: number): string | undefined {
  if (/^#[\da-f]{6}$/.test(name)) {
    const redGreenBlue = Buffer.from(name.slice(1), 'hex').join(';');
    return `${base + EXTENDED_OFFSET};2;${redGreenBlue}`;
  }
  if (/^\d{1,3}$/.test(name)) {
    return Number(name) < 256 ? `${base + EXTENDED_OFFSET};5;${Number(name)}` : undefined;
  }
  if (name === 'grey' || name === 'gray') return colourCode('bright-black', base);

  const index = COLOURS.indexOf(name.replace(/^bright-/, ''));
  if (index < 0) return undefined;
  const offset = name.startsWith('bright-') ? BRIGHT_OFFSET + index : index;
  return String(base + offset);
}

function codeOf(word: string): string | undefined {
  if (word.startsWith('on-')) return colourCode(word.slice('on-'.length), BACKGROUND);
  return ATTRIBUTES.get(word) ?? colourCode(word, FOREGROUND);
}

/** Returns the text between `ESC [` and `m` for a style such as `bold blue on-#202020`, or `undefined` if invalid. */
export function parseStyle(style: string): string | undefined {
  const text = style.trim().toLowerCase();
  if (text === 'none') return '';
  const codes = text.split(/\s+/).map(codeOf);
  return codes.includes(undefined) ? undefined : codes.join(';');
}
