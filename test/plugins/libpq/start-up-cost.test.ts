import { expect, inject, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();

test.each([
  ['a Unix socket', inject('server').root],
  ['TCP', '127.0.0.1'],
])('connecting over %s loads none of the costly parts of Node', async (_, host) => {
  const spy = workspace.write('spy.js', "process.on('exit', () => console.error(process.moduleLoadList.join('\\n')))");
  const { stdout, stderr } = await workspace.run(['-XAt', '-h', host, '-c', 'select 1'], {
    env: { NODE_OPTIONS: `--require ${spy}` },
  });
  expect(stdout).toBe('1\n');
  expect(stderr).toMatch(/^NativeModule net$/m);
  expect(stderr.match(/^NativeModule (tls|crypto|.*undici)$/gm)).toBeNull();
});
