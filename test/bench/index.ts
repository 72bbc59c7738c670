// `npm run bench [-- PATTERN]`. docs/performance.md describes the method and holds the figures.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { psql } from '../support/psql.ts';
import { startServer } from '../support/server.ts';
import { BIG_TABLES_CONTENT, bigTables, dump, inserts, rowsQuery, SCHEMA, selects, smallTables, sums } from './data.ts';
import { delayingProxy } from './delaying-proxy.ts';
import { digest, mean, measure, median, printHeading, printRow } from './measure.ts';
import { measurePrompt } from './prompt.ts';
import { startSecureServer } from './secure-server.ts';
import { measureViewer } from './viewer.ts';

if (!psql || !fs.existsSync('/usr/bin/time'))
  throw new Error("the benchmark needs Debian's packages postgresql-client and time");
const wanted = new RegExp(process.argv[2] ?? '', 'i');
const tusq = [path.resolve('bin/tusq.js')];

const server = await startServer({
  settings: { shared_buffers: '1GB', max_wal_size: '8GB', autovacuum: 'off', synchronize_seqscans: 'off' },
});
process.on('exit', () => server.stop()).on('SIGINT', () => process.exit(130));
const cwd = server.root;
const env = { PATH: process.env.PATH, HOME: cwd, LC_ALL: 'C.UTF-8', ...server.env, PGHOST: server.root };
const sql = (...commands) =>
  execFileSync(psql, ['-Xq', ...commands.flatMap((command) => ['-c', command])], { env, cwd });
const file = (name, content) => (fs.writeFileSync(`${cwd}/${name}`, content), name);

sql(
  SCHEMA,
  'vacuum freeze',
  '\\copy plain to rows.tsv',
  '\\copy plain to rows.csv csv header',
  `\\copy (select row_to_json(plain) from plain) to rows.jsonl`,
  'checkpoint',
);
execFileSync(tusq[0], ['export', 'plain', '-o', 'rows.parquet'], { env, cwd });
file('small.sql', smallTables(200));
const proxy = await delayingProxy(server.port, 10);
const slowProxy = await delayingProxy(server.port, 50);
sql(
  'create table owner (id int primary key)',
  'create table pet (id int primary key, owner int references owner, age int check (age >= 0))',
);

const secureServer = await startSecureServer(cwd);
process.on('exit', () => secureServer.stop());
const secureTarget = `port=${secureServer.port} password=secret`;
execFileSync(psql, ['-Xq', '-h', secureServer.root, secureTarget, '-c', "alter role postgres password 'secret'"], {
  env,
});

function prepareBigDump() {
  if (!fs.existsSync(`${cwd}/big.sql`)) {
    for (const part of bigTables(fs.readFileSync(`${cwd}/rows.tsv`))) fs.appendFileSync(`${cwd}/big.sql`, part);
  }
  sql('set client_min_messages = error', 'drop schema if exists big cascade', 'checkpoint');
}

