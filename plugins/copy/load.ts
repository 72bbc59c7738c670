import type { InputFile, Shell } from 'tusq';
import { hintFor } from './hints.ts';
import { dataFormatOf, declaringUtf8 } from './options.ts';
import { statementFor, type CopyLine } from './parse.ts';
import { tidyPath } from './tidy-path.ts';

const SAMPLE_SIZE = 16 * 1024;

/** Runs `\copy ... from`, and gives whether it succeeded. */
export function load(shell: Shell, line: CopyLine): Promise<boolean> {
  const { execution, input, system } = shell;
  const { endpoint } = line;
  if (endpoint.kind === 'file') return loadFile(shell, line, tidyPath(shell, endpoint.path));
  if (endpoint.kind === 'program') return loadOutput(shell, line, endpoint.command);
  const isInScript = endpoint.kind === 'script' || input.fromStandardInput;
  if (isInScript) return execution.send(statementFor(line));
  const stdin = system.standardInput();
  return send(shell, line, { label: 'standard input', size: stdin.size }, stdin.bytes());
}

function send(
  { execution, activities }: Shell,
  line: CopyLine,
  source: { label: string; size?: number; position?: () => number },
  chunks: AsyncIterable<Buffer>,
): Promise<boolean> {
  let passed = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      passed += chunk.length;
      yield chunk;
    }
  }
  const transfer = {
    label: source.label,
    totalBytes: source.size,
    doneBytes: source.position ?? ((): number => passed),
  };
  return activities.during(transfer, () => execution.send(statementFor(line), { copyFrom: counted() }));
}

async function loadFile(shell: Shell, line: CopyLine, path: string): Promise<boolean> {
  const { execution, database, output, fail } = shell;
  const file = openFile(shell, path);
  try {
    if (file.isDirectory) fail(`${path}: cannot copy from/to a directory`);
    const format = dataFormatOf(line, shell.sql);
    const mayBeMarked = format.format !== 'binary' && /^(utf-?8|unicode)$/i.test(format.encoding ?? 'utf8');
    const { mark, chunks } = mayBeMarked ? await file.text() : { mark: undefined, chunks: file.bytes() };
    const mustDeclare = mark !== undefined && format.encoding === undefined && database.encoding.name !== 'UTF8';

    let sample: Buffer | undefined;
    async function* sampled(): AsyncGenerator<Buffer> {
      for await (const chunk of chunks) {
        sample ??= chunk.subarray(0, SAMPLE_SIZE);
        yield chunk;
      }
    }
    const earlierError = execution.lastError;
    const source = { label: path, size: file.size, position: () => file.position };
    if (await send(shell, mustDeclare ? { ...line, options: declaringUtf8(line.options) } : line, source, sampled()))
      return true;

    const error = execution.lastError;
    const hint = error && error !== earlierError && sample && hintFor(error, sample, format);
    if (hint) output.note(`HINT:  ${hint}`);
    return false;
  } finally {
    file.close();
  }
}

function openFile({ system, fail }: Shell, path: string): InputFile {
  try {
    return system.openFile(path);
  } catch (error) {
    return fail(`${path}: ${system.explain(error)}`);
  }
}

/** The COPY is ended only once the program has succeeded, so that a failed one loads nothing. */
async function loadOutput(shell: Shell, line: CopyLine, command: string): Promise<boolean> {
  const program = await shell.system.readFrom(command);
  async function* output(): AsyncGenerator<Buffer> {
    yield* program.output;
    const { problem } = await program.finish();
    if (problem) shell.fail(`${command}: ${problem}`);
  }
  try {
    return await send(shell, line, { label: command }, output());
  } finally {
    await program.finish();
  }
}
