// What test runners, development servers and sandboxes do to a process.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTool } from '../native/harness';
import { root, runNode, scratchFolder } from '../support/child';
import { isNative, isX86 } from '../support/target';
import { NODES, objectOf, runChild, saved } from './kernels';

const run = (script, options) => runChild(script, objectOf('threads'), options);

describe.each(NODES)('on %s', (node) => {
  test.skipIf(!isNative).each(['the main thread', 'a worker'])(
    'reloads in %s keep threads and memory flat',
    (where) => {
      const growth = JSON.parse(run('reloads', { node, flags: ['--expose-gc'], args: [where] }));
      expect(growth).toMatchObject({ threads: 0, answer: 42 });
      // For each round. A copy that stayed would keep about 500 kB of heap, a frame of 32 kB and half a module.
      expect(growth.heapUsed).toBeLessThan(30_000);
      expect(growth.arrayBuffers).toBeLessThan(4000);
      expect(growth.modules).toBeLessThan(0.1);
    },
  );

  describe.each(['mock timers', 'everything'])('with %s replaced', (how) => {
    test.each(['before', 'after'])('%s loading', (when) => {
      const env = { FLUXBUF_CACHE_DIR: scratchFolder() };
      expect(run('replaced-globals', { node, env, args: [how, when] })).toBe('done\n');
    });
  });
});

describe.skipIf(!isNative)('stopping a kernel', () => {
  const deno = join(root, 'test/package/tools/node_modules/@deno/linux-x64-glibc/deno');
  const noQueue = ['bash', '-c', 'ulimit -i 0 && exec "$@"', 'bash', process.execPath];
  const all = ['abort', 'terminate', 'resume'];

  describe.each([
    ['as usual', true, [process.execPath], all],
    ['with no room for queued signals', true, noQueue, [...all, 'share SIGURG']],
    ['under qemu', isX86 && hasTool('qemu-x86_64'), ['qemu-x86_64', process.execPath], all],
    [
      'under qemu, on a CPU without xsave',
      isX86 && hasTool('qemu-x86_64'),
      ['qemu-x86_64', '-cpu', 'Nehalem', process.execPath],
      ['resume'],
    ],
    ['in Deno', existsSync(deno), [deno, 'run', '--allow-all', '--unstable-detect-cjs'], all],
  ])('%s', (_, isAtHand, [node, ...flags], scenarios) => {
    test.skipIf(!isAtHand).each(scenarios)('%s', (scenario) => {
      const args = [...flags, join(__dirname, 'children/stopping.js'), saved(objectOf('threads')), scenario];
      const env = { DENO_NO_UPDATE_CHECK: '1' };
      const { status, stdout, stderr } = runNode(args, { node, env, killSignal: 'SIGKILL' });
      expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'done\n', stderr: '' });
    });
  });
});
