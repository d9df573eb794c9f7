// Workers, endings in mid-call, full stacks and races, each in a process of its own.
import { describe, expect, test } from 'vitest';
import { runNode, scratchFolder } from '../support/child';
import { isNative } from '../support/target';
import { NODES, objectOf, runChild, saved } from './kernels';

const run = (script, options) => runChild(script, objectOf('threads'), options);

describe.each(NODES)('on %s', (node) => {
  test.each(['terminate workers', 'exit a worker', 'exit the process', 'run out of work'])(
    '%s',
    (scenario) => {
      expect(run('endings', { node, args: [scenario] })).toBe('42\n');
    },
  );

  test.skipIf(!isNative)('a worker may be terminated while it loads the addon', () =>
    expect(run('loading', { node })).toBe('survived\n'),
  );

  test('workers load at once and share memory', () => expect(run('workers', { node })).toBe('100\n'));

  test('runaway recursion traps on every thread', () => {
    const { status, stdout, stderr } = runNode(
      ['test/loader/children/overflow.js', saved(objectOf('threads'))],
      { node },
    );
    expect({ status, stdout }).toEqual({ status: 0, stdout: 'main\nworker\n' });
    // Node complains where a promise rejects on a full stack, and WebAssembly's calls need more of it.
    if (isNative) expect(stderr).toBe('');
  });

  test("the engine's profiler may sample a kernel", () => {
    const flags = ['--cpu-prof', '--cpu-prof-interval=200', `--cpu-prof-dir=${scratchFolder()}`];
    expect(run('endings', { node, flags, args: ['terminate workers'] })).toBe('42\n');
  });
});

test.skipIf(!isNative)('an index that another thread changes is used as it was checked', () => {
  expect(run('races')).toBe('survived\n');
});
