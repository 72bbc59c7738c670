import { tokenize } from 'tusq/kit';

const URI_WITH_PASSWORD = /:\/\/[^\s/:@]*:[^\s/@]+@/;
/** Inside a string or an argument: a connection string, or the SQL of a DO block. */
const EMBEDDED = /password\s*=\s*\S|password\s+(?:e|u&)?['$]/i;
const ABOUT_A_ROLE = /\b(?:create|alter)\s+(?:role|user|group)\b/i;
const NO_SECRET = /^(?:null|:.*|;)$/i;

/** Whether the text spells out a password. In doubt it says yes, which costs only an entry of the history. */
export function holdsPassword(text: string): boolean {
  if (URI_WITH_PASSWORD.test(text)) return true;
  if (!/password/i.test(text)) return false;
  const isAboutRole = ABOUT_A_ROLE.test(text);
  const tokens = [...tokenize(text, true)].filter(({ kind }) => kind !== 'space');
  const code = tokens.filter(({ kind }) => kind !== 'comment');
  if (tokens.some((token) => token.kind !== 'word' && EMBEDDED.test(token.text))) return true;
  return code.some(({ kind, text: name }, index) => {
    if (kind === 'string' || kind === 'command' || !/password"?$/i.test(name)) return false;
    const value = code[code[index + 1]?.text === '=' ? index + 2 : index + 1];
    if (!value) return false;
    // In a role's statement even a password in the wrong quotes, or in none, is one.
    return value.kind === 'string' || ((isAboutRole || value.kind === 'argument') && !NO_SECRET.test(value.text));
  });
}