const SMALL_STATEMENTS = 30_000;
const RACES = [
  { work: '1M rows, aligned', target: 0.5, args: ['-c', 'table plain'] },
  { work: '1M rows, CSV', target: 0.85, args: ['--csv', '-c', 'table plain'] },
  { work: '1M rows, CSV, over TCP', target: 0.85, args: ['-h', '127.0.0.1', '--csv', '-c', 'table plain'] },
  { work: '1M rows, unaligned', target: 1, args: ['-A', '-c', 'table plain'] },
  { work: '1M rows, expanded', target: 1, args: ['-x', '-c', 'table plain'] },
  { work: '1M rows, mostly non-ASCII', target: 1, args: ['-c', 'table worldly'] },
  { work: '`\\copy` in', target: 1.15, args: ['-c', '\\copy target from rows.tsv'] },
  { work: '`\\copy` out', target: 1.15, args: ['-c', '\\copy plain to pstdout'] },
  ...[
    { work: '`select n;`', target: 1.2, args: ['-f', file('selects.sql', selects(SMALL_STATEMENTS))] },
    { work: '`select n;`, over TCP', target: 1.1, args: ['-h', '127.0.0.1', '-f', 'selects.sql'] },
    {
      work: '`select n;`, over TCP, into a pipe',
      target: 1.2,
      throughPipe: true,
      args: ['-h', '127.0.0.1', '-f', 'selects.sql'],
    },
    {
      work: '`select n + 1;`, over TCP, into a pipe',
      throughPipe: true,
      args: ['-h', '127.0.0.1', '-f', file('sums.sql', sums(SMALL_STATEMENTS))],
    },
  ].map((row) => ({ ...row, work: `${SMALL_STATEMENTS.toLocaleString('en')} ${row.work}` })),
  { work: '50,000 INSERTs in a transaction', target: 0.6, args: ['-f', file('inserts.sql', inserts(50_000))] },
  {
    work: '2,000 INSERTs, 10 ms round trip',
    target: 0.05,
    runs: 3,
    args: ['-h', '127.0.0.1', '-p', String(proxy.port), '-f', file('few.sql', inserts(2000))],
  },
  {
    work: '`\\d TABLE`, 50 ms round trip',
    target: 0.6,
    args: ['-h', '127.0.0.1', '-p', String(slowProxy.port), '-c', '\\d pet'],
  },
  {
    work: 'A dump of 200 small tables under `-1`, 10 ms round trip',
    target: 0.08,
    runs: 3,
    before: () => sql('set client_min_messages = error', 'drop schema if exists small cascade'),
    args: ['-h', '127.0.0.1', '-p', String(proxy.port), '-1', '-v', 'ON_ERROR_STOP=1', '-f', 'small.sql'],
  },
  {
    work: 'A 200 MB dump of 8 tables and 24 indexes, with `run --jobs 2`',
    target: 0.8,
    runs: 5,
    before: prepareBigDump,
    subcommand: ['run'],
    args: ['--jobs', '2', 'big.sql'],
    rival: [psql, '-X', '-v', 'ON_ERROR_STOP=1', '-f', 'big.sql'],
    result: () => sql(...BIG_TABLES_CONTENT).toString(),
  },
  ...[
    { work: "`-c 'select 1'`", target: 1.8, args: ['-c', 'select 1'] },
    { work: "`-c 'select 1'` over TCP", target: 1.8, args: ['-h', '127.0.0.1', '-c', 'select 1'] },
    {
      work: "`-c 'select 1'` with TLS and SCRAM",
      target: 2.2,
      args: ['-h', '127.0.0.1', secureTarget, '-c', 'select 1'],
    },
    { work: "`query 'select 1'`", target: 2.4, subcommand: ['query'], args: ['select 1'] },
    { work: "`-c '\\! true'`", target: 2.4, args: ['-c', '\\! true'] },
  ].map((row) => ({ ...row, work: `${row.work}, against \`node -e 0\``, runs: 41, rival: ['node', '-e', '0'] })),
  ...['csv', 'jsonl', 'parquet'].map((extension) => ({
    work: `\`\\import\` of ${extension}, against psql's \`\\copy\` of the CSV`,
    target: 2,
    runs: 5,
    args: ['-c', `\\import rows.${extension} target`],
    rival: [psql, '-X', '-c', '\\copy target from rows.csv csv header'],
  })),
  {
    work: '`import --rejects` with one bad row in a million, against a clean `import`',
    target: 2,
    runs: 5,
    subcommand: ['import', '--rejects=rejects.csv'],
    args: ['-q', 'one-bad.csv', 'target'],
    before: writeOneBadRow,
    status: 4,
    rival: [...tusq, 'import', '-Xq', 'rows.csv', 'target'],
  },
];

/** The worst place for a bad row is the end, and the worst kind is one that only the server refuses. */
function writeOneBadRow() {
  if (fs.existsSync(`${cwd}/one-bad.csv`)) return;
  fs.copyFileSync(`${cwd}/rows.csv`, `${cwd}/one-bad.csv`);
  fs.appendFileSync(`${cwd}/one-bad.csv`, '0,hash,label,1.00,2000-01-01,perhaps\n');
}

/** The two run in turn, so that a change in the machine's load falls on both. */
async function race({
  work,
  target = '',
  args,
  runs = 7,
  subcommand = [],
  rival = undefined,
  before = undefined,
  result = undefined,
  status = 0,
  throughPipe = false,
}) {
  const pairs = [];
  const results = new Set();
  for (let run = 0; run < runs; run += 1) {
    const pair = [];
    for (const [name, command] of [
      ['ours', [...tusq, ...subcommand, '-X', ...args]],
      ['theirs', rival ?? [psql, '-X', ...args]],
    ]) {
      sql('truncate target');
      before?.();
      fs.rmSync(`${cwd}/${name}`, { force: true });
      const expected = name === 'ours' ? status : 0;
      pair.push(await measure(command, { env, cwd, output: `${cwd}/${name}`, throughPipe, expected }));
      results.add(result?.());
    }
    if (results.size > 1) throw new Error(`the results differ: ${work}`);
    if (!rival && (await digest(`${cwd}/ours`)) !== (await digest(`${cwd}/theirs`)))
      throw new Error(`the outputs differ: ${work}`);
    pairs.push(pair);
  }
  const sides = [pairs.map(([ours]) => ours), pairs.map(([, theirs]) => theirs)];
  const ratio = median(pairs.map(([ours, theirs]) => ours.seconds / theirs.seconds));
  printRow([work, ...sides.map(timeAndMemory), ratio.toFixed(2), target, ...sides.map(processorTime)]);
}

