import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { describe, expect, test } from 'vitest';
import { psql } from '../../support/psql.ts';
import { installationOf } from '../../support/server.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { script, run, env } = useWorkspace();

const commandsIn = (text) => [...text.matchAll(/^Command: +(.*)/gm)].map(([, name]) => name);

describe('\\?', () => {
  test('lists every command in the index', async () => {
    const listed = (await script('\\?')).match(/\\[^\s[,]+/g);
    const plugins = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, '../../../dist/plugins.json'), 'utf8'));
    const names = plugins.flatMap(({ commands }) => commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
    expect(names).toContain('copy');
    expect(names.filter((name) => !listed.includes(`\\${name}`))).toEqual([]);
  });

  test('derives usage from the declaration, under the title of the plugin', async () => {
    const text = await script('\\?');
    expect(text).toMatch(/^Scripts\n {2}\\set \[NAME\] \[VALUES\]\.\.\. +Set a variable/m);
    expect(text).toMatch(/^ {2}\\i, \\include FILE +Run a script\.$/m);
    expect(text).toMatch(/^ {2}\\sf\[\+\] /m);
  });

  test.each(['commands', 'options', 'variables'])('%s is what --help gives', async (topic) => {
    expect(await script(`\\? ${topic}`)).toBe((await run([`--help=${topic}`])).stdout);
  });
});

describe('\\h', () => {
  test('gives the syntax and the page of the manual', async () => {
    expect(await script('\\help rollback to;')).toBe(`Command:     ROLLBACK TO SAVEPOINT
Description: undo the changes made since a savepoint
Syntax:
ROLLBACK [ WORK | TRANSACTION ] TO [ SAVEPOINT ] savepoint_name

URL: https://www.postgresql.org/docs/18/sql-rollback-to.html

`);
  });

  test.each([
    ['drop table', ['DROP TABLE']],
    ['Drop Ta', ['DROP TABLE', 'DROP TABLESPACE']],
    ['drop view if exists v', ['DROP VIEW']],
    ['select * from t', ['SELECT', 'SELECT INTO']],
    ['with', ['WITH']],
  ])('%s finds %j', async (subject, names) => expect(commandsIn(await script(`\\h ${subject}`))).toEqual(names));

  test('takes the whole line, and says when it knows nothing', async () => {
    expect(await script('\\h zero \\echo such')).toBe(
      'No help available for "zero \\echo such".\nTry \\h with no arguments to see available help.\n',
    );
  });

  test.skipIf(!psql)('lists the topics as psql does', async () => {
    expect(await script('\\h')).toBe(
      execaSync(psql, ['-X', '-c', '\\h'], { env: env(), stripFinalNewline: false }).stdout,
    );
  });

  test('covers every command tag of PostgreSQL 18', async () => {
    const program = fs.readFileSync(path.join(installationOf(18), 'bin/postgres'), 'latin1');
    const phrases = [...new Set(program.match(/(?<![A-Z_ ])[A-Z]{2,}( [A-Z]{2,})*(?=\0)/g))];
    // The server says which of the phrases in its executable are tags, by how it refuses an event trigger on them.
    const probe = (phrase) =>
      `create event trigger t on sql_drop when tag in ('${phrase}') execute function missing();`;
    const refusals = await script(phrases.map(probe).join('\n'));
    const tags = phrases.filter((phrase) => !refusals.includes(`filter value "${phrase}" not recognized`));
    expect(tags.length).toBeGreaterThan(150);
    expect(tags.length).toBeLessThan(250);

    const topics = commandsIn(await script('\\h *'));
    const hasTopic = (tag) =>
      topics.some(
        (topic) => topic === tag || (!/^(CREATE|ALTER|DROP) /.test(tag) && topic.split(' ')[0] === tag.split(' ')[0]),
      );
    // The server keeps these tags for its own use: no statement is written so.
    expect(tags.filter((tag) => !hasTopic(tag)).sort()).toEqual([
      'ALTER ACCESS METHOD',
      'ALTER CAST',
      'ALTER CONSTRAINT',
      'ALTER TRANSFORM',
      'CREATE CONSTRAINT',
      'CREATE ROUTINE',
      'DROP CONSTRAINT',
      'LOGIN',
    ]);
  });

  test.each([
    ['merge', 'WHEN NOT MATCHED BY SOURCE'],
    ['create table', 'WITHOUT OVERLAPS'],
    ['copy', 'REJECT_LIMIT'],
    ['update', '{ OLD | NEW } AS'],
    ['grant', 'MAINTAIN'],
    ['select', 'OF from_reference'],
    ['create sequence', 'NO MAXVALUE ]\n    [ [ NO ] CYCLE ]\n'],
  ])('%s has the newer form %s', async (subject, form) => expect(await script(`\\h ${subject}`)).toContain(form));
});

test('\\copyright names the licence', async () => expect(await script('\\copyright')).toContain('MIT License'));
