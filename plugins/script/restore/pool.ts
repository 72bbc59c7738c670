import type { Shell } from 'tusq';
import { Interrupted } from 'tusq/kit';
import type { DumpFile } from './dump/file.ts';
import type { Job, Schedule } from './schedule.ts';
import { Worker } from './worker.ts';

/** A cancel request does nothing if it overtakes its statement, so it is repeated. */
const CANCEL_MILLISECONDS = 500;

/** What plugins have set on the user's session, such as that it is read-only. The role is last, as it may drop rights. */
const USER_SETTINGS = `
  select name, pg_catalog.current_setting(name) from pg_catalog.pg_settings
  where source = 'session' and name !~ '^transaction_(isolation|read_only|deferrable)$'
  union all
  select 'role', current_user where current_user <> session_user`;

/** Why the work stopped, and the worker to which that happened, if to any. */
export interface Stop {
  readonly error: unknown;
  readonly worker?: Worker;
}

/** The workers. The first error of any, or Ctrl-C, stops them all. */
export class Pool {
  stop: Stop | undefined;
  private readonly shell: Shell;
  private readonly file: DumpFile;
  private readonly controller = new AbortController();
  private readonly stopListening: () => void;
  private workers: Worker[] = [];
  private cancelTimer: NodeJS.Timeout | undefined;

  constructor(file: DumpFile, shell: Shell) {
    this.file = file;
    this.shell = shell;
    this.stopListening = shell.interruption.listen(() => this.halt({ error: new Interrupted() }));
  }

  async open(count: number): Promise<void> {
    const { database, output, program } = this.shell;
    const { file } = this;
    const inherited = await database.query(USER_SETTINGS, [], { lookup: true, unlisted: true });
    while (this.workers.length < count) {
      let worker: Worker | undefined = undefined;
      const onNotice = (text: string): void => {
        output.stderr.write(`${program.name}:${file.name}:${file.lineAt(worker?.offset ?? 0)}: ${text}`);
      };
      const connection = await database.openSideConnection({ onNotice });
      worker = new Worker(connection, { file, database, signal: this.controller.signal });
      this.workers.push(worker);
      for (const setting of inherited.rows) {
        await connection.query('select pg_catalog.set_config($1, $2, false)', setting, { lookup: true });
      }
    }
  }

  /** Always uses the same worker. */
  async runAlone<Result>(work: (worker: Worker) => Promise<Result>): Promise<Result> {
    const worker = this.workers[0]!;
    try {
      return await work(worker);
    } catch (error) {
      this.halt({ error, worker });
      throw error;
    }
  }

  /** Even after an error it waits for every worker, so that what was loaded is known. */
  async runAll<Work>(schedule: Schedule<Work>, run: (job: Job<Work>, worker: Worker) => Promise<void>): Promise<void> {
    const idle = [...this.workers];
    const running = new Set<Promise<void>>();
    const start = (job: Job<Work>, worker: Worker): void => {
      const ended: Promise<void> = run(job, worker)
        .then(() => schedule.finish(job))
        .catch((error: unknown) => this.halt({ error, worker }))
        .finally(() => {
          running.delete(ended);
          idle.push(worker);
        });
      running.add(ended);
    };
    for (;;) {
      const job = idle.length > 0 && !this.stop ? schedule.take() : undefined;
      if (job) start(job, idle.pop()!);
      else if (running.size > 0) await Promise.race(running);
      else break;
    }
    if (this.stop) throw this.stop.error;
  }

  disconnect(): void {
    for (const { connection } of this.workers) connection.close();
    this.workers = [];
  }

  close(): void {
    clearInterval(this.cancelTimer);
    this.stopListening();
    this.disconnect();
  }

  private halt(stop: Stop): void {
    if (this.stop) return;
    this.stop = stop;
    this.controller.abort(stop.error);
    const cancelAll = (): void => this.workers.forEach(({ connection }) => connection.cancel());
    cancelAll();
    this.cancelTimer = setInterval(cancelAll, CANCEL_MILLISECONDS);
  }
}
