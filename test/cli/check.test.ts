import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { compile } from '../../dist/index.js';
import { hasTool } from '../native/harness';
import { scratchFolder } from '../support/child';
import { FLUXC, fluxc, writeFiles } from '../support/project';
import { thrown } from '../support/thrown';

const TWO_ERRORS = 'int f() {\n  return first + second;\n}\n';

/** Neither command needs a C compiler, or writes a file. */
function look(command, source, env = {}) {
  const folder = writeFiles(scratchFolder(), { 'a.fsh': source });
  const result = fluxc(folder, [command, 'a.fsh'], { env: { FLUXBUF_CC: 'no-such-compiler', ...env } });
  expect(readdirSync(folder)).toEqual(['a.fsh']);
  return result;
}

describe('check', () => {
  test('is silent about a good file', () => {
    expect(look('check', 'int f() => 1;')).toMatchObject({ stdout: '', stderr: '', status: 0 });
  });

  test('shows every error with a caret, as the API does', () => {
    const { stderr, status } = look('check', TWO_ERRORS);
    expect([status, stderr]).toEqual([
      1,
      `${thrown(() => compile(TWO_ERRORS, { filename: 'a.fsh' })).message}\n`,
    ]);
    expect(stderr).toContain('  2 |   return first + second;\n    |                  ^\n');
  });

  test('tells an object from source', () => {
    const { stderr } = look('check', compile('int f() => 1;').object);
    expect(stderr).toMatch(/^a\.fsh:1:1: error: 'a\.fsh' is an object, not source\n {2}help: .*\n$/);
  });

  test('shows a warning, and succeeds', () => {
    const { stderr, status } = look('check', 'int f() { int[2] a; return a[2]; }');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^a\.fsh:1:\d+: warning: /)]);
  });
});

describe('colour', () => {
  const isColoured = (text) => text !== stripVTControlCharacters(text);

  test('can be forced, and changes no word', () => {
    const { stderr } = look('check', TWO_ERRORS, { FORCE_COLOR: '1' });
    expect(isColoured(stderr)).toBe(true);
    expect(stripVTControlCharacters(stderr)).toBe(look('check', TWO_ERRORS).stderr);
  });

  test.skipIf(!hasTool('script')).each([
    [{}, true],
    [{ NO_COLOR: '1' }, false],
    [{ TERM: 'dumb' }, false],
  ])('on a terminal with %o is %s', (env, expected) => {
    const { stdout } = spawnSync('script', ['-qc', '"$NODE" "$FLUXC" check a.fsh', '/dev/null'], {
      cwd: writeFiles(scratchFolder(), { 'a.fsh': TWO_ERRORS }),
      env: { PATH: process.env.PATH, NODE: process.execPath, FLUXC, TERM: 'xterm', ...env },
      encoding: 'utf8',
    });
    expect([stdout, isColoured(stdout)]).toEqual([expect.stringContaining('error:'), expected]);
  });
});

describe('explain', () => {
  const source = `void gather(int32[] from, int32[] at, int32[] to) {
\tfor (int i = 0; i < at.Length; i++) {
\t\tto[i] = from[at[i]];
\t}
\t#[unsafe] { to[0] = 0; }
}
`;

  test('marks each access in the source, with the status and the reason that compile gives', () => {
    const { stdout, status } = look('explain', source);
    const { checks } = compile(source);
    const expected = source
      .trimEnd()
      .split('\n')
      .flatMap((text, i) => {
        const shown = (end) => text.slice(0, end).replaceAll('\t', '    ');
        const mark = ({ column, status, array, reason }) =>
          `    | ${' '.repeat(shown(column - 1).length)}^ ${status} (${array}): ${reason}`;
        return [`  ${i + 1} | ${shown()}`, ...checks.filter(({ line }) => line === i + 1).map(mark)];
      });
    const summary = '4 bounds checks: 1 proven, 1 hoisted, 1 kept, 1 unsafe';
    const lines = stdout
      .split('\n')
      .filter((line) => !/^( +\| +\* |What is vectorised |1 loop: )/.test(line));
    expect([status, lines]).toEqual([0, ['a.fsh', ...expected, '', summary, '']]);
  });

  test('prints the test that it hoists, keeps a conditional counter, and tells of a call in a loop', () => {
    const { stdout } = look(
      'explain',
      `void pick(int32[] input, int count, int32[] output) {
        int n = 0;
        for (int i = 0; i < count; i++) { int32 x = input[i]; if (x > 0) output[n++] = x; }
      }
      int depth(int32[] parents, int at) => at == 0 ? 0 : 1 + depth(parents, parents[at]);
      void depths(int32[] tree) { for (int i = 0; i < 9; i++) print(depth(tree, i)); }`,
    );
    expect(stdout.match(/(?<=\^ ).*/g)).toEqual([
      "hoisted (input): 'count <= input.Length' is tested before the loop on line 3. " +
        'If that fails, a checked copy of the loop runs.',
      expect.stringMatching(
        /^kept \(output\): cannot show 'n.* < output.Length'.* 'n' does not change by a fixed step/,
      ),
      expect.stringMatching(
        /^kept \(parents\): .* The call on line 6 is in a loop and is not inlined, so the check is made each time round/,
      ),
    ]);
  });

  test('shows an import that has accesses', () => {
    const folder = writeFiles(scratchFolder(), { 'a.fsh': 'using "lib/b.fsh";', 'lib/b.fsh': source });
    expect(fluxc(folder, ['explain', 'a.fsh']).stdout).toMatch(
      /^a\.fsh\n.*\nlib\/b\.fsh\n.*\^ kept \(from\)/s,
    );
  });
});
