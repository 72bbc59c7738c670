// Times run from writing keys to the pseudo-terminal until the screen shows their effect.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { keys, openTerminal } from '../support/terminal.ts';
import { median } from './measure.ts';

type Row = { work: string; milliseconds: number; target?: number };

const DATABASE = 'tusq_bench_prompt';
const TABLES = 10_000;
const TABLES_PER_TRANSACTION = 500;
const TAB_RUNS = 15;
const SESSIONS = 9;
const TYPED = "select id, 'some text' from table_1 where id between 10 and 20 order by 1";

const TABS = [
  { work: 'Tab, one of 10,000 tables', typed: 'select * from table_9999', shows: /table_9999 $/ },
  { work: 'Tab, a menu of 10,000 tables', typed: 'select * from tab', shows: /1-10 of/ },
  { work: 'Tab, a loose match among 10,000 tables', typed: 'select * from tb999', shows: /1-10 of/ },
  { work: 'Tab, a loose match of all 10,000 tables', typed: 'select * from tb', shows: /1-10 of/ },
  { work: 'Tab, a table outside the search path', typed: 'select * from ord', shows: /sales\.orders $/ },
  { work: 'Tab, a function with its arguments', typed: 'select jsonb_pa', shows: /jsonb_path_/ },
  { work: 'Tab, a menu of every built-in function', typed: 'drop function if exists ', shows: /1-10 of/ },
  { work: 'Tab, expanding a star', typed: 'delete from table_77 returning *', shows: /id, name$/ },
  { work: 'Tab, a column through an alias', typed: 'select * from table_77 t where t.na', shows: /t\.name $/ },
];

async function run(env, database, statements) {
  const client = new pg.Client({ host: env.PGHOST, port: env.PGPORT, user: env.PGUSER, database });
  await client.connect();
  for (const statement of statements) await client.query(statement);
  await client.end();
}

const createTables = Array.from({ length: TABLES / TABLES_PER_TRANSACTION }, (_, batch) =>
  Array.from(
    { length: TABLES_PER_TRANSACTION },
    (_, index) => `create table table_${batch * TABLES_PER_TRANSACTION + index} (id int, name varchar(20));`,
  ).join(''),
);

async function timeTab(terminal, { typed, shows }) {
  terminal.type(typed);
  await terminal.waitFor(() => terminal.beforeCursor().endsWith(typed));
  const startedAt = performance.now();
  terminal.type(keys.tab);
  await terminal.waitFor((screen) => shows.test(terminal.beforeCursor()) || shows.test(screen));
  return performance.now() - startedAt;
}

/** Each is pressed as soon as a new session has shown its prompt and the text. */
async function measureFirstTabs(open) {
  const rows: Row[] = [];
  for (const tab of TABS) {
    const times: number[] = [];
    for (let done = 0; done < SESSIONS; done += 1) {
      const terminal = open();
      try {
        await terminal.waitForPrompt();
        times.push(await timeTab(terminal, tab));
      } finally {
        terminal.kill();
        await terminal.waitForExit();
      }
    }
    rows.push({ work: `a session's first ${tab.work}`, milliseconds: median(times), target: 100 });
  }
  return rows;
}

async function measure(terminal) {
  async function time(act, isDone) {
    const startedAt = performance.now();
    act();
    await terminal.waitFor(isDone);
    return performance.now() - startedAt;
  }
  const press = (key, isDone) => time(() => terminal.type(key), isDone);
  const clear = () => press(keys.ctrl('c') + keys.ctrl('l'), /^\w+=#$/);

  async function typing() {
    const times: number[] = [];
    for (let length = 1; length <= TYPED.length; length += 1)
      times.push(await press(TYPED[length - 1], () => terminal.beforeCursor().endsWith(`# ${TYPED.slice(0, length)}`)));
    await clear();
    return median(times);
  }

  await terminal.waitForPrompt();
  const rows: Row[] = [];
  rows.push({ work: 'key to echo', milliseconds: await typing(), target: 10 });
  for (const tab of TABS) {
    const times: number[] = [];
    for (let done = 0; done < TAB_RUNS; done += 1) {
      // A statement empties the cache, so each Tab reads the catalog.
      await press(`select 1;${keys.enter}`, /\(1 row\)\s+\w+=#$/);
      times.push(await timeTab(terminal, tab));
      await clear();
    }
    rows.push({ work: tab.work, milliseconds: median(times), target: 100 });
  }

  const script = `${"insert into table_1 values (1, 'pasted');\n".repeat(5000)}-- end\n`;
  rows.push({
    work: 'showing a paste of 5,000 lines',
    milliseconds: await time(() => terminal.paste(script), '-- end'),
  });
  rows.push({ work: 'key to echo after that paste', milliseconds: await typing(), target: 10 });
  return rows;
}

/** `env` has the PG variables of a running server. Gives medians, and the targets of those that have one. */
export async function measurePrompt(env) {
  await run(env, 'postgres', [`drop database if exists ${DATABASE}`, `create database ${DATABASE}`]);
  await run(env, DATABASE, [...createTables, 'create schema sales create table orders ()', 'analyze']);
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-bench-'));
  fs.writeFileSync(`${home}/.psql_history`, Array.from({ length: 500 }, (_, n) => `select ${n};\n`).join(''));
  const workspace = { home, env: () => ({ PATH: process.env.PATH, ...env, HOME: home, PGDATABASE: DATABASE }) };
  const open = () => openTerminal(workspace, ['-X'], { columns: 120, rows: 40 });
  const terminal = open();
  try {
    return [...(await measure(terminal)), ...(await measureFirstTabs(open))];
  } finally {
    terminal.kill();
    fs.rmSync(home, { recursive: true, force: true });
    await run(env, 'postgres', [`drop database ${DATABASE} with (force)`]);
  }
}
