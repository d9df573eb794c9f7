// Kernels in an arm64 Node under qemu. With FLUXBUF_FUZZ_CASES, every program and scenario; else a few.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { compile, compileFile } from '../../dist';
import { saved } from '../loader/kernels';
import { assemble, method } from '../loader/objects';
import { ARM64_CC, hasTool } from '../native/harness';
import { arm64Addon, hasArm64, runNodeOnArm64 } from '../support/arm64';
import { root, runNode } from '../support/child';
import { isNative } from '../support/target';
import { everyRelocation } from './objects';

const IS_LONG = process.env.FLUXBUF_FUZZ_CASES !== undefined;
const PROGRAMS = IS_LONG
  ? readdirSync(join(root, 'test/language/programs')).filter((name) => name.endsWith('.fsh'))
  : ['floats.fsh', 'integers.fsh'];
const COMPILERS = [
  'clang',
  ARM64_CC,
  ...(IS_LONG ? (process.env.FLUXBUF_TEST_CC?.split(':') ?? []) : []),
].filter(hasTool);

/** With SVE, BTI and pointer authentication, the last in a form that is quick to emulate. */
const LATEST_CPU = 'max,pauth-impdef=on';

const objectOf = (path, targets = ['arm64']) => compileFile(join(root, 'test', path), { targets }).object;

function outputOf({ status, stdout, stderr }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const run = (script, args, options?) =>
  outputOf(runNodeOnArm64([join(root, 'test', script), ...args], options));

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!hasArm64 || !isNative)('on arm64 under qemu', () => {
  beforeAll(() => void arm64Addon(), 600_000);

  test.each(COMPILERS)('results, stores and errors are those of x86-64, with %s', (compiler) => {
    vi.stubEnv('FLUXBUF_CC', compiler);
    const paths = ['loader/sources/traps.fsh', ...PROGRAMS.map((name) => `language/programs/${name}`)];
    const objects = paths.map((path) => saved(objectOf(path, ['x86-64', 'arm64'])));
    const here = JSON.parse(outputOf(runNode([join(__dirname, 'observe.js'), ...objects])));
    expect(here.lines.join('\n')).toMatch(/ERR_FLUX_BOUNDS.*ERR_FLUX_STACK_OVERFLOW.*ERR_FLUX_MEMORY_LIMIT/s);
    expect(JSON.parse(run('arm64/observe.js', objects))).toEqual({ ...here, target: 'arm64' });
  });

  // qemu cannot start Node on its latest processor with the largest pages.
  test.each([
    [16384, LATEST_CPU],
    [65536, undefined],
  ])('every relocation works with pages of %i bytes', (pageSize, cpu) => {
    const objects = [everyRelocation(), assemble(method('A_b', ''))].map(saved);
    const round = {
      digits: 'fedcba987654321',
      trap: expect.stringMatching(/^BoundsError: index 7 is out of bounds for 'made' \(length 5\)/),
      constantsAt: 0,
    };
    expect(JSON.parse(run('arm64/pages.js', objects, { pageSize, cpu }))).toEqual({
      pageSize,
      rounds: [round, round, round],
      refusal: expect.stringMatching(
        /^LoadError: .*code for x86-64, but this machine runs arm64.*--target arm64/,
      ),
    });
  });

  test('the golden object of version 2 gives its results and errors', () => {
    expect(run('loader/children/golden-v2.js', [join(root, 'test/loader/golden/v2.o')])).toBe('arm64\n');
  });

  describe('interrupts', () => {
    let object = Buffer.alloc(0);
    beforeAll(() => {
      object = objectOf('loader/sources/threads.fsh');
    });

    test.each(['abort', 'terminate', 'resume', ...(IS_LONG ? ['share SIGURG'] : [])])('%s', (scenario) => {
      expect(run('loader/children/stopping.js', [saved(object), scenario], { cpu: LATEST_CPU })).toBe(
        'done\n',
      );
    });

    test.runIf(IS_LONG).each(['terminate workers', 'exit a worker', 'exit the process'])('%s', (scenario) => {
      expect(run('loader/children/endings.js', [saved(object), scenario])).toBe('42\n');
    });
  });

  test('parallel loops agree with their serial twins, trap and stop', () => {
    const source = readFileSync(join(root, 'test/parallel/threads.fsh'), 'utf8');
    const twins = [source, source.replaceAll('[Parallel]', (text) => ' '.repeat(text.length))];
    const objects = twins.map((text) => saved(compile(text, { targets: ['arm64'] }).object));
    const scenarios = [
      'at once',
      'endless after a trap',
      'abort',
      ...(IS_LONG ? ['results', 'traps', 'workers'] : []),
    ];
    expect(run('parallel/child.js', [...objects, ...scenarios])).toBe('done\n');
  });
});
