/**
 * The module `tusq/internal`: helpers that built-in plugins share. The package does not export it, so unlike `tusq/kit`
 * it may change in any release. A shared helper belongs here unless it is meant for plugins' authors.
 */
export { quoteForSh } from '../../core/text/quote.ts';
export { platform } from '../../platform/index.ts';
export { systemCertificates } from './system-certificates.ts';
export { withCatalogReader } from './catalog-reading.ts';
export { lookupLimits, lookUpQuietly, takesLookups } from './quiet-lookups.ts';
export { sinceServer, type Server } from './server-version.ts';
export { requireTransactions } from './side-connection.ts';
export { passwordCommand, withVariables } from './secret-command.ts';
export { npmScript } from './npm-script.ts';
export { tunnelStream } from './tunnel-stream.ts';
export { layoutForFile } from './table-file/file-name.ts';
export { writeFile } from './table-file/save-table.ts';
export { openDraft } from './guarded-draft.ts';
export type { DraftFile } from './draft-file.ts';
export { GZIP_SIGNATURE, runScripts } from './run-scripts.ts';
export { WrongSession } from '../../core/errors.ts';

// `tusq/kit` has these too, as deprecated exports.
export { CONNECTION_CLOSED } from '../../core/errors.ts';
export { afterPolling, pauseFor } from '../../core/interruption.ts';
export { utf8Length } from '../../core/text/bytes.ts';
export { encodingNamed } from '../../core/text/encodings.ts';
export { formatNotification } from '../../core/text/notification.ts';
export { formatMessage } from '../../core/text/server-message.ts';
export { codePointWidth } from '../../core/text/unicode-width.ts';
export { editDistance } from './edit-distance.ts';
export { wantsLowerCase } from './keyword-case.ts';
export { askFromOutside } from './side-connection.ts';
export { KEYWORDS, VARIABLES } from './connection-keywords.ts';
export { readJson } from './json-file.ts';
export { changePluginFolder } from './plugin-folder.ts';
export { isRunning } from './processes.ts';
export { readSecretFrom } from './secret-command.ts';
