// Parallel loops on real threads, each scenario of child.js in a process of its own.
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { saved } from '../loader/kernels';
import { hasTool, mustRun } from '../native/harness';
import { root, runNode, scratchFolder } from '../support/child';
import { isNative } from '../support/target';
import { compileQuickly } from './backwards';
import { CHILD, twinObjects } from './objects';

const printed = ({ stdout, stderr }) => stdout + stderr;
const run = (scenarios, env) => printed(runNode([CHILD, ...twinObjects(), ...scenarios], { env }));

/** Runs them after some words of the shell. */
const runAfter = (prefix, scenarios) =>
  printed(
    spawnSync(
      'bash',
      ['-c', `${prefix} "$@"`, 'bash', process.execPath, CHILD, ...twinObjects(), ...scenarios],
      {
        cwd: root,
        encoding: 'utf8',
        timeout: 100_000,
      },
    ),
  );

test.each(['results', 'floats', 'traps', 'at once'])('%s', (scenario) => {
  expect(run([scenario])).toBe('done\n');
});

describe.skipIf(!isNative)('on native code', () => {
  test.each(['endless after a trap', 'abort', 'workers'])('%s', (scenario) => {
    expect(run([scenario])).toBe('done\n');
  });

  test('a static field keeps an array that a helper made at load', () => {
    const object = compileQuickly(`struct Row { public int32[] cells; }
      class Table {
        static readonly int32[] A, B;
        static Table() {
          var rows = new Row[2];
          [Parallel] for (int i = 0; i < rows.Length; i++) {
            var cells = new int32[1 << 23];
            for (int k = 0; k < cells.Length; k++) cells[k] = (int32)(k + i);
            rows[i].cells = cells;
          }
          (A, B) = (rows[0].cells, rows[1].cells);
        }
        public static int at(int k) => A[k] + B[k];
      }`);
    const script = "console.log(String(require('fluxbuf').load(process.argv[1]).exports.Table.at(100)))";
    expect(printed(runNode(['-e', script, saved(object)]))).toBe('201\n');
  });

  test('helpers are stopped where signals cannot be queued', () => {
    expect(runAfter('ulimit -i 0;', ['endless after a trap', 'abort'])).toBe('done\n');
  });

  test.skipIf(availableParallelism() < 2)('helpers start for a long loop, and not before', () => {
    expect(run(['thread count'])).toBe('helped\ndone\n');
  });

  test('where no thread can be started, the caller runs the loop', () => {
    const library = join(scratchFolder(), 'no-threads.so');
    mustRun([
      'cc',
      '-D_GNU_SOURCE',
      '-shared',
      '-fPIC',
      join(__dirname, 'no-threads.c'),
      '-ldl',
      '-o',
      library,
    ]);
    expect(run(['refuse threads', 'thread count', 'traps'], { LD_PRELOAD: library })).toBe('alone\ndone\n');
  });

  test('FLUXBUF_THREADS caps the threads', () => {
    expect(run(['thread count', 'traps'], { FLUXBUF_THREADS: '1' })).toBe('alone\ndone\n');
  });

  test.skipIf(!hasTool('taskset'))('so does the affinity mask', () => {
    const cpu = "$(taskset -pc $$ | sed 's/.*: //; s/[-,].*//')";
    expect(runAfter(`taskset -c ${cpu}`, ['thread count'])).toBe('alone\ndone\n');
  });
});
