import type { Database, ServerError, SideConnection } from 'tusq';
import type { DumpFile, Range } from './dump/file.ts';
import { DumpReader, type Statement } from './dump/reader.ts';
import type { Passage } from './plan.ts';
import type { Report } from './report.ts';

/** INSERTs are sent together until they have this many bytes. */
const BATCH_SIZE = 64 * 1024;
const INSERT = /^INSERT\b/;
const IS_SETTING_UNKNOWN = 'select pg_catalog.current_setting($1, true) is null';

export interface WorkerContext {
  readonly file: DumpFile;
  readonly database: Pick<Database, 'isServerError'>;
  readonly report: Pick<Report, 'printAt' | 'ignoredError' | 'skippedSetting'>;
  /** The names of the settings that a server may lack, by the offset of the statement that makes each. */
  readonly optionalSettings: ReadonlyMap<number, string>;
  readonly continueOnError: boolean;
  /** Aborted when all workers must stop. */
  readonly signal: AbortSignal;
}

/** Follows the progress of a passage. */
export interface Observer {
  /** Called as bytes of the dump are sent. */
  onSent?(bytes: number): void;
  /** Called with the command tag when a statement or a batch has succeeded. */
  onSuccess?(tag: string): void;
  /** Called when a statement has failed and the restore goes on. */
  onIgnoredError?(): void;
}

/** One connection, which runs passages of the dump. */
export class Worker {
  /** Where in the dump the statement that was last sent starts. */
  offset = 0;

  constructor(
    readonly connection: SideConnection,
    private readonly context: WorkerContext,
  ) {}

  /** Sends the statements one at a time, as a serial restore does. */
  async run(passage: Passage, observer: Observer): Promise<void> {
    for await (const statement of this.statementsOf(passage)) await this.runStatement(statement, observer);
  }

  /**
   * Like `run`, but sends INSERTs in batches. A batch that fails is sent again statement by statement, so the INSERTs
   * must be known to leave nothing behind after a rollback, and no transaction may be open.
   */
  async runInBatches(passage: Passage, observer: Observer): Promise<void> {
    let batch: Statement[] = [];
    const flush = async (): Promise<void> => {
      if (batch.length > 0) await this.runBatch(batch, observer);
      batch = [];
    };
    for await (const statement of this.statementsOf(passage)) {
      if (INSERT.test(statement.sql)) {
        batch.push(statement);
        if (statement.end - batch[0]!.start >= BATCH_SIZE) await flush();
      } else {
        await flush();
        await this.runStatement(statement, observer);
      }
    }
    await flush();
  }

  /** Whether the server refused a statement, as opposed to the connection being lost or the restore being stopped. */
  isRefusal(error: unknown): error is ServerError {
    const { database, signal } = this.context;
    return database.isServerError(error) && !this.connection.isClosed && !signal.aborted;
  }

  private async *statementsOf(passage: Passage): AsyncGenerator<Statement> {
    const reader = new DumpReader(this.context.file, passage, passage.syntax);
    for (let item = await reader.next(); item; item = await reader.next()) {
      if (item.kind === 'statement') yield item;
    }
  }

  private async runBatch(batch: readonly Statement[], observer: Observer): Promise<void> {
    this.moveTo(batch[0]!);
    try {
      const { tag } = await this.connection.query(batch.map(({ sql }) => sql).join('\n'));
      observer.onSent?.(batch.at(-1)!.end - batch[0]!.start);
      observer.onSuccess?.(tag);
    } catch (error) {
      if (!this.isRefusal(error)) throw error;
      // The server has undone the whole batch, and does not say which statement failed.
      for (const statement of batch) await this.runStatement(statement, observer);
    }
  }

  private async runStatement(statement: Statement, observer: Observer): Promise<void> {
    const { continueOnError, report } = this.context;
    this.moveTo(statement);
    try {
      if (statement.data) await this.copy(statement.sql, statement.data, observer);
      else await this.send(statement, observer);
    } catch (error) {
      if (!continueOnError || !this.isRefusal(error)) throw error;
      report.ignoredError(statement.start, error);
      observer.onIgnoredError?.();
    }
  }

  private async send({ sql, start, end }: Statement, observer: Observer): Promise<void> {
    const { optionalSettings, report } = this.context;
    observer.onSent?.(end - start);
    const setting = optionalSettings.get(start);
    // The server is asked first, because a SET that failed would abort an open transaction.
    if (setting !== undefined && (await this.lacksSetting(setting))) return report.skippedSetting(start, setting);
    const { tag } = await this.connection.query(sql);
    observer.onSuccess?.(tag);
  }

  private async lacksSetting(name: string): Promise<boolean> {
    const [result] = await this.connection.lookUp([{ sql: IS_SETTING_UNKNOWN, parameters: [name] }]);
    return result!.rows[0]![0] === 't';
  }

  private async copy(sql: string, data: Range, observer: Observer): Promise<void> {
    const { file, signal } = this.context;
    async function* chunks(): AsyncGenerator<Buffer> {
      for await (const chunk of file.chunks(data)) {
        signal.throwIfAborted();
        yield chunk;
        observer.onSent?.(chunk.length);
      }
    }
    const rowCount = await this.connection.copyFrom(sql, chunks());
    observer.onSuccess?.(`COPY ${rowCount}`);
  }

  private moveTo(statement: Statement): void {
    this.context.signal.throwIfAborted();
    this.offset = statement.start;
  }
}
