import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Shell } from '../api/index.ts';
import { Failure, Interrupted, Refusal } from '../errors.ts';
import type { Needs } from '../execution/needs.ts';

interface Run {
  isAbandoned: boolean;
}

/** The members of the shell through which a command could disturb later ones without passing the gate. */
type Revocable = Pick<Shell, 'variables' | 'output' | 'printing'>;

interface AbandonContext extends Revocable, Needs<'interruption' | 'current' | 'gate' | 'database'> {
  readonly processes: { readonly inForeground: number };
}

/**
 * Runs the commands of installed plugins, which may never settle. A second Ctrl-C abandons such a command. Its code
 * cannot be stopped, so from then on it finds Ctrl-C pressed for ever, and the gate lets nothing of it through.
 */
export class AbandonableRuns {
  /** Follows a command through its callbacks and promises. */
  private storage: AsyncLocalStorage<Run> | undefined;
  /** The commands that have not settled, outermost first. */
  private readonly unsettled: Run[] = [];

  constructor(private readonly context: AbandonContext) {}

  /** Settles as `work` does, or fails once the command has been abandoned. */
  async run<Result>(name: string, work: (members: Revocable) => Promise<Result>): Promise<Result> {
    const { interruption, current, processes, variables, output, printing } = this.context;
    const wasIdle = current.session?.transaction === 'idle';
    const commandCount = current.session?.commands.count;
    const storage = (this.storage ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<Run>());
    interruption.isCallerAbandoned = () => storage.getStore()?.isAbandoned ?? false;
    const run: Run = { isAbandoned: false };
    this.unsettled.push(run);
    const members = {
      variables: revocable(variables, run),
      output: revocable(output, run),
      printing: revocable(printing, run),
    };

    let stopListening = (): void => {};
    const abandoned = new Promise<void>((resolve) => {
      let presses = 0;
      stopListening = interruption.listen(() => {
        const isInnermost = this.unsettled.findLast(({ isAbandoned }) => !isAbandoned) === run;
        // While the shell waits for the server or for a child such as the pager, Ctrl-C is meant for those.
        const isWaiting = current.session?.isWaiting || processes.inForeground > 0;
        presses += 1;
        if (presses < 2 || !isInnermost || isWaiting) return;
        run.isAbandoned = true;
        resolve();
      });
    });
    try {
      const result = await Promise.race([storage.run(run, work, members), abandoned]);
      if (!run.isAbandoned) return result as Result;
    } finally {
      stopListening();
      if (!run.isAbandoned) this.unsettled.splice(this.unsettled.indexOf(run), 1);
      // An enabled AsyncLocalStorage slows every promise.
      if (this.unsettled.length === 0) storage.disable();
    }
    const message = `\\${name} did not stop, and was abandoned`;
    await this.reclaimSession(wasIdle);
    // What the command did in the user's transaction is half done, and must not be committed.
    throw current.session?.commands.count === commandCount ? new Failure(message) : new Refusal(message);
  }

  private async reclaimSession(wasIdle: boolean): Promise<void> {
    const { current, gate, database } = this.context;
    if (!gate.isFree) {
      // The command is in the middle of an exchange, as in a COPY whose data never comes, and nobody else can end that.
      current.session?.close();
      gate.endTurn();
    } else if (wasIdle && current.session && current.session.transaction !== 'idle') {
      await database.query('ROLLBACK', [], { unlisted: true });
    }
  }
}

/** Returns a stand-in for `member`, any use of which throws once the command has been abandoned. */
function revocable<Member extends object>(member: Member, run: Run): Member {
  const reach = (): Member => {
    if (run.isAbandoned) throw new Interrupted();
    return member;
  };
  return new Proxy(member, {
    get: (_, key) => Reflect.get(reach(), key),
    set: (_, key, value) => Reflect.set(reach(), key, value),
  });
}
