/** The module `tusq/kit`: helpers that hold no state, for built-in and installed plugins alike. */
export { fail, Failure, Interrupted, messageOf } from '../errors.ts';
export { tokenize } from '../lexer/tokens.ts';
export { decodeBytes, encodeText, escapeByte } from '../text/bytes.ts';
export { explain, hasCode } from '../text/explain.ts';
export { tidyPath } from '../text/paths.ts';
export { quoteForShell, quoteIdentifier, quoteLiteral, unquoteIdentifier } from '../text/quote.ts';
export { codePointWidth } from '../text/unicode-width.ts';
export { parseBoolean, parseChoice, parseInteger, readBoolean, readInteger } from '../text/values.ts';

export { KEYWORDS as CONNECTION_KEYWORDS } from './connection-keywords.ts';

export { readJson, writeJson } from './json-file.ts';
