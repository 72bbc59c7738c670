// Which statements may be sent before the results of earlier ones have been shown.
import type { Settings } from '../variables/special.ts';

// None of these can end a transaction or read COPY data.
const CHANGES_DATA = /^(?:insert|update|delete|merge)\s/i;
const READS_DATA = /^(?:select|with|values|table)\s/i;
const CHANGES_SETTINGS = /set_config|pg_settings|\0/i;

/** `undefined` for a statement that must wait until all before it has been shown. */
export function kindOf(sql: string): 'change' | 'read' | undefined {
  if (CHANGES_SETTINGS.test(sql)) return undefined;
  if (CHANGES_DATA.test(sql)) return 'change';
  return READS_DATA.test(sql) ? 'read' : undefined;
}

/** The others make the shell do something of its own before or after each statement. */
export function settingsAllowSendAhead(settings: Settings): boolean {
  return (
    settings.SEND_AHEAD &&
    settings.ON_ERROR_ROLLBACK !== 'on' &&
    !settings.SINGLESTEP &&
    (settings.ECHO === 'none' || settings.ECHO === 'errors') &&
    settings.FETCH_COUNT <= 0
  );
}
