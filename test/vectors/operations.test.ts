// Every operation, on every type of lane, against the reference. Each instruction set runs in a process of its own.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../dist/compiler';
import { canRun } from '../language/running';
import { check } from '../passes/pipeline';
import { runNode } from '../support/child';
import { isNative } from '../support/target';
import { LANES, operationsOn, pack, unpack, unsignedOf, valuesOf } from './reference';

const CASES = Number(process.env.FLUXBUF_FUZZ_CASES ?? 0);

// The widest vector is made of each narrower one in some instruction set, so a short run leaves most of those out.
const KINDS = LANES.flatMap((lane) =>
  [128, 256, 512]
    .filter((width) => CASES > 0 || width === 512 || (width === 128 && lane.name === 'byte'))
    .map((width) => ({ lane, width, name: `${lane.name}${width}`, rows: operationsOn(lane, width) })),
);

function sourceOf({ lane, width, name, rows }) {
  const V = `Vector${width}`;
  const array = (type) => `${type.name}[${width / lane.bits}]`;
  return `void ${name}(${array(lane)} x, ${array(lane)} y, ${array(lane)} z, ${array(unsignedOf(lane))} w, int n,
      byte[${(rows.length * width) / 8}] results) {
    ${V}<${lane.name}> a = ${V}.Create(x), b = ${V}.Create(y, 0), c = ${V}.Create(z[0..]);
    var indices = ${V}.Create(w);
    ${rows.map(([text], i) => `(${text}).AsByte().CopyTo(results, ${(i * width) / 8});`).join('\n')}
  }`;
}

function anyLane(lane) {
  if (!lane.isFloat) {
    const near = fc.tuple(fc.constantFrom(lane.min, lane.max, lane.max / 2n, 0n), fc.bigInt(-2n, 2n));
    return fc.oneof(
      fc.bigInt(lane.min, lane.max),
      near.map(([edge, step]) => edge + step),
    );
  }
  const limits = [31, 32, 63, 64].flatMap((power) => [2 ** power, 2 ** power * (1 - 2 ** -24)]);
  const edges = [0, 0.5, 1, Infinity, NaN, ...limits].flatMap((x) => [x, -x]);
  const moderate = fc.integer().map((whole) => whole / 1000);
  return fc.oneof(lane.bits === 32 ? fc.float() : fc.double(), fc.constantFrom(...edges), moderate);
}

function callsOf({ lane, width, name, rows }) {
  const count = width / lane.bits;
  const vector = (element) => fc.array(element, { minLength: count, maxLength: count });
  const indices = fc.oneof(fc.bigInt(0n, BigInt(count + 2)), anyLane(unsignedOf(lane)));
  // Sums of wild numbers are nearly always NaN.
  const tame = lane.isFloat ? fc.integer().map((whole) => whole / 1000) : anyLane(lane);
  const operand = fc.oneof(vector(anyLane(lane)), vector(anyLane(lane)), vector(tame));
  const inputs = fc.tuple(operand, operand, operand, vector(indices), fc.integer({ min: -70, max: 70 }));
  const seed = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
  return fc.sample(inputs, { numRuns: CASES || 24, seed }).map(([a, b, c, picks, n], i) => {
    // Some have equal operands, in all lanes or in all but one.
    const second = i % 4 > 0 ? b : i % 8 > 0 ? a.with(i % count, b[0]) : a;
    const vectors = [...[a, second, c].map((values) => pack(lane, values)), pack(unsignedOf(lane), picks)];
    const values = valuesOf(lane, vectors, n);
    const expected = rows.map(([, result, compute]) => unpack(result, pack(result, compute(values))));
    return { name, args: [...vectors, n, new Uint8Array((rows.length * width) / 8)], rows, expected };
  });
}

describe.runIf(canRun)('operations on vectors', () => {
  const folder = mkdtempSync(join(tmpdir(), 'fluxbuf-vectors-'));
  const [object, requests, results] = ['vectors.o', 'calls', 'results'].map((name) => join(folder, name));
  let calls = [];
  beforeAll(() => {
    calls = KINDS.flatMap(callsOf);
    writeFileSync(requests, serialize(calls.map(({ name, args }) => ({ name, args }))));
    writeFileSync(object, build(check(KINDS.map(sourceOf).join('\n')), { verify: true }).object);
  }, 240_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(isNative ? ['baseline', 'avx2', 'avx512'] : ['wasm'])(
    'give the bits of the reference with FLUXBUF_ISA=%s',
    (isa) => {
      const script = join(__dirname, 'call-kernels.js');
      expect(runNode([script, object, requests, results], { env: { FLUXBUF_ISA: isa } }).stderr).toBe('');
      const wrong = new Map();
      for (const [i, written] of deserialize(readFileSync(results)).entries()) {
        const { name, args, rows, expected } = calls[i];
        const size = written.length / rows.length;
        for (const [row, [text, result]] of rows.entries()) {
          const found = unpack(result, written.subarray(row * size, (row + 1) * size));
          const at = found.findIndex((value, lane) => !Object.is(value, expected[row][lane]));
          if (at < 0) continue;
          const operands = [...args.slice(0, 4).map((vector) => vector[at]), args[4]].join(', ');
          wrong.set(
            `${name}: ${text}`,
            `lane ${at} of (${operands}) is ${found[at]}, not ${expected[row][at]}`,
          );
        }
      }
      expect(wrong).toEqual(new Map());
    },
  );
});
