import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFile } from '../../dist/compiler/front-end';
import { runNode, scratchFolder } from '../support/child';
import { writeFiles } from '../support/project';
import { thrown } from '../support/thrown';
import { COMPILERS, run, useCompiler } from './running';

const TOO_LARGE = 'the source, with all that it imports, is larger than 4 MiB';
const TOO_DEEP = 'expressions are nested more than 256 deep';

/** Each part has the whole of a child's time limit. */
const PARTS = ['0', '1', '2', '3'];

function outcomesOf(part) {
  const script = join(__dirname, 'large-programs.cjs');
  const { status, stdout, stderr } = runNode(['--max-old-space-size=512', script, part, `${PARTS.length}`]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('large sources are accepted or refused within a cap on memory and time', { timeout: 400_000 }, () => {
  const refusals = PARTS.flatMap(outcomesOf).filter(([, outcome]) => outcome !== 'accepted');
  expect(Object.fromEntries(refusals)).toEqual({
    'source over the limit': TOO_LARGE,
    '257 parentheses': TOO_DEEP,
    '257 blocks': 'blocks are nested more than 256 deep',
    'endless parentheses': TOO_DEEP,
    'endless signs': TOO_DEEP,
    'endless braces': 'blocks are nested more than 256 deep',
    'endless assignments': TOO_DEEP,
    'endless bad characters': "unexpected character '@'",
    'every operator at every level': 'this expression is too complex',
    'a long chain of fields': 'this expression is too complex',
    'strings that double': 'the constant strings are longer than 16777216 characters',
    'structs in structs': 'structs are nested more than 64 deep',
    'structs that double': "'S41' is larger than 1 TiB",
    '33 dimensions': 'an array can have at most 32 dimensions',
    'hidden loops': 'loops are nested more than 256 deep, counting one for each dimension',
    '256 parameters': 'a function can have at most 255 parameters',
    'a long name': 'a name can have at most 512 characters',
    'a long number': 'this number has too many digits',
    'a long message': 'the message can have at most 1000 characters',
  });
});

test('nesting that the stack cannot hold is a CompileError', () => {
  const source = `int f(int x) => ${'f(1 + '.repeat(250)}x${')'.repeat(250)};`;
  const script = `try { require('fluxbuf').compile('${source}'); } catch (error) { console.log(error.diagnostics[0].message); }`;
  expect(runNode(['--stack-size=200', '-e', script]).stdout).toBe(
    "the source nests too deeply for JavaScript's stack\n",
  );
});

test('imports count towards the size of the source', () => {
  const half = ' '.repeat(2 ** 21);
  const folder = writeFiles(scratchFolder(), { 'a.fsh': `using "b.fsh";${half}`, 'b.fsh': half });
  expect(thrown(() => checkFile(join(folder, 'a.fsh'))).diagnostics).toMatchObject([
    { line: 1, column: 7, message: TOO_LARGE },
  ]);
});

test.runIf(process.platform === 'linux')('a file without end is refused', () => {
  expect(thrown(() => checkFile('/dev/zero')).diagnostics[0].message).toBe(TOO_LARGE);
});

test.each(COMPILERS)('long chains and deep nests keep their meaning with %s', (compiler) => {
  useCompiler(compiler);
  const upTo = (count) => Array.from({ length: count }, (_, i) => i);
  const source = `
    int x = 0;
    print(${upTo(100)
      .map(() => 'x++ * 2')
      .join(' - ')});
    print(${upTo(100)
      .map(() => 'x-- > 30')
      .join(' && ')});
    print(${upTo(100)
      .map((i) => `x == ${i} ? "v${i}" : `)
      .join('')} null);
    ${upTo(100)
      .map((i) => `if (x++ < 2 * ${i}) print(${i}); else `)
      .join('')} print(-1);
    print(""${' + x % 10'.repeat(70)});
    x += ${upTo(100)
      .map(() => '(x = 1)')
      .join(' + ')};
    ${'if (x > 0) {'.repeat(256)} print(${'('.repeat(254)}x${' * 1 + 1 - x + x)'.repeat(254)}); ${'}'.repeat(256)}`;
  expect(run(source)).toEqual(['-9900', 'false', 'v29', '30', '0'.repeat(70), String(160 + 254)]);
});
