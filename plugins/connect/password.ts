import type { PasswordMethod, Shell } from 'tusq';
import { command } from 'tusq/kit';

const SECRET = { unlisted: true, secret: true };
const LOOKUP = { unlisted: true, lookup: true };
const DEFAULT_ITERATIONS = 4096;

export const password = command({
  name: 'password',
  summary: "Change a role's password. Only its hash is sent to the server.",
  args: { role: { lex: 'identifier', trimSemicolons: true, complete: 'role' } },
  async run(context) {
    const { args, database, input, interruption, sql, fail } = context;
    const connection = database.connection ?? fail('You are currently not connected to a database.');
    const role = args.role ?? (await queryValue('SELECT CURRENT_USER', context));
    const ask = async (question: string): Promise<string> => {
      const answer = await input.ask(question, { secret: true });
      return interruption.requested ? fail() : (answer ?? '');
    };
    const chosen = await ask(`Enter new password for user "${role}": `);
    const repeated = await ask('Enter it again: ');
    if (chosen !== repeated) fail("Passwords didn't match.");

    const method = await methodFor(role, context);
    const hash = await connection.hashPassword(chosen, method);
    await database.query(`ALTER USER ${sql.quoteIdentifier(role)} PASSWORD ${sql.quoteLiteral(hash)}`, [], SECRET);
  },
});

async function methodFor(role: string, shell: Shell): Promise<PasswordMethod> {
  const name = await queryValue('SHOW password_encryption', shell);
  if (name === 'md5') return { name, role };
  if (name !== 'scram-sha-256') return shell.fail(`unrecognized password encryption algorithm "${name}"`);
  return { name, iterations: Number(shell.database.reported('scram_iterations') ?? DEFAULT_ITERATIONS) };
}

async function queryValue(query: string, { database }: Shell): Promise<string> {
  const { rows } = await database.query(query, [], LOOKUP);
  return rows[0]?.[0] ?? '';
}
