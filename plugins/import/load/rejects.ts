import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import type { Shell } from 'tusq';
import { countOf, fail } from 'tusq/kit';
import { holdsRejects, noteMarkFor, noteOnRow, openingNote } from '../file/reject-notes.ts';
import type { Row } from '../file/table-file.ts';
import { isGzip } from '../file/unpacking.ts';
import { columnNamer } from '../names.ts';
import { DEFAULT_MAX_REJECTS, type Options } from '../options.ts';
import type { Input } from '../plan.ts';
import { describeProblem, excerpt, Problem } from '../problem.ts';
import type { PendingFiles } from './pending-files.ts';

const LONGEST_REASON = 1000;
const HEAD_BYTES = 1024;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/;
const GZIP_ENDING = /\.gz$/i;
/** Such as `.csv`, or `.csv.gz`. */
const EXTENSIONS = /(\.[^./\\]+)??(\.gz)?$/i;

interface Reject {
  readonly row: Row;
  readonly problem: Problem;
}

function headOf(file: fs.PathLike): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  const fd = fs.openSync(file, 'r');
  try {
    return head.subarray(0, fs.readSync(fd, head));
  } finally {
    fs.closeSync(fd);
  }
}

/** Whether a file is empty or was written by `--rejects`, gzipped or not. */
function mayBeOverwritten(file: fs.PathLike): boolean {
  const head = headOf(file);
  if (!isGzip(head)) return head.length === 0 || holdsRejects(head);
  try {
    const unpacked = zlib.gunzipSync(head, { finishFlush: zlib.constants.Z_SYNC_FLUSH });
    return holdsRejects(unpacked) || (unpacked.length === 0 && head.length < HEAD_BYTES);
  } catch {
    return false;
  }
}

/** A row that is no line of a text file is written as a JSON object. */
function asJsonObject({ cells }: Row, { source, plan }: Input): string {
  const { headings, isJson } = source;
  const keyFor = columnNamer((heading) => heading);
  const members = Array.from({ length: Math.max(headings.length, cells.length) }, (_, position) => {
    const cell = cells[position];
    const column = plan.columns.find((other) => other.position === position);
    // A number that Parquet has typed stays one. As a string, 1.250 could be read back as a thousand and more.
    const isTyped = source.selectColumn !== undefined && !column?.convert && !column?.type.startsWith('text');
    const holdsJson = isJson || /^jsonb?$/.test(column?.type ?? '') || (isTyped && JSON_NUMBER.test(cell ?? ''));
    // In JSON a line break can only be white space.
    const json = holdsJson ? cell?.replace(/[\r\n]/g, ' ') || 'null' : JSON.stringify(cell ?? null);
    const heading = headings[position] ?? '';
    const key = JSON.stringify(keyFor(heading, position));
    return heading === '' && json === 'null' && position >= cells.length ? [] : [`${key}:${json}`];
  });
  return `{${members.flat().join(',')}}`;
}

/** The lines that come before the rejected rows of a file. */
function preambleOf({ source, plan }: Input, { noHeader }: Options, mark: string): string {
  const asJsonLines = { header: undefined, options: ['--format=jsonl', ...(noHeader ? ['--no-header'] : [])] };
  const { header, options } = source.layout ?? asJsonLines;
  const note = openingNote([...options, ...plan.conventions], mark);
  return header === undefined ? `${note}\n` : `${note}\n${header}\n`;
}

function entryFor(input: Input, { row, problem }: Reject, mark: string): string {
  const reason = describeProblem(input.label, new Problem(problem.message, { line: row.line }));
  const note = problem.detail ? `${reason}: ${problem.detail}` : reason;
  return `${noteOnRow(excerpt(note, LONGEST_REASON), mark)}\n${row.text ?? asJsonObject(row, input)}\n`;
}

/** Gathers the rows that `--rejects` sets aside, and writes them out once the load has succeeded. */
export class Rejects {
  count = 0;
  private readonly shell: Pick<Shell, 'system'>;
  private readonly options: Options;
  private readonly file: string;
  private readonly limit: number;
  private readonly inputs: readonly Input[];
  private readonly byInput = new Map<Input, Reject[]>();
  private firstProblem: string | undefined;

