import fs from 'node:fs';
import type { Shell } from 'tusq';

/** Opens a file in the user's editor, and gives its text if it was saved. */
export async function editFile(shell: Shell, path: string, line: number | undefined): Promise<string | undefined> {
  const { system, database, fail } = shell;
  const { PSQL_EDITOR, EDITOR, VISUAL, PSQL_EDITOR_LINENUMBER_ARG = '+' } = system.env;
  const editor = PSQL_EDITOR ?? EDITOR ?? VISUAL ?? '$(command -v sensible-editor || echo vi)';
  const stamp = (): string => {
    const { mtimeNs, size } = onFile(shell, path, (file) => fs.statSync(file, { bigint: true }));
    return `${mtimeNs} ${size}`;
  };

  const before = stamp();
  const position = line === undefined ? '' : `${PSQL_EDITOR_LINENUMBER_ARG}${line} `;
  const { code } = await system.run(`exec ${editor} ${position}${system.quoteForShell(path)}`, { unrecorded: true });
  if (code !== 0) fail(code < 0 ? `could not start editor "${editor}"` : undefined);
  return stamp() === before
    ? undefined
    : database.encoding.decode(onFile(shell, path, (file) => fs.readFileSync(file)));
}

/** Likewise for a text, through a private temporary file. */
export async function editText(shell: Shell, text: string, line: number | undefined): Promise<string | undefined> {
  const directory = shell.system.env.TMPDIR || '/tmp';
  const folder = onFile(shell, directory, (path) => fs.mkdtempSync(`${path.toString()}/tusq-`));
  // Editors' settings for psql look for this name.
  const path = `${folder}/psql.edit.${process.pid}.sql`;
  try {
    onFile(shell, path, (file) => {
      fs.writeFileSync(file, shell.database.encoding.encode(text), { mode: 0o600 });
      // So that saving shows even where times are coarse.
      const earlier = Date.now() / 1000 - 2;
      fs.utimesSync(file, earlier, earlier);
    });
    return await editFile(shell, path, line);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function onFile<Result>({ system, fail }: Shell, path: string, action: (file: Buffer) => Result): Result {
  try {
    return action(system.locate(path));
  } catch (error) {
    return fail(`${path}: ${system.explain(error)}`);
  }
}
