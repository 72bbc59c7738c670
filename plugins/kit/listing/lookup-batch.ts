import type { Database, Lookup, QueryResult } from '../../../core/api/index.ts';

/** Gathers the lookups that are asked for before any is awaited, and sends them together. If one fails, all do. */
export class LookupBatch {
  private readonly database: Pick<Database, 'lookUp'>;
  private gathering: { lookups: Lookup[]; results: Promise<QueryResult[]> } | undefined;

  constructor(database: Pick<Database, 'lookUp'>) {
    this.database = database;
  }

  async add(lookup: Lookup): Promise<QueryResult> {
    if (!this.gathering) {
      const lookups: Lookup[] = [];
      this.gathering = { lookups, results: this.sendLater(lookups) };
    }
    const position = this.gathering.lookups.length;
    this.gathering.lookups.push(lookup);
    const results = await this.gathering.results;
    return results[position]!;
  }

  private async sendLater(lookups: readonly Lookup[]): Promise<QueryResult[]> {
    // The caller goes on adding until it awaits.
    await Promise.resolve();
    this.gathering = undefined;
    return this.database.lookUp(lookups);
  }
}
