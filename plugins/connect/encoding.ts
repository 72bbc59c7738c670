import { command } from 'tusq/kit';

export const encoding = command({
  name: 'encoding',
  summary: 'Show or set the client encoding.',
  args: { name: { complete: 'encoding' } },
  async run({ args, database, output, sql }) {
    if (args.name === undefined) return output.stdout.write(`${database.encoding.name}\n`);
    const name = args.name === 'auto' ? database.connection?.localeEncoding() : args.name;
    try {
      await database.query(`SET client_encoding TO ${sql.quoteLiteral(name ?? '')}`, [], {
        unlisted: true,
        secret: false,
      });
    } catch (error) {
      if (database.connection && !database.isServerError(error)) throw error;
      // As in psql, this does not stop a script.
      output.error(`${args.name}: invalid encoding name or conversion procedure not found`);
    }
  },
});
