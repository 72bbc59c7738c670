import type { Argument } from 'tusq';
import { allOf, type Matcher } from './matchers.ts';
import type { Expression, Fields, Request, Row, Varying } from './request.ts';

export interface PatternArgument extends Pick<Argument, 'complete'> {
  readonly match: Matcher;
}

/** Takes every remaining argument. */
export interface PatternList extends Pick<Argument, 'complete'> {
  readonly matchEach: (position: number, count: number) => Matcher;
}

/** Where objects of some kind are found in the catalogs, and how a command's arguments pick among them. */
export interface Source {
  readonly from: Varying<string>;
  readonly where?: Expression;
  /** What is left without `S` or a pattern. */
  readonly userObjects?: string;
  /** The arguments, in order. */
  readonly patterns: Readonly<Record<string, PatternArgument | PatternList>>;
  readonly orderBy: Varying<string>;
}

/** The query from FROM on, and its parameters. */
export function clausesOf(source: Source, request: Request): [sql: string, parameters: string[]] {
  const parameters: string[] = [];
  const search = { request, bind: (value: string) => `$${parameters.push(value)}` };
  const matches = Object.values(source.patterns).flatMap((argument, index) =>
    'match' in argument
      ? argument.match(request.patterns[index], search)
      : request.patterns
          .slice(index)
          .map((pattern, position, { length }) => argument.matchEach(position, length)(pattern, search)),
  );
  const where = allOf([request.resolve(source.where), !request.includesSystem && source.userObjects, ...matches]);
  return [
    `from ${request.resolve(source.from)}\nwhere ${where}\norder by ${request.resolve(source.orderBy)}`,
    parameters,
  ];
}

/** The objects that are to be described one by one. It is a failure if there are none. */
export async function findAll<Of extends Fields>(
  request: Request,
  noun: string,
  source: Source,
  fields: Of,
): Promise<Row<Of>[]> {
  const rows = await request.rows(fields, ...clausesOf(source, request));
  if (rows.length > 0) return rows;
  const sought = request.pattern === undefined ? `${noun}s` : `${noun} named "${request.pattern}"`;
  return request.shell.fail(request.isOn('QUIET') ? undefined : `Did not find any ${sought}.`);
}
