import type { Request } from '../engine/request.ts';
import { phrase, section } from '../engine/text.ts';
import type { Footer, Relation } from './relation.ts';

// Rules and triggers, and views, which are made of a rule.

/** A line, and the catalog's letter for when its rule or trigger fires. */
interface Firing {
  readonly firing: string;
  readonly line: string;
}

const byFiring = (headings: Readonly<Record<string, string>>, all: readonly Firing[]): string[] =>
  Object.entries(headings).flatMap(([letter, heading]) =>
    section(
      heading,
      all.filter(({ firing }) => firing === letter).map(({ line }) => line),
    ),
  );

async function rulesOf({ oid }: Relation, request: Request): Promise<Firing[]> {
  const rows = await request.rows(
    { firing: 'ev_enabled', definition: 'pg_get_ruledef(oid, true)' },
    `from pg_rewrite where ev_class = $1 and rulename <> '_RETURN' order by rulename`,
    [oid],
  );
  return rows.map(({ firing, definition }) => ({ firing, line: definition.replace(/^CREATE RULE |;$/g, '') }));
}

const RULE_HEADINGS = {
  O: 'Rules:',
  D: 'Disabled rules:',
  A: 'Rules firing always:',
  R: 'Rules firing on replica only:',
};

export const tableRules: Footer = {
  kinds: 'rpf',
  when: ({ hasRules }) => hasRules,
  lines: async (relation, request) => byFiring(RULE_HEADINGS, await rulesOf(relation, request)),
};

export const viewDefinition: Footer = {
  kinds: 'vm',
  when: (_, { verbose }) => verbose,
  async lines({ oid }, request) {
    const rows = await request.rows({ query: 'pg_get_viewdef($1::oid, true)' }, '', [oid]);
    return section(
      'View definition:',
      rows.map(({ query }) => query),
      '',
    );
  },
};

export const viewRules: Footer = {
  kinds: 'vm',
  when: (_, { verbose }) => verbose,
  async lines(relation, request) {
    const lines = (await rulesOf(relation, request)).map(({ line }) => line);
    return section('Rules:', lines, ' ');
  },
};

const TRIGGER_HEADINGS = {
  O: 'Triggers:',
  D: 'Disabled user triggers:',
  internal: 'Disabled internal triggers:',
  A: 'Triggers firing always:',
  R: 'Triggers firing on replica only:',
};

/** The partitioned table on which an inherited trigger was declared. */
const DECLARED_ON = `case when t.tgparentid <> 0 then (
  select above.relid from pg_partition_ancestors(t.tgrelid) with ordinality above (relid, distance)
  join pg_trigger origin on origin.tgrelid = above.relid and origin.tgname = t.tgname and origin.tgparentid = 0
  order by above.distance limit 1) end`;

export const triggers: Footer = {
  when: ({ hasTriggers }) => hasTriggers,
  async lines({ oid }, request) {
    // Before 15, the copies of a user's trigger on partitions are marked as internal.
    const isCopy = request.majorVersion < 15 ? 't.tgparentid <> 0 and t.tgconstrrelid = 0' : 'false';
    const rows = await request.rows(
      {
        firing: `case when t.tgisinternal and t.tgenabled = 'D' then 'internal' else t.tgenabled::text end`,
        definition: 'pg_get_triggerdef(t.oid, true)',
        declaredOn: DECLARED_ON,
      },
      `from pg_trigger t where t.tgrelid = $1 and (not t.tgisinternal or t.tgenabled = 'D' or ${isCopy})
        order by t.tgname`,
      [oid],
    );
    const lines = rows.map(({ firing, definition, declaredOn }) => ({
      firing,
      line: phrase(
        ', ',
        definition.replace(/^CREATE (CONSTRAINT )?TRIGGER /, ''),
        declaredOn && `ON TABLE ${declaredOn}`,
      ),
    }));
    return byFiring(TRIGGER_HEADINGS, lines);
  },
};
