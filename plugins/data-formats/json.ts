import type { Column, Encoding, Format, PrintJob } from 'tusq';
import { endsTable, escaping, isNumber, printRows, rendered, startsTable } from './cells.ts';
import type { CellWriter, RowLayout } from './cells.ts';

const BOOLEAN = 16;
const JSON_TYPES = [114, 3802];
/** bigint, smallint, integer, oid, real, double precision and numeric. */
const NUMBER_TYPES = [20, 21, 23, 26, 700, 701, 1700];
const [TRUE, FALSE] = [0x74, 0x66];

const CONTROLS = Array.from({ length: 0x20 }, (_, code) => String.fromCharCode(code));
const STRING_ESCAPES = Object.fromEntries(
  [...CONTROLS, '"', '\\'].map((char) => [char, JSON.stringify(char).slice(1, -1)]),
);

function stringWriter(encoding: Encoding): CellWriter {
  const writeEscaped = escaping(encoding, STRING_ESCAPES);
  return (out, bytes, start, end) => {
    out.write('"');
    writeEscaped(out, bytes, start, end);
    out.write('"');
  };
}

/** Numbers and JSON keep the server's text, so no digit is lost. What does not suit its type becomes a string. */
function valueWriter({ type = 0 }: Column, encoding: Encoding): CellWriter {
  const writeString = stringWriter(encoding);
  if (NUMBER_TYPES.includes(type)) {
    return (out, bytes, start, end) =>
      isNumber(bytes, start, end) ? out.copy(bytes, start, end) : writeString(out, bytes, start, end);
  }
  if (type === BOOLEAN) {
    return (out, bytes, start, end) =>
      end - start === 1 && (bytes[start] === TRUE || bytes[start] === FALSE)
        ? out.write(bytes[start] === TRUE ? 'true' : 'false')
        : writeString(out, bytes, start, end);
  }
  if (JSON_TYPES.includes(type)) {
    // In valid JSON a line break can only be white space.
    const writeOnOneLine = escaping(encoding, { '\n': ' ', '\r': ' ' });
    return (out, bytes, start, end) => (start < end ? writeOnOneLine : writeString)(out, bytes, start, end);
  }
  return writeString;
}

/** A repeated name gets a number, and never one that another column has. */
function distinctKeys(columns: readonly Column[]): string[] {
  const names = new Set(columns.map(({ name }) => name));
  const given = new Set<string>();
  return columns.map(({ name }) => {
    let key = name;
    for (let number = 2; given.has(key) || (key !== name && names.has(key)); number += 1) key = `${name}_${number}`;
    given.add(key);
    return key;
  });
}

function objectLayout({ table, encoding }: PrintJob, before: string, after: string): RowLayout {
  const keys = distinctKeys(table.columns).map((key) => rendered(encoding, stringWriter(encoding), key));
  const columns = table.columns.map((column, index): RowLayout['columns'][number] => {
    const writeValue = valueWriter(column, encoding);
    return {
      before: `${index === 0 ? `${before}{` : ','}${keys[index]}:`,
      write: (out, bytes, start, end) => (start < 0 ? out.write('null') : writeValue(out, bytes, start, end)),
    };
  });
  return { columns, afterRow: `${columns.length === 0 ? `${before}{` : ''}}${after}` };
}

export const jsonl: Format = {
  name: 'jsonl',
  sameInParts: true,
  rawValues: true,
  print: (job) => printRows(job, objectLayout(job, '', '\n')),
};

export const json: Format = {
  name: 'json',
  sameInParts: true,
  rawValues: true,
  async print(job) {
    const { table, out } = job;
    if (startsTable(job)) out.write('[');
    await printRows(job, { ...objectLayout(job, '\n  ', ''), betweenRows: ',' });
    if (endsTable(job)) out.write(table.part?.priorRows || table.rows.count ? '\n]\n' : ']\n');
  },
};
