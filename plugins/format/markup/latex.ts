import type { Format, PrintJob } from 'tusq';
import { printLayout, rendered, type Layout } from '../layout.ts';
import { footersOf, isExpanded, titleOf } from '../parts.ts';
import { escaping } from './escaping.ts';

const writeCell = escaping({
  ...Object.fromEntries([...'#$%&_{}'].map((char) => [char, `\\${char}`])),
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '\\': '\\textbackslash{}',
  '^': '\\^{}',
  '~': '\\~{}',
  '\n': '\\\\',
});
const ROW_END = ' \\\\\n';
const RULE = '\\hline\n';

const when = (condition: boolean, text: string): string => (condition ? text : '');
const namesOf = (job: PrintJob): string[] => job.table.columns.map(({ name }) => rendered(job, writeCell, name));

function columnSpec(specs: readonly string[], border: number): string {
  return when(border >= 2, '| ') + specs.join(when(border > 0, ' | ')) + when(border >= 2, ' |');
}

function tabular(job: PrintJob, spec: string, closingRule: boolean): { opening: string; end: string } {
  const title = titleOf(job);
  const footers = footersOf(job, !isExpanded(job)).map((footer) => rendered(job, writeCell, footer) + ROW_END);
  return {
    opening: `${title === undefined ? '' : `\\begin{center}\n${rendered(job, writeCell, title)}\n\\end{center}\n\n`}\\begin{tabular}{${spec}}\n`,
    end: `${when(closingRule, RULE)}\\end{tabular}\n\n\\noindent ${footers.join('')}\n`,
  };
}

function tableLayout(job: PrintJob): Layout {
  const { border, tuplesOnly } = job.options;
  const names = namesOf(job);
  const { opening, end } = tabular(
    job,
    columnSpec(
      job.table.columns.map(({ align }) => align[0]!),
      border,
    ),
    border === 2,
  );
  const header = when(border >= 2, RULE) + names.map((name) => `\\textit{${name}}`).join(' & ') + ROW_END + RULE;
  return {
    start: opening + when(!tuplesOnly, header),
    beforeCell: () => '',
    afterCell: (column) => (column < names.length - 1 ? ' & ' : ROW_END + when(border >= 3, RULE)),
    end,
    writeCell,
  };
}

function recordLayout(job: PrintJob): Layout {
  const { border, tuplesOnly } = job.options;
  const names = namesOf(job);
  const isBoxed = border >= 2;
  const { opening, end } = tabular(job, isBoxed ? '|c|l|' : border === 1 ? 'c|l' : 'cl', isBoxed);
  const heading = (record: number): string =>
    `${when(isBoxed, RULE)}\\multicolumn{2}{${isBoxed ? '|c|' : 'c'}}{\\textit{Record ${record}}}${ROW_END}`;
  return {
    start: opening,
    beforeRow: (record) => when(!tuplesOnly, heading(record)) + when(border > 0, RULE),
    beforeCell: (column) => `${names[column]} & `,
    afterCell: () => ROW_END,
    end,
    writeCell,
  };
}

/** `tableattr` gives the widths of the left-aligned columns, and its last one serves for the rest. */
function longtableSpecs({ table, options }: PrintJob): string[] {
  const widths = options.tableAttributes?.match(/[^ \t\n]+/g) ?? [];
  let used = 0;
  return table.columns.map(({ align }) => {
    const width = align === 'left' ? (widths[used++] ?? widths.at(-1)) : undefined;
    return width === undefined ? align[0]! : `p{${width}\\textwidth}`;
  });
}

function longtableHeading(job: PrintJob): string {
  const { border } = job.options;
  const names = namesOf(job).map((name) => `\\small\\textbf{\\textit{${name}}}`);
  const header = when(border >= 2, '\\toprule\n') + names.join(' & ') + ROW_END;
  const heads = `${header}\\midrule\n\\endfirsthead\n${header}${when(border < 3, '\\midrule\n')}\\endhead\n`;
  if (job.table.title === undefined)
    return heads + when(border >= 2, '\\bottomrule\n\\endfoot\n\\bottomrule\n\\endlastfoot\n');
  const title = rendered(job, writeCell, job.table.title);
  const caption = (short: string): string => `${when(border === 2, '\\bottomrule\n')}\\caption[${short}]{${title}}\n`;
  return `${heads}${caption(`${title} (Continued)`)}\\endfoot\n${caption(title)}\\endlastfoot\n`;
}

function longtableLayout(job: PrintJob): Layout {
  const { border, tuplesOnly } = job.options;
  const lastColumn = job.table.columns.length - 1;
  return {
    start: `\\begin{longtable}{${columnSpec(longtableSpecs(job), border)}}\n${when(!tuplesOnly, longtableHeading(job))}`,
    beforeCell: () => '\\raggedright{',
    afterCell: (column) => (column < lastColumn ? '}\n&\n' : `} \\tabularnewline\n${when(border >= 3, ` ${RULE}`)}`),
    end: '\\end{longtable}\n',
    writeCell,
  };
}

export const latex: Format = {
  name: 'latex',
  print: (job) => printLayout(job, isExpanded(job) ? recordLayout(job) : tableLayout(job)),
};

export const latexLongtable: Format = {
  name: 'latex-longtable',
  print: (job) => printLayout(job, isExpanded(job) ? recordLayout(job) : longtableLayout(job)),
};