  constructor(shell: Pick<Shell, 'system'>, options: Options, file: string, inputs: readonly Input[]) {
    this.shell = shell;
    this.options = options;
    this.file = file;
    this.limit = Number(options.maxRejects ?? DEFAULT_MAX_REJECTS);
    this.inputs = inputs;
    this.checkWritable(file);
  }

  /** Counts a bad row as soon as it is met, and fails once there are too many. */
  tally({ label }: Input, problem: Problem): void {
    this.count += 1;
    this.firstProblem ??= describeProblem(label, problem);
    if (this.count <= this.limit) return;
    const hint = 'Use --max-rejects to allow more.';
    this.giveUp(`more rows are bad than the limit of ${this.limit}`, hint);
  }

  giveUp(reason: string, hint?: string): never {
    return fail(`${reason}, so nothing was loaded`, { detail: this.firstProblem, hint });
  }

  add(input: Input, row: Row, problem: Problem): void {
    if (!this.byInput.has(input)) this.byInput.set(input, []);
    this.byInput.get(input)!.push({ row, problem });
  }

  /** Writes the rows, and returns a sentence that says so, unless there are none. */
  save(files: PendingFiles): string | undefined {
    // Rows that stood under different headers cannot be read from one file.
    const contents = new Map<string, string>();
    for (const [input, rejects] of this.byInput) {
      // No row of JSON starts like a note.
      const texts = input.source.delimiter === undefined ? [] : rejects.map(({ row }) => row.text ?? '');
      const mark = noteMarkFor(texts);
      const preamble = preambleOf(input, this.options, mark);
      const entries = rejects.sort((a, b) => a.row.line - b.row.line).map((reject) => entryFor(input, reject, mark));
      contents.set(preamble, (contents.get(preamble) ?? preamble) + entries.join(''));
    }
    if (contents.size === 0) {
      // The rows of an earlier load must not pass for this one's.
      if (fs.existsSync(this.shell.system.locate(this.file))) this.write(files, this.file, '');
      return undefined;
    }

    const names: string[] = [];
    for (const content of contents.values()) {
      const name = names.length === 0 ? this.file : this.freeName(names);
      this.write(files, name, content);
      names.push(name);
    }
    return `${countOf(this.count, 'row')} ${this.count === 1 ? 'was' : 'were'} rejected, and written to ${names.join(' and ')}`;
  }

  /** The first of `bad.2.csv`, `bad.3.csv` and so on that is not taken. Only the file that was named is overwritten. */
  private freeName(pendingNames: readonly string[]): string {
    const extension = EXTENSIONS.exec(this.file)![0];
    const stem = this.file.slice(0, this.file.length - extension.length);
    for (let number = 2; ; number += 1) {
      const name = `${stem}.${number}${extension}`;
      if (!pendingNames.includes(name) && !fs.existsSync(this.shell.system.locate(name))) return name;
    }
  }

  private checkWritable(name: string): void {
    const { system } = this.shell;
    const existing = this.withFile(name, () => fs.statSync(system.locate(name), { throwIfNoEntry: false }));
    const isSameFile = ({ bytes }: Input): boolean => existing !== undefined && bytes.isSameFileAs(existing);
    if (this.inputs.some(isSameFile)) fail(`${name} is being imported, so --rejects needs another file`);
    if (existing?.isDirectory()) fail(`${name}: Is a directory`);
    // In `--rejects *.csv`, the shell makes one of the user's data files the option's value.
    if (existing?.isFile() && !this.withFile(name, () => mayBeOverwritten(system.locate(name))))
      fail(`${name} is not a file of rejected rows, so --rejects does not overwrite it`, {
        hint: 'Name another file, or remove this one.',
      });
    this.withFile(name, () => fs.accessSync(system.locate(existing ? name : path.dirname(name)), fs.constants.W_OK));
  }

  private write(files: PendingFiles, name: string, content: string): void {
    const data = GZIP_ENDING.test(name) ? zlib.gzipSync(content) : content;
    this.withFile(name, () => files.write(name, data));
  }

  private withFile<Result>(name: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      return fail(`${name}: ${this.shell.system.explain(error)}`);
    }
  }
}