function timeAndMemory(runs) {
  const seconds = median(runs.map((run) => run.seconds));
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  return `${seconds.toFixed(3)} s, ${megabytes.toFixed(0)} MB`;
}

function processorTime(runs) {
  const milliseconds = (kind) => Math.round(1000 * mean(runs.map((run) => run[kind])));
  return `${milliseconds('user')} + ${milliseconds('system')} ms`;
}

const FORMATS = [
  'aligned',
  'wrapped',
  'unaligned',
  'csv',
  'html',
  'asciidoc',
  'latex',
  'latex-longtable',
  'troff-ms',
  'json',
  'jsonl',
  'markdown',
];
const longStatement = (megabytes) =>
  file(`long-${megabytes}.sql`, `select length('${`${'x'.repeat(99)}\n`.repeat(megabytes * 10_000)}');`);
const EXPORT_WORKBOOK = ['export', 'select * from plain limit 500000', '-o', 'rows.xlsx'];
function importWorkbook() {
  if (!fs.existsSync(`${cwd}/rows.xlsx`)) execFileSync(tusq[0], EXPORT_WORKBOOK, { env, cwd });
  return ['-c', '\\import rows.xlsx target'];
}
const EXPORT_PARQUET = ['export', 'select plain.* from plain, generate_series(1, 5)', '-o', 'many.parquet'];
function importParquet() {
  if (!fs.existsSync(`${cwd}/many.parquet`)) execFileSync(tusq[0], EXPORT_PARQUET, { env, cwd });
  return ['-c', '\\import many.parquet target'];
}
const LOADS = [
  { work: 'exporting 5M rows as Parquet', subcommand: EXPORT_PARQUET, args: () => [] },
  { work: 'importing 5M rows of Parquet', args: importParquet },
  { work: 'exporting a workbook of 500,000 rows', subcommand: EXPORT_WORKBOOK, args: () => [] },
  { work: 'importing a workbook of 500,000 rows', args: importWorkbook },
  { work: '2.5M rows, aligned', args: () => ['-c', rowsQuery(2_500_000)] },
  ...FORMATS.map((format) => ({
    work: `10M rows, ${format}`,
    args: () => ['-P', `format=${format}`, '-c', rowsQuery(10_000_000)],
  })),
  { work: '10M rows, expanded', args: () => ['-x', '-c', rowsQuery(10_000_000)] },
  { work: 'restoring a 1 GB dump from a pipe', args: () => ['-v', 'ON_ERROR_STOP=1'], feed: () => dump(1000) },
  ...[25, 100].map((size) => ({ work: `a statement of ${size} MB`, args: () => ['-f', longStatement(size)] })),
  ...[150, 600].map((size) => ({
    work: `a field of ${size} MB`,
    args: () => ['-c', `select repeat(repeat('x', 1000), ${size * 1000})`],
  })),
];

const chosen = (items) => items.filter(({ work }) => wanted.test(work));
console.log(
  `${os.cpus().length} x ${os.cpus()[0].model}, Node ${process.versions.node}, ${execFileSync(psql, ['--version']).toString().trim()}`,
);
printHeading(['work', 'tusq', 'psql', 'ratio', 'target', "tusq's processor time", "psql's"]);
for (const item of chosen(RACES)) await race(item);
printHeading(['work', 'time', 'peak memory']);
for (const { work, subcommand = [], args, feed } of chosen(LOADS)) {
  const { seconds, megabytes } = await measure([...tusq, ...subcommand, '-X', ...args()], { env, cwd, feed: feed?.() });
  printRow([work, `${seconds.toFixed(1)} s`, `${megabytes.toFixed(0)} MB`]);
}
if (wanted.test('prompt')) {
  printHeading(['at the prompt', 'time', 'target']);
  for (const { work, milliseconds, target } of await measurePrompt(server.env)) {
    printRow([work, `${milliseconds.toFixed(1)} ms`, target ? `${target} ms` : '']);
  }
}
if (wanted.test('viewer')) {
  printHeading(['in the viewer, on a million rows', 'figure', 'target']);
  for (const row of await measureViewer(server.env)) printRow(row);
}
process.exit(0);
