// Whatever the source, the only outcomes are a CompileError or a program that compiles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { walk } from '../../dist/compiler/tree/walk';
import { CompileError } from '../../dist/errors';
import { loadObject, runObject } from '../../dist/loader';
import { buildOf } from '../differential/builds';
import { blame, randomSkip, SKIP_ALL, usualSkips } from '../differential/pass-subsets';
import {
  DECLARATIONS,
  functionAround,
  LITERALS,
  NUMERIC_TYPES,
  OPERATORS,
  randomSource,
  statementMaker,
} from './random-code';
import { COMPILERS, canRun } from './running';

const CASES = Number(process.env.FLUXBUF_FUZZ_CASES ?? 1000);
const SEED = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
/** Programs that go through the C compiler, and the cases in each. */
const BATCHES = Math.ceil(Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? 100) / 100);
const BATCH_SIZE = 60;

const corpus = [join(__dirname, 'programs'), join(__dirname, '../diagnostics/cases')].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.fsh'))
    .map((name) => readFileSync(join(folder, name), 'utf8').replace(/\/\/ .*/g, '')),
);

function checked(source) {
  try {
    return checkSource(source, 'fuzz.fsh');
  } catch (error) {
    const isPlaced = ({ line, column }) => line >= 1 && column >= 1;
    if (error instanceof CompileError && error.diagnostics.length > 0 && error.diagnostics.every(isPlaced))
      return undefined;
    throw new Error(`the checker failed on:\n${source}`, { cause: error });
  }
}

/** What translating a checked program throws, if anything. */
function faultOf(result, skip) {
  try {
    toC(result, { skip, verify: true });
    return undefined;
  } catch (error) {
    return error;
  }
}

/** Whether the checker accepts `source`. If so, its tree must be sound and must translate, with any of the passes. */
function survives(source, number) {
  const result = checked(source);
  if (result === undefined) return false;
  try {
    const seen = new Set();
    walk(
      result.program.functions.flatMap(({ body }) => body),
      (node) => {
        if (seen.has(node)) throw new Error(`a '${node.kind}' node is in the tree twice`);
        if (node.type?.name === 'null') throw new Error('a null has no type');
        seen.add(node);
      },
    );
  } catch (cause) {
    throw new Error(`an unsound tree for:\n${source}`, { cause });
  }
  for (const skip of usualSkips(SEED, number)) {
    const cause = faultOf(result, skip);
    if (cause)
      throw new Error(`no C ${blame(skip, (fewer) => faultOf(result, fewer))}, for:\n${source}`, { cause });
  }
  return true;
}

function expectBothOutcomes(makeSource) {
  let accepted = 0;
  for (let i = 0; i < CASES; i++) accepted += Number(survives(makeSource(), i));
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(CASES);
}

test('damaged bytes', () => {
  const { below, pick } = randomSource(SEED);
  const lines = corpus.flatMap((text) => text.split('\n'));
  expectBothOutcomes(() => {
    const text = `${pick(['', '\ufeff'])}${pick(lines)}\n${pick(lines)}`;
    const bytes = Buffer.from(text, pick(['utf8', 'utf8', 'latin1', 'utf16le']));
    for (let count = below(4); count > 0; count--) bytes[below(bytes.length)] = below(pick([128, 256]));
    return bytes.subarray(0, below(2) ? undefined : below(bytes.length));
  });
});

