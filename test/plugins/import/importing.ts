import { useWorkspace } from '../../support/workspace.ts';

const SHOW = `select string_agg(attname || ' ' || atttypid::regtype, ', ' order by attnum)
  from pg_attribute where attrelid = to_regclass('t') and attnum > 0;
  select to_regclass('t') is not null as made \\gset
  \\if :made \\\\ table t; drop table t; \\endif`;

/** The options that the hint of a refusal offers. */
export const optionsIn = (printed) =>
  printed.match(/\bUse --.*/)?.[0].match(/--[a-z-]+(=('[^']*'|[^\s,]+|,))?( --no-header| --(skip|footer)=\d+)?/g);

/** Takes out the notices of what was left out, for tests that are about the table. */
export const withoutNotices = (printed) => printed.replace(/^\S+: (left out |only sheet ).*\n/gm, '');

/** A workspace with ways to import many files in one process. */
export function useImporting() {
  const workspace = useWorkspace();

  /** Imports each file into a table `t` of its own, and gives what each printed: messages, the types and the rows. */
  async function importEach(jobs) {
    const steps = jobs.map(({ name, content, flags = '', before = '' }) => {
      workspace.write(name, content);
      return `${before};\n\\import ${name} t ${flags}\n${SHOW}\n\\echo ===\n`;
    });
    const printed = (await workspace.script(steps.join(''), '-qAt -P null=NULL')).split('===\n');
    return jobs.map((_, index) => printed[index].trim());
  }

  /** The same for files by name, with the same options for all. */
  async function imported(files: Record<string, string | Buffer>, options = {}) {
    const printed = await importEach(Object.entries(files).map(([name, content]) => ({ name, content, ...options })));
    return Object.fromEntries(Object.keys(files).map((name, index) => [name, withoutNotices(printed[index])]));
  }

  return { ...workspace, importEach, imported };
}
