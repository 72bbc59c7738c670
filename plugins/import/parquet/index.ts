import type { Bytes } from '../file/bytes.ts';
import type { TableFile } from '../file/table-file.ts';

const SIGNATURE_AND_HEADER = 8;

/** The signature is followed by a page's header or the footer, neither of which starts as text would. */
export function isParquet(head: Buffer): boolean {
  return /^PAR(1[\0-\x08\x15-\x1f]|E.{1,3}\0)/s.test(head.toString('latin1', 0, SIGNATURE_AND_HEADER));
}

/** The rest of this folder, and the libraries that it uses, are loaded only once a Parquet file is met. */
export async function parquetTable(bytes: Bytes): Promise<TableFile> {
  const { openParquetTable } = await import('./parquet-table.ts');
  return openParquetTable(bytes);
}
