import type { Database, ServerError } from 'tusq';
import { Problem } from '../problem.ts';
import { joinBatches, splitBatch, type Batch } from './batches.ts';
import { addCounts, noCounts, placeOf, type Counts, type Writer } from './writer.ts';

// Finds the rows that the server refuses. Each batch is sent under a savepoint, and one that fails is sent again in
// parts. A row is rejected only once it has failed on its own.

/** A larger batch takes longer to send again, and a smaller one needs more savepoints. */
const BATCH_BYTES = 4 * 2 ** 20;
/** Each try of a single row costs round trips, and the limit on rejected rows counts only those that are given up. */
const MOST_WAITS = 20_000;
/** The classes of error that tell of the session or the server: a lost connection, a deadlock, a full disk, Ctrl-C. */
const NOT_ABOUT_A_ROW = ['08', '0A', '25', '40', '53', '55', '57', '58', 'XX'];
/** Missing privileges and faulty triggers are in this class, but so is a malformed `tsvector`. */
const ACCESS_OR_SYNTAX = '42';

function canBeRowsFault(error: ServerError): boolean {
  const errorClass = error.sqlState.slice(0, 2);
  if (errorClass === ACCESS_OR_SYNTAX) return placeOf(error).column !== undefined;
  return !NOT_ABOUT_A_ROW.includes(errorClass);
}

async function* dataOf({ data }: Batch): AsyncGenerator<Buffer> {
  yield await Promise.resolve(data);
}

const halvesOf = (batch: Batch): Batch[] => splitBatch(batch, Math.floor(batch.indexes.length / 2));

/** Cuts a batch that failed into smaller ones, with the row that the server blames on its own. */
function partsOf(batch: Batch, error: ServerError): Batch[] {
  const { rowNumber = Infinity } = placeOf(error);
  if (rowNumber > batch.indexes.length) return halvesOf(batch);
  const [before, fromBlamed] = splitBatch(batch, rowNumber - 1);
  const [blamed, after] = splitBatch(fromBlamed, 1);
  // Halving the rest keeps many bad rows from each sending all of it again.
  return [before, blamed, ...halvesOf(after)].filter(({ indexes }) => indexes.length > 0);
}

export interface SieveContext {
  readonly database: Database;
  readonly writer: Writer;
  /** The names of the foreign keys by which the table refers to itself. */
  readonly ownKeys: readonly string[];
  /** Gets a row's place in the file, and why it was refused. It throws to end the load. */
  reject(index: number, error: ServerError): void;
}

/** A batch that refers to a row which has not been loaded, and may come later in the file. */
interface Waiting {
  readonly batch: Batch;
  readonly error: ServerError;
}

export class Sieve {
  /** A row that is sent again counts once. */
  rowsSent = 0;
  private readonly context: SieveContext;
  private readonly counts = noCounts();
  private waiting: Waiting[] = [];
  private waits = 0;

  constructor(context: SieveContext) {
    this.context = context;
  }

  async load(pieces: AsyncIterable<Batch>): Promise<Counts> {
    const iterator = pieces[Symbol.asyncIterator]();
    for (let first = await iterator.next(); !first.done; first = await iterator.next())
      await this.loadBatch(first.value, iterator);
    await this.loadWaiting();
    return this.counts;
  }

  /** Sends the pieces as they are converted, so that the server works meanwhile, and keeps them in case it fails. */
  private async loadBatch(first: Batch, rest: AsyncIterator<Batch>): Promise<void> {
    const sent = [first];
    let reading: Promise<IteratorResult<Batch>> | undefined;
    async function* data(): AsyncGenerator<Buffer> {
      yield first.data;
      for (let size = first.data.length; size < BATCH_BYTES;) {
        reading = rest.next();
        const next = await reading;
        if (next.done) return;
        sent.push(next.value);
        size += next.value.data.length;
        yield next.value.data;
      }
    }
    const error = await this.attempt(data());
    // If reading the file failed too, the server's error has hidden that, and the rest of the file would be lost.
    await reading;
    for (const { indexes } of sent) this.rowsSent += indexes.length;
    if (error) await this.sift(joinBatches(sent), error, false);
  }

  /** Returns the error if the server refuses some row, in which case none is loaded. */
  private async attempt(data: AsyncIterable<Buffer>): Promise<ServerError | undefined> {
    const { database, writer } = this.context;
    try {
      addCounts(this.counts, await database.atomically(() => writer.write(data)));
      return undefined;
    } catch (error) {
      if (database.isServerError(error) && canBeRowsFault(error)) return error;
      throw error;
    }
  }

  /** Loads what it can of a batch that has failed with `error`. */
  private async sift(batch: Batch, error: ServerError, isFileRead: boolean): Promise<void> {
    const isOneRow = batch.indexes.length === 1;
    const mayComeRight = this.context.ownKeys.includes(error.fields.n ?? '');
    if (mayComeRight && (isOneRow || !isFileRead)) return this.putOff(batch, error);
    if (isOneRow) return this.context.reject(batch.indexes[0]!, error);
    for (const part of partsOf(batch, error)) {
      const partError = await this.attempt(dataOf(part));
      if (partError) await this.sift(part, partError, isFileRead);
    }
  }

  private putOff(batch: Batch, error: ServerError): void {
    this.waiting.push({ batch, error });
    this.waits += 1;
    if (this.waits <= MOST_WAITS) return;
    throw new Problem(
      `rows referred to missing rows of the same table more than ${MOST_WAITS} times, so nothing was loaded`,
      {
        detail: error.fields.D,
        hint: 'Put each row after the one that it refers to.',
      },
    );
  }

  /** Sends the waiting rows together, again and again for as long as that gets more of them in. */
  private async loadWaiting(): Promise<void> {
    while (this.waiting.length > 0) {
      const batch = joinBatches(this.waiting.map((waiting) => waiting.batch));
      this.waiting = [];
      const error = await this.attempt(dataOf(batch));
      if (error) await this.sift(batch, error, true);
      if (this.waiting.length < batch.indexes.length) continue;
      for (const orphan of this.waiting.splice(0)) this.context.reject(orphan.batch.indexes[0]!, orphan.error);
    }
  }
}
