// `npm run picture` types at the real prompt and draws the screen as docs/prompt.svg.
import fs from 'node:fs';
import pg from 'pg';
import { startServer } from '../support/server.ts';
import { keys, openTerminal } from '../support/terminal.ts';

const CELL = { width: 9, height: 20 };
const MARGIN = 16;
const BACKGROUND = '#1e222a';
const FOREGROUND = '#d7dae0';
const PALETTE = ['#1e222a', '#e06c75', '#98c379', '#e5c07b', '#61afef', '#c678dd', '#56b6c2', '#d7dae0', '#7f848e'];

const SHOP = `
  create table customers (id int primary key, name text, city text, country text, created date);
  create table orders (id int primary key, customer_id int references customers, total numeric);
  insert into customers values (1, 'Corner Books', 'Leeds'), (2, 'Café Lumière', 'Lyon');
  insert into orders values (1, 1, 120.50), (2, 2, 89.90), (3, 1, 42.00)`;

async function session(terminal) {
  await terminal.waitForPrompt();
  terminal.type('select c.name, sum(o.total) -- who spends most?\r');
  terminal.type('from customers c join orders o on o.customer_id = c.id\rgroup by 1 order by 2 desc;\r');
  await terminal.waitFor(/\(2 rows\)\n\nshop=#$/);
  terminal.type("select * from customers c\rwhere c.name like 'C%' and c.c");
  await terminal.waitFor('and c.c');
  terminal.type(keys.tab);
  await terminal.waitFor(/city +column/);
  terminal.type(keys.tab);
  await terminal.waitFor('> city');
}

/** The cells of a row, as runs of one style. */
function runsOf(line) {
  const runs: { column: number; text: string; style: string; isInverse: boolean }[] = [];
  for (let column = 0; column < line.length; column += 1) {
    const cell = line.getCell(column);
    const isInverse = !!cell.isInverse();
    const fill = isInverse ? BACKGROUND : (PALETTE[cell.getFgColor()] ?? FOREGROUND);
    const style = `fill="${fill}"${cell.isBold() ? ' font-weight="bold"' : ''}${cell.isDim() ? ' opacity=".55"' : ''}`;
    if (runs.at(-1)?.style !== style) runs.push({ column, text: '', style, isInverse });
    runs.at(-1)!.text += cell.getChars() || ' ';
  }
  return runs;
}

const x = (column) => MARGIN + column * CELL.width;
const y = (row) => MARGIN + row * CELL.height;
const box = (column, row, length) =>
  `<rect x="${x(column)}" y="${y(row)}" width="${length * CELL.width}" height="${CELL.height}" fill="${FOREGROUND}"/>`;

/** Each word is placed and sized itself, so the columns line up in any font. */
function drawRun({ column, text, style, isInverse }, row) {
  const words = [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const place = `x="${x(column + index)}" y="${y(row) + 15}" textLength="${word.length * CELL.width}"`;
    return `<text ${place} ${style}>${word.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</text>`;
  });
  return [...(isInverse ? [box(column, row, text.length)] : []), ...words];
}

function draw({ emulator, screen, cursor }) {
  const rows = screen().split('\n').length;
  const lines = Array.from({ length: rows }, (_, row) => emulator.buffer.active.getLine(row));
  const size = `width="${x(emulator.cols) + MARGIN}" height="${y(rows) + MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, monospace" font-size="15">`,
    '<title>The tusq prompt, with syntax colour and a completion menu</title>',
    `<rect ${size} rx="8" fill="${BACKGROUND}"/>`,
    ...lines.flatMap((line, row) => runsOf(line).flatMap((run) => drawRun(run, row))),
    box(cursor().column, cursor().row, 1),
    '</svg>\n',
  ].join('\n');
}

const server = await startServer();
process.on('exit', () => server.stop());
for (const [database, sql] of [
  ['postgres', 'create database shop'],
  ['shop', SHOP],
]) {
  const client = new pg.Client({ host: server.env.PGHOST, port: server.port, user: 'postgres', database });
  await client.connect();
  await client.query(sql);
  await client.end();
}
const env = () => ({ ...server.env, HOME: server.root, LC_ALL: 'C.UTF-8', PGDATABASE: 'shop' });
const terminal = openTerminal({ home: server.root, env }, ['-X', '-q'], { columns: 72 });
await session(terminal);
fs.writeFileSync('docs/prompt.svg', draw(terminal));
terminal.kill();
