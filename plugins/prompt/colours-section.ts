import { asTextOrInteger, configurationSection, InvalidValue, mappingOf, mergeByName, parseStyle } from 'tusq/kit';

function asStyle(input: unknown): string {
  // Without quotes, YAML takes `#ff8800` for a comment.
  const text = asTextOrInteger(input, 'must be a style; put one that starts with # in quotes');
  const style = parseStyle(text);
  if (style !== undefined) return style;
  throw new InvalidValue('is not a style such as "bold blue", "bright-red", "208", "#ff8800 on-black" or "none"');
}

export const coloursSection = configurationSection({
  name: 'colours',
  summary: 'The style of each part of what is typed, such as keyword or string.',
  schema: mappingOf(asStyle),
  // A style becomes nothing but numbers, so it cannot command the terminal.
  allowUntrusted: true,
  merge: mergeByName,
});
