import fc from 'fast-check';
import { expect, test } from 'vitest';
import { psql } from '../../support/psql.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, script, write } = useWorkspace();

test('errors follow VERBOSITY and SHOW_CONTEXT', async () => {
  const raise = "do $$ begin raise notice 'n' using hint = 'h'; end $$;";
  const output = await script(
    `${raise}\n\\set SHOW_CONTEXT always\n${raise}\n\\set VERBOSITY terse\nselect nope;\n\\set VERBOSITY sqlstate\nselect nope;`,
    '-q -f -',
  );
  expect(output).toBe(`tusq:<stdin>:1: NOTICE:  n
HINT:  h
tusq:<stdin>:3: NOTICE:  n
HINT:  h
CONTEXT:  PL/pgSQL function inline_code_block line 1 at RAISE
tusq:<stdin>:5: ERROR:  column "nope" does not exist at character 8
tusq:<stdin>:7: ERROR:  42703
`);
});

test('notifications are printed after the statement that receives them', async () => {
  expect(await script("listen a; notify a, 'hi';", '-q')).toMatch(
    /^Asynchronous notification "a" with payload "hi" received from server process with PID \d+\.\n$/,
  );
});

test.skipIf(!psql)('the position of an error is shown as psql shows it', async () => {
  const filler = fc.array(
    fc.constantFrom("'a',", "'日本語',", '\t', '\n', '\r\n', "'e\u0301',", `'${'x'.repeat(17)}',`),
    { maxLength: 25 },
  );
  const samples = fc.sample(fc.tuple(filler, filler), { seed: 4, numRuns: 500 });
  write(
    'errors.sql',
    samples.map(([before, after]) => `select ${before.join('')} nope,${after.join('')} 1;\n`).join(''),
  );
  expect(await bash('tusq -X < errors.sql')).toBe(await bash(`${psql} -X < errors.sql`));
});
