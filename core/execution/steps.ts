// All that the settings and the plugins put around a statement. A statement is sent ahead only if no step applies to
// it, so a step that is added here cannot be skipped or run out of order.
import type { Execution } from '../api/index.ts';
import { fail } from '../errors.ts';
import { wantsTransaction } from '../lexer/statements.ts';
import { queryListing } from './database.ts';
import type { Needs } from './needs.ts';
import { isPipelineControl } from './pipeline.ts';
import { PreparedStatements } from './prepared-statements.ts';
import type { Statement, StatementContext } from './statement.ts';
import { formatTiming } from './timing.ts';

const SAVEPOINT = 'pg_psql_temporary_savepoint';
/** After a statement with one of these tags, the savepoint is gone or must stay. */
const MOVES_SAVEPOINTS = ['COMMIT', 'SAVEPOINT', 'RELEASE', 'ROLLBACK'];
/** Hooks do not see the savepoint, since it only undoes a statement whose failure they are told about. */
const UNSEEN = { unlisted: true, lookup: true };

export type StepsContext = StatementContext & Needs<'pipeline' | 'hooks' | 'database' | 'readLine'>;

/** Runs after the statement's replies have been shown, unless the connection was lost. */
export type Finish = () => Promise<unknown> | void;

export interface Step {
  applies(statement: Statement): boolean;
  /** Runs before the statement is sent. What it returns is run afterwards, in the reverse order of the steps. */
  start(statement: Statement): Promise<Finish | void> | Finish | void;
}

export function stepsFor(context: StepsContext, execution: Pick<Execution, 'timing'>): Step[] {
  const { settings, output, pipeline, database } = context;
  const isEchoed = ({ options, isRefused }: Statement): boolean => !options.bare && !isRefused;
  const isWrapped = ({ options }: Statement): boolean => !options.bare && pipeline.state === 'off';
  const savepointsAreOn = (): boolean =>
    settings.ON_ERROR_ROLLBACK === 'interactive' ? context.origin().interactive : settings.ON_ERROR_ROLLBACK === 'on';
  return [
    hookStep(context),
    {
      applies: ({ isRefused }) => settings.SINGLESTEP && !isRefused,
      start: ({ sql }) => askToProceed(context, sql),
    },
    {
      applies: (statement) => settings.ECHO === 'queries' && !settings.SINGLESTEP && isEchoed(statement),
      start: ({ sql }) => output.stdout.write(`${sql}\n`),
    },
    {
      applies: (statement) => output.log !== undefined && isEchoed(statement),
      start: ({ sql }) => output.log?.write(queryListing(sql)),
    },
    {
      applies: (statement) =>
        !settings.AUTOCOMMIT &&
        database.transaction === 'idle' &&
        isWrapped(statement) &&
        wantsTransaction(statement.sql),
      start: async () => void (await database.query('BEGIN', [], { unlisted: true })),
    },
    {
      applies: ({ isRefused }) => execution.timing && !isRefused,
      start: (statement) => startTiming(context, statement),
    },
    {
      applies: (statement) =>
        savepointsAreOn() && database.transaction === 'open' && isWrapped(statement) && !isPipelineControl(statement),
      start: (statement) => setSavepoint(context, statement),
    },
  ];
}

/** Runs the `before` hooks. The executor runs the `after` hooks, which are owed however the statement ends. */
function hookStep(context: StepsContext): Step {
  const { hooks, pipeline, database, interruption } = context;
  const prepared = new PreparedStatements(database);
  async function start(statement: Statement): Promise<void> {
    const { sql } = statement;
    const step = statement.options.protocol;
    // The server does not list the unnamed statement, and asking would drop it.
    const needsTexts = step?.kind === 'start-pipeline' || (step?.kind === 'bind-named' && step.statement !== '');
    if (needsTexts && pipeline.state === 'off') await prepared.refresh();
    const { declines } = context.origin();
    try {
      if (step === undefined || step.kind === 'bind' || step.kind === 'bind-named') {
        const text = step?.kind === 'bind-named' ? prepared.textOf(step.statement) : sql;
        statement.hooked = await hooks.begin({ statement: text, parameters: step?.parameters ?? [] });
      }
      prepared.note(sql, step);
    } catch (error) {
      // What the user withdraws, by Ctrl-C or by answering no, is not refused, and leaves the transaction as it is.
      if (interruption.requested || context.origin().declines !== declines) throw error;
      await statement.refuse(error);
    }
  }
  return { applies: ({ isRefused }) => hooks.areActive && !isRefused, start };
}

async function askToProceed(context: StepsContext, sql: string): Promise<void> {
  context.output.stdout.write(
    `/**(Single step mode: verify command)******************************************/\n${sql}\n` +
      '/**(press return to proceed or enter x and return to cancel)*******************/\n',
  );
  const answer = await context.readLine();
  if (answer?.startsWith('x')) fail();
}

/** The time ends with the server's last reply, and so leaves out the printing of the last result. */
function startTiming({ output }: StepsContext, statement: Statement): Finish {
  let sentAt: number | undefined;
  let answeredAt: number | undefined;
  statement.onProgress = () => {
    if (sentAt === undefined) sentAt = performance.now();
    else answeredAt = performance.now();
  };
  return () => {
    const end = answeredAt ?? performance.now();
    output.stdout.write(`${formatTiming(end - (sentAt ?? end))}\n`);
  };
}

async function setSavepoint({ database }: StepsContext, { tags }: Statement): Promise<Finish> {
  await database.query(`SAVEPOINT ${SAVEPOINT}`, [], UNSEEN);
  return async () => {
    const isMoved = tags.some((tag) => MOVES_SAVEPOINTS.includes(tag));
    if (database.transaction === 'failed') await database.query(`ROLLBACK TO ${SAVEPOINT}`, [], UNSEEN);
    else if (database.transaction === 'open' && !isMoved) await database.query(`RELEASE ${SAVEPOINT}`, [], UNSEEN);
  };
}
