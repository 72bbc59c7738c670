import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, script, write } = useWorkspace();

test('\\! reports how its command ended', async () => {
  const report = '\\echo :SHELL_ERROR :SHELL_EXIT_CODE';
  expect(await script(`\\! exit 7\n${report}\n\\! kill -TERM $$\n${report}\n\\! echo ':x' \\\\\n${report}`)).toBe(
    'true 7\ntrue 143\n:x \\\nfalse 0\n',
  );
});

test('\\! alone starts SHELL, which gets the input that the script has not read', async () => {
  expect(await bash("echo 'echo inner' | SHELL=/bin/sh tusq -X -c '\\!'")).toBe('inner\n');
});

test('\\cd moves files and commands alike', async () => {
  write('sub/here.sql', '\\echo found');
  expect(await script('\\cd sub\n\\i here.sql\n\\! ls\n\\cd here.sql\n\\cd\n\\! ls')).toBe(
    'found\nhere.sql\n\\cd: could not change directory to "here.sql": Not a directory\nsub\n',
  );
});

test('\\setenv and \\getenv', async () => {
  const output = await script(
    "\\setenv A 'b c'\n\\getenv a A\n\\! echo $A\n\\setenv A\n\\getenv a A\n\\echo :a [`echo $A`]\n\\setenv a=b",
  );
  expect(output).toBe('b c\nb c []\n\\setenv: environment variable name must not contain "="\n');
});

test('a variable quoted for the shell stays text', async () => {
  expect(await script("\\set x 'a''; touch made; echo $HOME'\n\\echo `echo :'x'`\n\\! ls made 2>/dev/null")).toBe(
    "a'; touch made; echo $HOME\n",
  );
});
