const STRING = String.raw`"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?`;
const VALUE = `(?:(${STRING}|${NUMBER}|true|false)|null)`;
/** These keep the expression's own stack small. */
const MOST_KEYS = 100;
const LONGEST_LINE = 20_000;

/**
 * Most files repeat one flat object. This gives a reader that checks and splits such a line in one step, several times
 * quicker than the general way. It gives the values as they are written, or `undefined` for any other line.
 */
export function flatObjectReader(keys: readonly string[]): (line: string) => string[] | undefined {
  if (keys.length === 0 || keys.length > MOST_KEYS) return () => undefined;
  const members = keys.map((key) => `${JSON.stringify(key).replace(/[^\w\s]/g, '\\$&')}: ?${VALUE}`);
  const shape = new RegExp(`^\\{${members.join(', ?')}\\}$`);
  return (line) => {
    const match = line.length <= LONGEST_LINE ? shape.exec(line) : null;
    return match ? keys.map((_, index) => match[index + 1] ?? '') : undefined;
  };
}
