import pg from 'pg';
import { isInRange, parseRule, ruleNameOf } from 'tusq/grammar';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as subjects from '../../../../plugins/kit/grammar/rules/index.ts';
import { byEffort } from '../../../support/effort.ts';
import { startServer } from '../../../support/server.ts';
import { generatorFor, routesFrom, seeded } from './generate.ts';

const VERSIONS = [14, 18, 19] as const;
/** These only show that the marks for 11 to 14 are needed. Some rare forms that they lack have no mark. */
const OLD_VERSIONS = byEffort([10], [10, 13]);
const BATCH_SIZE = 100;

/** The generator calls most things `x`, so its statements find these. Nothing here is ever enabled or connected. */
const OBJECTS = `
  create role x; create table x (x int primary key); create view x_view as table x; create sequence x_sequence;
  create subscription x connection '' publication x with (connect = false, slot_name = none);
  create function x() returns event_trigger language plpgsql as 'begin end'`;

const everyPattern = [...routesFrom('statement').keys()];

test('each rule is defined once, and some command uses it', () => {
  const defined = Object.values(subjects)
    .flatMap((rules) => Object.keys(rules))
    .map(ruleNameOf);
  const used = new Set(everyPattern.flatMap((pattern) => (pattern.type === 'rule' ? pattern.name : [])));
  expect(defined.sort()).toEqual([...used].sort());
});

test('a rule with unbalanced brackets is refused', () => expect(() => parseRule('A [ B }')).toThrow('unbalanced'));

test('every branch is meant for one of the servers', () => {
  const written = new Set(VERSIONS.flatMap((version) => generatorFor(version).routes.map((route) => route.at(-1))));
  expect(everyPattern.filter((pattern) => pattern.type !== 'suggestion' && !written.has(pattern))).toEqual([]);
});

describe('the real servers', () => {
  const servers = [];
  const clients = new Map();
  beforeAll(async () => {
    for (const version of [...OLD_VERSIONS, ...VERSIONS]) {
      const server = await startServer({ version });
      servers.push(server);
      const client = new pg.Client({ host: '127.0.0.1', port: server.port, user: 'postgres' });
      await client.connect();
      clients.set(version, client);
      await client.query(OBJECTS);
    }
  });
  afterAll(async () => {
    for (const client of clients.values()) await client.end();
    for (const server of servers) server.stop();
  });

  /** The server parses all of a request before it runs any, so this has statements parsed and never run. */
  async function parserObjection(version, sql) {
    const error = await clients
      .get(version)
      .query(`select 1 / 0; ${sql}`)
      .catch((error) => error);
    return error.message === 'division by zero' ? undefined : error.message;
  }

  async function objectionsTo(version, statements) {
    const objections = [];
    for (let at = 0; at < statements.length; at += BATCH_SIZE) {
      const batch = statements.slice(at, at + BATCH_SIZE);
      if (!(await parserObjection(version, batch.join(';')))) continue;
      for (const sql of batch) objections.push({ sql, message: await parserObjection(version, sql) });
    }
    return objections.filter(({ message }) => message);
  }

  /** The error from running a statement, which is undone if it can be. */
  async function errorFrom(version, sql) {
    const client = clients.get(version);
    const attempt = () =>
      client.query(sql).then(
        () => undefined,
        (error) => error,
      );
    await client.query('begin');
    const error = await attempt();
    await client.query('rollback');
    const needsToStandAlone = error?.code === '25001';
    return (needsToStandAlone ? await attempt() : error)?.message;
  }

  test.each(VERSIONS)('%i parses the shortest statement through each branch', async (version) => {
    const { routes, write } = generatorFor(version);
    const statements = [...new Set(routes.map((route) => write(route)))];
    expect(statements.length).toBeGreaterThan(1500);
    // The parser itself objects to these combinations, which the notation cannot rule out.
    const combination = /^(duplicate trigger events|WITH TIES cannot be specified without ORDER BY)/;
    const objections = await objectionsTo(version, statements);
    expect(objections.filter(({ message }) => !combination.test(message))).toEqual([]);
  });

  test.each(VERSIONS)('%i finds no syntax error in random statements', async (version) => {
    const { routes, write } = generatorFor(version);
    const random = seeded(version);
    const statements = Array.from({ length: 1500 }, () => write(routes[Math.floor(random() * routes.length)], random));
    const objections = await objectionsTo(version, statements);
    expect(objections.filter(({ message }) => message.startsWith('syntax error'))).toEqual([]);
  });

  // Options pass the parser under any name, so the statements that have some are run.
  test.each(VERSIONS)('%i knows each option', async (version) => {
    const { routes, write } = generatorFor(version);
    const takesOptions =
      /^(explain|vacuum|analyze|copy|reindex|repack|cluster|checkpoint|wait|\w+ \w+tion|\w+ view) .*\(/;
    const statements = new Set(routes.map((route) => write(route)).filter((sql) => takesOptions.test(sql)));
    expect(statements.size).toBeGreaterThan(100);
    const unknown = [];
    for (const sql of statements) {
      const message = (await errorFrom(version, sql)) ?? '';
      // The generator's values mean nothing, so a complaint about one is expected.
      if (/unrecognized|not recognized/.test(message) && !/"[1x]"$/.test(message)) unknown.push(`${sql}: ${message}`);
    }
    expect(unknown).toEqual([]);
  });

  // Where both parsers take a form, one server must fail where the other does not.
  test('refuse each form that is marked for other versions', async () => {
    const generators = new Map(VERSIONS.map((version) => [version, generatorFor(version)]));
    const marks = everyPattern.filter((pattern) => pattern.type === 'versioned');
    expect(marks.length).toBeGreaterThan(100);
    const unproven = [];
    for (const mark of marks) {
      const inside = VERSIONS.find((version) => isInRange(version, mark));
      const outside = [...OLD_VERSIONS, ...VERSIONS].findLast((version) => !isInRange(version, mark));
      const { routes, write } = generators.get(inside);
      const route = routes.find((each) => each.at(-1) === mark);
      const sql = write(route);
      if (await parserObjection(outside, sql)) continue;
      const refusal = await errorFrom(outside, sql);
      const usual = await errorFrom(inside, sql);
      if (!refusal || refusal === usual) unproven.push(`${sql}: ${refusal}`);
    }
    expect(unproven).toEqual([]);
  });
});
