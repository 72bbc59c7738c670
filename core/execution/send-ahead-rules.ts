// Which statements may be sent before the results of earlier ones have been shown. What is not named here waits.
import { countCopiesFromStdin } from '../lexer/statements.ts';
import { tokenize } from '../lexer/tokens.ts';
import type { Settings } from '../variables/special.ts';

/**
 * None of these can end a transaction, and all are refused in one that has failed.
 * - `query` reads or changes rows.
 * - `utility` defines something, or sets something.
 * - `copy` is followed by its data in the script.
 */
export type AheadKind = 'query' | 'utility' | 'copy';

const CHANGES_ROWS = /^(?:insert|update|delete|merge)\s/i;
const READS_ROWS = /^(?:select|with|values|table)\s/i;
const UTILITY = /^(?:create|alter|drop|truncate|comment|grant|revoke|security|refresh|analyze|lock|set)\s/i;
const COPY = /^copy\s/i;

const MAY_CHANGE_LEXING = /set_config|pg_settings|\0/i;
const SETS_LEXING = /^set\s[^]*(?:client_encoding|names|standard_conforming_strings)/i;
/** A rollback does not undo what these do. */
const ACTS_OUTSIDE_TRANSACTION =
  /dblink|lo_export|pg_(?:terminate|cancel)_backend|pg_(?:try_)?advisory_(?:un)?lock|_replication_|_slot|pg_promote|pg_reload_conf/i;

/** `undefined` for a statement that must wait until all before it has been shown. */
export function kindOf(sql: string, standardStrings: boolean): AheadKind | undefined {
  if (MAY_CHANGE_LEXING.test(sql)) return undefined;
  if (CHANGES_ROWS.test(sql)) return 'query';
  if (ACTS_OUTSIDE_TRANSACTION.test(sql)) return undefined;
  if (READS_ROWS.test(sql)) return 'query';
  if (UTILITY.test(sql)) return SETS_LEXING.test(sql) || mayHoldSeveral(sql, standardStrings) ? undefined : 'utility';
  // Binary data has no end marker: it takes the rest of the script.
  const hasTextData = COPY.test(sql) && !/binary/i.test(sql) && countCopiesFromStdin(sql, standardStrings) === 1;
  return hasTextData ? 'copy' : undefined;
}

/** False under any setting that has the shell do something of its own before or after each statement. */
export function settingsAllowSendAhead(settings: Settings): boolean {
  return (
    settings.SEND_AHEAD &&
    settings.ON_ERROR_ROLLBACK !== 'on' &&
    !settings.SINGLESTEP &&
    (settings.ECHO === 'none' || settings.ECHO === 'errors') &&
    settings.FETCH_COUNT <= 0
  );
}

/** Where a routine's `BEGIN ATOMIC` ends is a guess, as in psql. After a wrong one, a COMMIT could be in the text. */
function mayHoldSeveral(sql: string, standardStrings: boolean): boolean {
  if (sql.indexOf(';') === sql.lastIndexOf(';')) return false;
  const semicolons = [...tokenize(sql, standardStrings)].filter(({ text }) => text === ';');
  return semicolons.length > 1;
}
