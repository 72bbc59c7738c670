import { tokenize } from '../../core/lexer/tokens.ts';

const URI_WITH_PASSWORD = /:\/\/[^\s/:@]*:[^\s/@]+@/;
/** Inside a string or an argument: a connection string, or the SQL of a DO block. */
const EMBEDDED = /password\s*=\s*\S|password\s+(?:e|u&)?['$]/i;
const ABOUT_A_ROLE = /\b(?:create|alter)\s+(?:role|user|group)\b/i;
const NO_SECRET = /^(?:null|:.*|;)$/i;
/** The keywords of a connection string that are as good as a password. */
const OTHER_SECRET = /(?:oauth_client_secret|scram_(?:client|server)_key)\s*=\s*\S/;

/** Whether the text spells out a password. In doubt it says yes, since it decides what may be kept in a file. */
export function holdsPassword(text: string): boolean {
  if (URI_WITH_PASSWORD.test(text) || OTHER_SECRET.test(text)) return true;
  if (!/password/i.test(text)) return false;
  const isAboutRole = ABOUT_A_ROLE.test(text);
  const tokens = [...tokenize(text, true)].filter(({ kind }) => kind !== 'space');
  const code = tokens.filter(({ kind }) => kind !== 'comment');
  if (tokens.some((token) => token.kind !== 'word' && EMBEDDED.test(token.text))) return true;
  return code.some(({ kind, text: name }, index) => {
    if (kind === 'string' || kind === 'command' || !/password"?$/i.test(name)) return false;
    const next = code[index + 1];
    const value = next?.text === '=' ? code[index + 2] : next;
    if (!value) return false;
    if (value.kind === 'string') return true;
    if (NO_SECRET.test(value.text)) return false;
    // A password that was typed in the wrong quotes, or in none, is still a secret.
    return isAboutRole || value.kind === 'argument';
  });
}
