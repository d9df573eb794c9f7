// Every operation, on every type of lane, against the reference. Each instruction set runs in a process of its own.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { build as compile } from '../../dist/compiler';
import { COMPILERS, canRun, useCompiler } from '../language/running';
import { check } from '../passes/pipeline';
import { hasArm64, runNodeOnArm64 } from '../support/arm64';
import { runNode, scratchFolder } from '../support/child';
import { isNative } from '../support/target';
import { LANES, operationsOn, pack, unpack, unsignedOf, valuesOf } from './reference';

/** A long run takes every width, each C compiler and the other targets. */
const CASES = Math.ceil(Number(process.env.FLUXBUF_FUZZ_CASES ?? 0) / 2000);
const IS_LONG = CASES > 0;

// The widest vector is made of each narrower one in some instruction set. A short run has it for each size of lane.
const widthsOf = ({ name }) =>
  IS_LONG ? [128, 256, 512] : ['byte', 'short', 'float', 'ulong'].includes(name) ? [512] : [128];

const KINDS = LANES.flatMap((lane) =>
  widthsOf(lane).map((width) => ({
    lane,
    width,
    name: `${lane.name}${width}`,
    rows: operationsOn(lane, width),
  })),
);

const ARM64_GCC = 'aarch64-linux-gnu-gcc';
const NATIVE_SETS = process.arch === 'x64' ? ['baseline', 'avx2', 'avx512'] : ['baseline'];
const OWN = { sets: isNative ? NATIVE_SETS : ['wasm'], run: runNode, isHere: canRun };
const ARM64 = { targets: ['arm64'], sets: ['baseline'], run: runNodeOnArm64 };
const hasClang = COMPILERS.includes('clang');

const BUILDS = IS_LONG
  ? [
      ...COMPILERS.map((compiler) => ({ ...OWN, title: compiler, compiler })),
      { title: 'wasm', targets: ['wasm'], sets: ['wasm'], run: runNode, isHere: hasClang },
      { ...ARM64, title: 'Clang for arm64', compiler: 'clang', isHere: hasArm64 && hasClang },
      { ...ARM64, title: 'GCC for arm64', compiler: ARM64_GCC, isHere: hasArm64 },
    ]
  : [{ ...OWN, title: 'the usual compiler', compiler: process.env.FLUXBUF_CC }];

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
  return fc.sample(inputs, { numRuns: Math.max(CASES, 16), seed }).map(([a, b, c, picks, n], i) => {
    // Some have equal operands, in all lanes or in all but one.
    const second = i % 4 > 0 ? b : i % 8 > 0 ? a.with(i % count, b[0]) : a;
    const vectors = [...[a, second, c].map((values) => pack(lane, values)), pack(unsignedOf(lane), picks)];
    const values = valuesOf(lane, vectors, n);
    const expected = rows.map(([, result, compute]) => unpack(result, pack(result, compute(values))));
    return { name, args: [...vectors, n, new Uint8Array((rows.length * width) / 8)], rows, expected };
  });
}

/** One wrong lane for each operation that has any. */
function mistakesIn(calls, results) {
  const wrong = new Map();
  for (const [i, written] of results.entries()) {
    const { name, args, rows, expected } = calls[i];
    const size = written.length / rows.length;
    for (const [row, [text, result]] of rows.entries()) {
      const found = unpack(result, written.subarray(row * size, (row + 1) * size));
      const at = found.findIndex((value, lane) => !Object.is(value, expected[row][lane]));
      if (at < 0) continue;
      const operands = [...args.slice(0, 4).map((vector) => vector[at]), args[4]].join(', ');
      wrong.set(`${name}: ${text}`, `lane ${at} of (${operands}) is ${found[at]}, not ${expected[row][at]}`);
    }
  }
  return wrong;
}

let madeCalls: ReturnType<typeof callsOf>;

test.for(BUILDS)('operations give the bits of the reference: $title', (build, { skip }) => {
  const { compiler, targets, sets, run, isHere } = build;
  skip(!isHere);
  madeCalls ??= KINDS.flatMap(callsOf);
  const folder = scratchFolder();
  const [object, calls, results] = ['vectors.o', 'calls', 'results'].map((name) => join(folder, name));
  useCompiler(compiler);
  vi.stubEnv('FLUXBUF_CC_TIMEOUT', '600');
  writeFileSync(object, compile(check(KINDS.map(sourceOf).join('\n')), { verify: true }, targets).object);
  writeFileSync(calls, serialize(madeCalls.map(({ name, args }) => ({ name, args }))));
  for (const isa of sets) {
    const { stderr } = run([join(__dirname, 'call-kernels.js'), object, calls, results], {
      env: { FLUXBUF_ISA: isa },
    });
    expect(stderr, isa).toBe('');
    expect(mistakesIn(madeCalls, deserialize(readFileSync(results))), isa).toEqual(new Map());
  }
});
