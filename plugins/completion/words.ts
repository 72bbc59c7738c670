/** Lists that the catalog does not hold. */

const list = (words: string): string[] => words.split(/\s+/);

/** The SQL standard's names, which the catalog knows as `int4` and the like. */
export const TYPE_NAMES = [
  ...list('text integer bigint boolean numeric date timestamp timestamptz uuid jsonb varchar'),
  ...list('smallint real decimal character char int interval time bytea'),
  'double precision',
];

export const SERIAL_TYPES = list('serial bigserial smallserial');

export const BOOLEANS = list('on off true false yes no 1 0');

export const DATE_STYLES = list('ISO SQL Postgres German DMY MDY YMD European NonEuropean US');
