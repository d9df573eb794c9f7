// Kernels by name: in stack traces, in V8's profiles and for `perf`.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { load } from '../../dist';
import { generate, namedFunctionText } from '../../dist/loader/naming';
import { root, runNode, scratchFolder } from '../support/child';
import { isNative } from '../support/target';
import { thrown } from '../support/thrown';
import { NODES, objectOf, rejection, runChild, saved } from './kernels';

const profiled = (options) => runChild('profiled', objectOf('threads'), options);

describe('a stack trace', () => {
  const { add, spell, Shared } = load(objectOf('threads')).exports;
  const short = new Int32Array(1);

  test.each([
    ['add', () => add(short, short, 2)],
    ['spell', () => spell('many')],
    ['look', () => Shared.look()],
  ])('names %s', (name, call) => {
    expect(thrown(call).stack).toMatch(new RegExp(`at (\\w+\\.)?${name} \\(fluxbuf:kernel:`));
  });

  test('names an asynchronous call', async () => {
    expect((await rejection(add.async(short, short, 2))).stack).toContain('at async add.async (');
  });
});

test.each(['__proto__', '"(){}});throw 1;//', '\n\u2028\\', '\ud800', '`*/', ''])(
  'the name %j stays text',
  (name) => {
    const named = generate('', `return ${namedFunctionText(name, '', 'return 42;')};`)();
    expect([named.name, named()]).toEqual([name, 42]);
  },
);

describe.each(NODES)('on %s', (node) => {
  test.skipIf(!isNative).each(['the main thread', 'a worker'])(
    '--cpu-prof gives the time in %s to the kernel',
    (where) => {
      const folder = scratchFolder();
      profiled({ node, flags: ['--expose-gc', '--cpu-prof', `--cpu-prof-dir=${folder}`], args: [where] });
      const nodes = readdirSync(folder).flatMap(
        (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).nodes,
      );
      const hits = (wanted) =>
        nodes.reduce(
          (sum, { callFrame, hitCount }) => sum + (callFrame.functionName === wanted ? hitCount : 0),
          0,
        );
      expect(hits('stir')).toBeGreaterThan(hits('(program)') + hits('work'));
    },
  );
});

describe.skipIf(!isNative)('the perf map', () => {
  function mapOf(output) {
    const path = `/tmp/perf-${Number(output)}.map`;
    onTestFinished(() => rmSync(path, { force: true }));
    return path;
  }

  const kernelLines = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^([\da-f]+) ([\da-f]+) flux:(.*)$/gm)].map(
      ([, start, size, name]) => ({
        start: Number.parseInt(start, 16),
        size: Number.parseInt(size, 16),
        name,
      }),
    );

  test('is not written unasked', () => expect(existsSync(mapOf(profiled()))).toBe(false));

  test('names functions and methods, and gives no address twice although a module was disposed', () => {
    const lines = kernelLines(mapOf(profiled({ env: { FLUXBUF_PERF_MAP: '1' } })));
    expect(lines.map(({ name }) => name)).toEqual(expect.arrayContaining(['stir', 'Shared.look']));
    lines.sort((a, b) => a.start - b.start);
    expect(lines.filter(({ start, size }, i) => start + size > lines[i + 1]?.start)).toEqual([]);
  });

  test("is shared with V8's --perf-basic-prof, and neither loses a line", () => {
    const flags = [
      '--perf-basic-prof',
      '--no-logfile-per-isolate',
      `--logfile=${join(scratchFolder(), 'v8.log')}`,
    ];
    const shared = mapOf(profiled({ flags }));
    const alone = mapOf(profiled({ env: { FLUXBUF_PERF_MAP: '1' } }));
    expect(kernelLines(shared)).toHaveLength(kernelLines(alone).length);
    const lines = readFileSync(shared, 'utf8').trimEnd().split('\n');
    expect(lines.filter((line) => !/^(0x)?[\da-f]+ [\da-f]+ \S/.test(line))).toEqual([]);
    expect(lines.at(-1)).not.toContain('flux:');
  });

  test('does not follow a link, and says so', () => {
    const target = join(scratchFolder(), 'precious');
    writeFileSync(target, '');
    const script = `const [target, object] = process.argv.slice(1);
      require('node:fs').symlinkSync(target, '/tmp/perf-' + process.pid + '.map');
      console.log(require('fluxbuf').load(object).exports.deep(process.pid % 100) === process.pid % 100);`;
    const env = { FLUXBUF_PERF_MAP: '1' };
    const { pid, stdout, stderr } = runNode(['-e', script, target, saved(objectOf('threads'))], { env });
    expect(stderr).toContain(`fluxbuf cannot name its kernels in ${mapOf(pid)}`);
    expect([stdout, readFileSync(target, 'utf8')]).toEqual(['true\n', '']);
  });

  const perf = (args, env = {}) =>
    spawnSync('perf', args, { cwd: root, encoding: 'utf8', env: { ...process.env, ...env } });
  const SAMPLING = ['-q', '-e', 'cpu-clock:u'];

  test.skipIf(perf(['stat', ...SAMPLING.slice(1), 'true']).status !== 0)('is what perf reads', () => {
    const data = join(scratchFolder(), 'perf.data');
    const child = [process.execPath, join(__dirname, 'children/profiled.js'), saved(objectOf('threads'))];
    mapOf(perf(['record', ...SAMPLING, '-N', '-o', data, ...child], { FLUXBUF_PERF_MAP: '1' }).stdout);
    const [top] = perf(['report', '-q', '--stdio', '--sort=symbol', '-i', data]).stdout.split('\n');
    expect(top).toContain('flux:stir');
  });
});
