import { classify, type Meaning, type Role } from './classify.ts';
import { Envelope } from './dump/envelope.ts';
import type { DumpFile } from './dump/file.ts';
import { DumpReader, type Statement } from './dump/reader.ts';
import type { Settings } from './dump/settings.ts';

/** Every worker may hold a statement of this many characters at once. */
const LONG_STATEMENT = 128 * 1024;
const NEVER_COMMITTED = 'this transaction is never committed';
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** Statements that one connection runs in order. Only their place is kept, so a plan is small beside its dump. */
export interface Passage {
  readonly start: number;
  end: number;
  readonly settings: Settings;
}

/** The loading of one table, or the building of one index or constraint. Its role is that of its first statement. */
export interface Task extends Passage, Meaning {
  hasLongStatement: boolean;
}

export interface ParallelStage {
  readonly kind: 'load' | 'build';
  readonly tasks: Task[];
  /** Annotations that stood between the tasks. They run when all of those are done. */
  readonly afterwards: Passage[];
}

/** Each stage ends before the next starts, so whatever is not known to be independent keeps its place in the dump. */
export type Stage =
  | ParallelStage
  | { readonly kind: 'serial'; readonly passage: Passage }
  | { readonly kind: 'connect'; readonly target: string };

const STAGE_KINDS: Partial<Record<Role, ParallelStage['kind']>> = {
  rows: 'load',
  'triggers-off': 'load',
  'triggers-on': 'load',
  index: 'build',
  constraint: 'build',
};

export const isParallel = (stage: Stage): stage is ParallelStage => 'tasks' in stage;

/** Reads the whole dump, and fails if it is not pg_dump's or is not complete. */
export async function planRestore(file: DumpFile): Promise<Stage[]> {
  const head = await file.read(Buffer.alloc(BYTE_ORDER_MARK.length), { start: 0, end: file.size });
  const reader = new DumpReader(file, { start: head.equals(BYTE_ORDER_MARK) ? head.length : 0, end: file.size });
  const envelope = new Envelope(file);
  await envelope.seeStart();
  const stages: Stage[] = [];
  let transactionStart: number | undefined;
  for (let item = await reader.next(); item; item = await reader.next()) {
    if (item.kind === 'statement') {
      envelope.seeStatement(item);
      const meaning = classify(item.sql);
      if (meaning.role === 'unknown-setting') file.refuse(item.start, 'pg_dump writes no such setting');
      if (meaning.role === 'begin') transactionStart = item.start;
      if (transactionStart === undefined) addStatement(stages, item, meaning);
      else addSerial(stages, item);
      if (meaning.role === 'commit') transactionStart = undefined;
    } else if (item.kind === 'comment') {
      envelope.seeComment(item);
    } else {
      const target = envelope.seeCommand(item);
      if (target === undefined) continue;
      if (transactionStart !== undefined) file.refuse(transactionStart, NEVER_COMMITTED);
      stages.push({ kind: 'connect', target });
      reader.forgetSettings();
    }
  }
  // First, since a cut among the large objects also leaves a transaction open.
  envelope.seeEnd();
  if (transactionStart !== undefined) file.refuse(transactionStart, NEVER_COMMITTED);
  return stages;
}

const passageOf = ({ start, end, settings }: Statement): Passage => ({ start, end, settings });

function addStatement(stages: Stage[], statement: Statement, meaning: Meaning): void {
  const last = stages.at(-1);
  const kind = STAGE_KINDS[meaning.role];
  if (kind !== undefined) {
    const stage = last && isParallel(last) && last.kind === kind ? last : { kind, tasks: [], afterwards: [] };
    if (stage !== last) stages.push(stage);
    addToTask(stage, statement, meaning);
  } else if (meaning.role === 'annotation' && last && isParallel(last)) {
    last.afterwards.push(passageOf(statement));
  } else {
    addSerial(stages, statement);
  }
}

function addSerial(stages: Stage[], statement: Statement): void {
  const last = stages.at(-1);
  if (last?.kind === 'serial') last.passage.end = statement.end;
  else stages.push({ kind: 'serial', passage: passageOf(statement) });
}

function addToTask({ kind, tasks, afterwards }: ParallelStage, statement: Statement, meaning: Meaning): void {
  const hasLongStatement = statement.sql.length > LONG_STATEMENT;
  const last = tasks.at(-1);
  const isSameLoad = kind === 'load' && last !== undefined && last.tables[0] === meaning.tables[0];
  // A task is one range of the dump, so it cannot grow over an annotation, which must run later.
  const lastAnnotationEnd = afterwards.at(-1)?.end ?? 0;
  if (isSameLoad && last.end > lastAnnotationEnd) {
    last.end = statement.end;
    last.hasLongStatement ||= hasLongStatement;
  } else {
    // A part of a string keeps the whole of it in memory, and a clone does not.
    tasks.push({ ...passageOf(statement), ...structuredClone(meaning), hasLongStatement });
  }
}