test('damaged programs', () => {
  const { below, pick } = randomSource(SEED);
  const programs = corpus.map((text) => text.match(/\s*(?:\w+|"[^"\n]*"|[-+*/<>=!&|.]+|\S)/gu));
  const isWord = (token) => /\w/.test(token);
  expectBothOutcomes(() => {
    const tokens = [...pick(programs)];
    for (let count = 1 + below(2); count > 0; count--) {
      const at = below(tokens.length);
      const other = pick(programs);
      const from = below(other.length);
      if (below(2)) tokens[at] = ` ${pick(tokens.filter((token) => isWord(token) === isWord(tokens[at])))}`;
      else tokens.splice(at, below(4), ...other.slice(from, from + below(8)));
    }
    return tokens.join('');
  });
});

test('careless statements', () => {
  const statement = statementMaker(randomSource(SEED));
  expectBothOutcomes(() => DECLARATIONS + functionAround('f', statement()));
});

/** The two lists that `pairOf` gives for the passes to skip must be equal. */
function expectSame(skip, pairOf) {
  const [actual, expected] = pairOf(skip);
  const passes = isDeepStrictEqual(actual, expected)
    ? ''
    : blame(skip, (fewer) => !isDeepStrictEqual(...pairOf(fewer)));
  expect(actual, passes).toEqual(expected);
}

function collect(make, isGood) {
  const found = [];
  while (found.length < BATCH_SIZE) {
    const candidate = make();
    if (isGood(candidate)) found.push(candidate);
  }
  return found;
}

test.runIf(canRun)(
  'what the checker accepts, every C compiler and any passes build, with the same behaviour',
  () => {
    const statement = statementMaker(randomSource(SEED + 1));
    for (let batch = 0; batch < BATCHES; batch++) {
      const statements = collect(statement, (text) => checked(DECLARATIONS + functionAround('f', text)));
      const source = DECLARATIONS + statements.map((text, i) => functionAround(`f${i}`, text)).join('\n');
      const behaviourOf = (compiler, skip) => {
        const lines = [];
        const module = loadObject(buildOf({ compiler, skip }).compile(source), {
          print: (line) => lines.push(line),
        });
        for (const [i, text] of statements.entries()) {
          lines.push(text);
          try {
            module.exports[`f${i}`](1, 2, -3, 4, -5, 6, 200, -1, 0.5, 2.5, 'é');
          } catch (error) {
            expect(error.code, text).toMatch(/^ERR_FLUX_(BOUNDS|NULL|DIVIDE_BY_ZERO)$/);
            lines.push(error.message);
          }
        }
        module.dispose();
        return lines;
      };
      const plain = behaviourOf(COMPILERS[0], SKIP_ALL);
      const builds = [
        ...COMPILERS.map((compiler) => [compiler, []]),
        [COMPILERS.at(-1), randomSkip(SEED, batch)],
      ];
      for (const [compiler, skip] of builds)
        expectSame(skip, (skipped) => [behaviourOf(compiler, skipped), plain]);
    }
  },
);

test.runIf(canRun)('constants fold to what the running program computes', () => {
  const { pick } = randomSource(SEED);
  const make = () => {
    const [left, right] = [pick(NUMERIC_TYPES), pick(NUMERIC_TYPES)];
    const [x, y] = [pick(LITERALS), pick(LITERALS)];
    const [result, sign, operator] = [
      pick(['', `(${pick(NUMERIC_TYPES)})`]),
      pick(['', '', '-', '~']),
      pick(OPERATORS),
    ];
    const print = (a, b) => `print(${result}(${sign}${a} ${operator} ${b}));`;
    return {
      folded: print(`(${left})${x}`, `(${right})${y}`),
      computed: `{ var x = ${x}; var y = ${y}; ${print(`(${left})x`, `(${right})y`)} }`,
    };
  };
  for (let batch = 0; batch < 2 * BATCHES; batch++) {
    const pairs = collect(
      make,
      ({ folded, computed }) => checked(folded)?.warnings.length === 0 && checked(computed),
    );
    const source = pairs.map(({ folded, computed }) => folded + computed).join('\n');
    for (const skip of usualSkips(SEED, batch)) {
      expectSame(skip, (skipped) => {
        const lines = [];
        runObject(buildOf({ compiler: COMPILERS[0], skip: skipped }).compile(source), {
          print: (line) => lines.push(line),
        });
        return [1, 0].map((side) => pairs.map(({ folded }, i) => `${folded} gives ${lines[2 * i + side]}`));
      });
    }
  }
});
