import { asTextOrInteger, connectionKey, InvalidValue, parseStyle } from 'tusq/kit';

function asColour(input: unknown): string {
  // Without quotes, YAML takes `#ff8800` for a comment.
  const text = asTextOrInteger(input, 'must be a colour; put one that starts with # in quotes');
  if (parseStyle(text) === undefined) throw new InvalidValue('is not a colour such as "red", "208" or "#ff8800"');
  return text;
}

export const colourKey = connectionKey({
  name: 'colour',
  summary: 'The colour of the status line on this connection.',
  schema: asColour,
  variables: (colour) => ({ STATUS_COLOUR: colour }),
});
