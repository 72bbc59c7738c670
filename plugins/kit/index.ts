/** The module `tusq/kit`: stateless helpers for plugins' authors. An export can never be removed; see internal.ts. */
export { fail, Failure, Interrupted, messageOf } from '../../core/errors.ts';
export { isSignificant, tokenize } from '../../core/lexer/tokens.ts';
export { decodeBytes, encodeText } from '../../core/text/bytes.ts';
export { explain, hasCode } from '../../core/text/explain.ts';
export { tidyPath } from '../../core/text/paths.ts';
export { quoteForShell } from './shell-quoting.ts';
export { quoteIdentifier, quoteLiteral, unquoteIdentifier } from '../../core/text/quote.ts';
export { type MessageStyle } from '../../core/text/server-message.ts';
export { codePointWidth } from '../../core/text/unicode-width.ts';
export { parseBoolean, parseChoice, parseInteger, readBoolean, readInteger } from '../../core/text/values.ts';

export { lookUpOne, readCatalog, readCatalogOrGiveUp, selectObjects } from './catalog-reading.ts';
export { escapingWriter, renderAsCell, type CellWriter, type EscapingOptions } from './cells.ts';
export { isVariableOn, refuseInPipeline, splitAssignment } from './commands.ts';
export { command, configurationSection, connectionKey, subcommand } from './declare.ts';
export { functionDefinition, showDefinition, viewDefinition, type Definition } from './definitions.ts';
export { holdsInOrder } from './letters.ts';
export { characterLocale } from './locale.ts';
export { keywordOf, nestTokens, splitAt, statementsOf, type NestedToken } from './nested-tokens.ts';
export { holdsPassword, isSecret } from './passwords.ts';
export { countOf, pluralize } from './plurals.ts';
export { isFirstPart, isLastPart, rowsBeforePart } from './table-parts.ts';
export { isNumberType, TypeOid } from './type-oids.ts';
export { unmarkedUtf16 } from './utf16.ts';
export { blankControls, padToWidth, truncateEnd, truncateStart } from './widths.ts';

export * from './listing/expressions.ts';
export { listingCommand, type Listing } from './listing/listing.ts';
export { allOf, anyOf, byName, byQualifiedName, type MatchContext, type PatternMatcher } from './listing/matchers.ts';
export { parsePattern, type PatternPart } from './listing/pattern.ts';
export { qualifyCatalogNames } from './listing/qualify.ts';
export { ListingRequest, type Fields, type FieldValues, type SqlExpression } from './listing/request.ts';
export { findObjects, type CatalogSearch } from './listing/search.ts';
export { byType, withTypeAliases } from './listing/type-matchers.ts';

export { isKeyword, type Keyword, type Parameters } from './connection-keywords.ts';
export { isConnectionString, parseTarget, storeParameter } from './connection-string.ts';
export * from './variables.ts';

export { exportToFile, type FileExport } from './export-to-file.ts';
export { replaceFile } from './draft-file.ts';
export { saveTable } from './table-file/save-table.ts';
export { spool } from './spool.ts';

export { FieldReader } from './configuration/field-reader.ts';
export { InvalidValue, parseValue } from './configuration/parse-value.ts';
export * from './configuration/schemas.ts';
export { parseStyle } from './styles.ts';

export * from './deprecated.ts';
