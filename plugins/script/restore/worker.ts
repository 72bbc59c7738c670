import type { Database, SideConnection } from 'tusq';
import type { DumpFile, Range } from './dump/file.ts';
import { DumpReader, type Statement } from './dump/reader.ts';
import { Settings, type Located } from './dump/settings.ts';
import type { Passage } from './plan.ts';

/** INSERTs are sent together until they have this many characters. */
const BATCH_LENGTH = 64 * 1024;
const INSERT = /^INSERT\b/;
/** The class of SQLSTATE for a cancel or a shutdown. */
const OPERATOR_INTERVENTION = '57';

export interface WorkerContext {
  readonly file: DumpFile;
  readonly database: Pick<Database, 'isServerError'>;
  /** Aborted when all must stop. */
  readonly signal: AbortSignal;
}

/** Told of the bytes of the dump as they are sent, and whenever rows have gone into a table. */
export interface Watcher {
  sent?(bytes: number): void;
  inserted?(): void;
}

/** One connection, which runs passages of the dump under the settings that the dump has there. */
export class Worker {
  readonly connection: SideConnection;
  /** Where the statement that it last sent starts. */
  offset = 0;
  private readonly context: WorkerContext;
  private settings = new Settings();

  constructor(connection: SideConnection, context: WorkerContext) {
    this.connection = connection;
    this.context = context;
  }

  async run(passage: Passage, watcher: Watcher = {}): Promise<void> {
    for await (const statement of this.statementsOf(passage)) await this.runOne(statement, watcher);
  }

  /** Like `run`, but sends INSERTs in batches. It must not be used in a transaction, where a batch cannot be retried. */
  async load(passage: Passage, watcher: Watcher): Promise<void> {
    let batch: Statement[] = [];
    const flush = async (): Promise<void> => {
      if (batch.length === 0) return;
      await this.adopt(batch[0]!.settings);
      await this.send(batch, watcher);
      watcher.sent?.(batch.at(-1)!.end - batch[0]!.start);
      batch = [];
    };
    for await (const statement of this.statementsOf(passage)) {
      const isInsert = INSERT.test(statement.sql);
      if (!isInsert || statement.settings !== batch[0]?.settings) await flush();
      if (isInsert) {
        batch.push(statement);
        if (statement.end - batch[0]!.start >= BATCH_LENGTH) await flush();
      } else {
        await this.runOne(statement, watcher);
      }
    }
    await flush();
  }

  async adopt(settings: Settings): Promise<void> {
    if (settings === this.settings) return;
    for (const batch of settings.changesFrom(this.settings)) await this.send(batch);
    this.settings = settings;
  }

  private async *statementsOf(passage: Passage): AsyncGenerator<Statement> {
    const reader = new DumpReader(this.context.file, passage, passage.settings);
    for (let item = await reader.next(); item; item = await reader.next()) {
      if (item.kind === 'statement') yield item;
    }
  }

  private async runOne(statement: Statement, watcher: Watcher): Promise<void> {
    await this.adopt(statement.settings);
    if (statement.data) return this.copy(statement, statement.data, watcher);
    await this.send([statement]);
    watcher.sent?.(statement.end - statement.start);
  }

  private async send(batch: readonly Located[], watcher?: Watcher): Promise<void> {
    const { signal, database } = this.context;
    if (batch.length === 0) return;
    signal.throwIfAborted();
    this.offset = batch[0]!.start;
    try {
      await this.connection.query(batch.map(({ sql }) => sql).join('\n'));
      watcher?.inserted?.();
    } catch (error) {
      const isRefusal = database.isServerError(error) && !error.sqlState.startsWith(OPERATOR_INTERVENTION);
      if (batch.length === 1 || !isRefusal) throw error;
      // The server has undone the whole batch, and does not say which statement failed.
      for (const statement of batch) await this.send([statement], watcher);
    }
  }

  private async copy({ sql, start }: Located, data: Range, watcher: Watcher): Promise<void> {
    const { file, signal } = this.context;
    async function* chunks(): AsyncGenerator<Buffer> {
      for await (const chunk of file.chunks(data)) {
        signal.throwIfAborted();
        yield chunk;
        watcher.sent?.(chunk.length);
      }
    }
    signal.throwIfAborted();
    this.offset = start;
    await this.connection.copyFrom(sql, chunks());
    watcher.inserted?.();
  }
}
