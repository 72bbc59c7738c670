import { fail } from '../../core/errors.ts';
import { decodeBytes, encodeText } from '../../core/text/bytes.ts';
import { isKeyword, type Parameters } from './connection-keywords.ts';
import { isSecret } from './passwords.ts';

const URI_SCHEME = /^postgres(?:ql)?:\/\//;

// The pieces of `keyword = value`. In a value, a backslash protects the next character.
const SPACE = String.raw` \t\n\v\f\r`;
const KEYWORD = `(?=[^${SPACE}])(?<keyword>[^=${SPACE}]*)`;
const QUOTED_VALUE = String.raw`'(?<quoted>(?:\\[^]?|[^'\\]+)*)(?<closingQuote>'?)`;
const BARE_VALUE = String.raw`(?<bare>(?:\\[^]?|[^${SPACE}\\]+)*)`;
const PAIR = `${KEYWORD}[${SPACE}]*(?<equals>=?)[${SPACE}]*(?:${QUOTED_VALUE}|${BARE_VALUE})`;

/** One item in a URI's list of hosts: an IPv6 address in brackets or else a name, and what follows up to the next. */
const HOST = /^(?:\[(?<address>[^\]]*)(?<closingBracket>\]?)|(?<name>[^:/?,]*))(?<port>[^/?,]*)/;

/** Replaces the part of a message in which libpq would repeat what may be a password. */
const HIDDEN = '********';

/** Returns whether a text is a connection URI or a `key=value` string, rather than a database name. */
export function isConnectionString(text: string): boolean {
  return URI_SCHEME.test(text) || text.includes('=');
}

/** Returns the parameters in a database name, a `key=value` string or a URI. Throws libpq's error if malformed. */
export function parseTarget(text: string): Parameters {
  if (!isConnectionString(text)) return text === '' ? {} : { dbname: text };
  return URI_SCHEME.test(text) ? parseUri(text) : parsePairs(text);
}

/** Sets a keyword in `parameters`, and returns whether the keyword is known. `requiressl` sets `sslmode`. */
export function storeParameter(parameters: Parameters, keyword: string, value: string): boolean {
  if (keyword === 'requiressl') parameters.sslmode = value.startsWith('1') ? 'require' : 'prefer';
  else if (isKeyword(keyword)) parameters[keyword] = value;
  else return false;
  return true;
}

function parsePairs(text: string): Parameters {
  const parameters: Parameters = {};
  let previous = '';
  for (const { groups } of text.matchAll(new RegExp(PAIR, 'g'))) {
    const { keyword = '', equals, quoted, closingQuote, bare = '' } = groups!;
    // A stray word after a password is most likely the rest of it.
    if (!equals) fail(`missing "=" after "${isSecret(previous) ? HIDDEN : keyword}" in connection info string`);
    if (closingQuote === '') fail('unterminated quoted string in connection info string');
    const value = (quoted ?? bare).replace(/\\([^]?)/g, '$1');
    const isKnown = storeParameter(parameters, keyword, value);
    if (!isKnown) fail(`invalid connection option "${withoutPassword(keyword)}"`);
    previous = keyword;
  }
  return parameters;
}

function parseUri(uri: string): Parameters {
  const parameters: Parameters = {};
  const set = (keyword: keyof Parameters, encoded: string): void => {
    if (encoded !== '') parameters[keyword] = percentDecode(encoded, isSecret(keyword));
  };
  let rest = uri.replace(URI_SCHEME, '');

  const credentials = /^[^@/]*@/.exec(rest)?.[0];
  if (credentials) {
    const [user, password = ''] = splitOnce(credentials.slice(0, -1), ':');
    set('user', user);
    set('password', password);
    rest = rest.slice(credentials.length);
  }

  const { hosts, ports, end } = readHosts(uri, uri.length - rest.length);
  set('host', hosts.join());
  set('port', ports.join());

  const [path, query = ''] = splitOnce(uri.slice(end), '?');
  if (path.includes('@') && ports.some((port) => /\D/.test(port))) {
    fail('invalid port in URI: a "/" in a password must be written as %2F');
  }
  set('dbname', path.slice(1));
  readQuery(query, parameters);
  return parameters;
}

function readHosts(uri: string, start: number): { hosts: string[]; ports: string[]; end: number } {
  const refuse = (problem: string): never => fail(`${problem}: "${withoutPassword(uri)}"`);
  const hosts: string[] = [];
  const ports: string[] = [];
  for (let at = start; ; at += 1) {
    const item = HOST.exec(uri.slice(at))!;
    const { address, closingBracket, name = '', port = '' } = item.groups!;
    at += item[0].length;
    if (closingBracket === '')
      refuse('end of string reached when looking for matching "]" in IPv6 host address in URI');
    if (address === '') refuse('IPv6 host address may not be empty in URI');
    if (port !== '' && !port.startsWith(':')) {
      refuse(`unexpected character "${port[0]}" at position ${at - port.length + 1} in URI (expected ":" or "/")`);
    }
    hosts.push(address ?? name);
    ports.push(port.slice(1));
    if (uri[at] !== ',') return { hosts, ports, end: at };
  }
}

function readQuery(query: string, parameters: Parameters): void {
  const pairs = query.split('&');
  if (pairs.at(-1) === '') pairs.pop();
  let previous = '';
  for (const pair of pairs) {
    const [name, encoded] = splitOnce(pair, '=');
    const shown = isSecret(previous) ? HIDDEN : name;
    if (encoded === undefined) fail(`missing key/value separator "=" in URI query parameter: "${shown}"`);
    if (encoded.includes('=')) fail(`extra key/value separator "=" in URI query parameter: "${name}"`);
    const keyword = percentDecode(name, false);
    const value = percentDecode(encoded, isSecret(keyword));
    // JDBC's spelling.
    if (keyword === 'ssl' && value === 'true') parameters.sslmode = 'require';
    else if (!storeParameter(parameters, keyword, value)) fail(`invalid URI query parameter: "${keyword}"`);
    previous = keyword;
  }
}

function percentDecode(encoded: string, secret: boolean): string {
  const shown = secret ? HIDDEN : encoded;
  const words = encoded.split(' ').filter((word) => word !== '');
  const bytes = encodeText(words[0] ?? '')
    .toString('latin1')
    .replace(/%([0-9a-f]{2})?/gi, (_, digits?: string) => {
      if (digits === undefined) fail(`invalid percent-encoded token: "${shown}"`);
      if (digits === '00') fail(`forbidden value %00 in percent-encoded value: "${shown}"`);
      return String.fromCharCode(parseInt(digits, 16));
    });
  if (words.length > 1) fail(`unexpected spaces found in "${shown}", use percent-encoded spaces (%20) instead`);
  return decodeBytes(Buffer.from(bytes, 'latin1'));
}

function withoutPassword(uri: string): string {
  return uri
    .replace(/^([^/]*\/\/[^:@/]*:).*@/s, `$1${HIDDEN}@`)
    .replace(/([?&]\w*(?:password|_secret|_key)=)[^&]*/g, `$1${HIDDEN}`);
}

function splitOnce(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}
