// The child process that calls the kernels, since a wrong one may crash or hang.
//
//   node call-kernels.js JOB FIRST PROGRESS
//
// JOB holds `{ object, units, canary }`, and the run begins with unit number FIRST. Before each call, its position
// is written to PROGRESS. The first call of each unit that differs from the evaluator's goes to standard
// output, as a line of JSON.
const { openSync, readFileSync, writeSync } = require('node:fs');
const { inspect, isDeepStrictEqual } = require('node:util');
const { deserialize } = require('node:v8');
const { load, Span } = require('fluxbuf');

const MARGIN_BYTES = 4096;

const [job, first, progressPath] = process.argv.slice(2);
const { object, units, canary } = deserialize(readFileSync(job));
const progress = openSync(progressPath, 'w');

const largest = Math.max(0, ...units.flatMap(({ calls }) => calls.map(({ before }) => before.length)));
const arena = Buffer.allocUnsafeSlow(largest + 2 * MARGIN_BYTES);
const model = Buffer.allocUnsafeSlow(arena.length);

function argumentFor(arg) {
  if (typeof arg === 'number') return arg;
  if (typeof arg === 'bigint') return Number.isSafeInteger(Number(arg)) ? Number(arg) : arg;
  const { view, offset, shape } = arg;
  const array = new globalThis[view](
    arena.buffer,
    MARGIN_BYTES + offset,
    shape.reduce((a, b) => a * b),
  );
  return shape.length > 1 ? Span.of(array, shape) : array;
}

/** The fields of an error as the evaluator gives them, with lines counted from the start of the unit. */
function fieldsOf(error, firstLine) {
  const { code, array, index, length, dimension, count, location } = error;
  if (location === undefined) return { message: String(error) };
  const line = location.line - firstLine + 1;
  if (code !== 'ERR_FLUX_BOUNDS') return { code, line };
  const { column } = location;
  const range = count === undefined ? {} : { count: BigInt(count) };
  return { code, array, index: BigInt(index), length: BigInt(length), dimension, line, column, ...range };
}

/** Makes one call, and says how it differs from the evaluator's, if it does. */
function difference(Class, firstLine, { args, before, after, outcome }) {
  const end = MARGIN_BYTES + after.length + MARGIN_BYTES;
  const [memory, expected] = [arena.subarray(0, end).fill(canary), model.subarray(0, end).fill(canary)];
  expected.set(after, MARGIN_BYTES);
  memory.set(before, MARGIN_BYTES);
  let actual;
  try {
    actual = { value: (Class.run ? Class : new Class()).run(...args.map(argumentFor)) };
  } catch (error) {
    actual = { error: fieldsOf(error, firstLine) };
  }
  if (!isDeepStrictEqual(actual, outcome)) return `it gave ${inspect(actual, { breakLength: Infinity })}`;
  if (memory.equals(expected)) return undefined;
  const at = memory.findIndex((byte, i) => byte !== expected[i]);
  return `it left ${memory[at]} at byte ${at - MARGIN_BYTES}, where the evaluator left ${expected[at]}`;
}

// Many calls trap, and their stack traces would take much of the time.
Error.stackTraceLimit = 0;
const kernels = load(object).exports;
for (let unit = Number(first); unit < units.length; unit++) {
  const { name, firstLine, calls } = units[unit];
  for (const call of calls.keys()) {
    writeSync(progress, JSON.stringify({ unit, call }).padEnd(40), 0);
    const problem = difference(kernels[name], firstLine, calls[call]);
    if (problem === undefined) continue;
    writeSync(1, `${JSON.stringify({ unit, call, problem })}\n`);
    break;
  }
}
