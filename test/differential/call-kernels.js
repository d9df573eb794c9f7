// The child process that calls the kernels, since a wrong one may crash or hang.
//
//   node call-kernels.js JOB FIRST PROGRESS
//
// JOB holds `{ object, units, canary, schedule, listsErrors }`, and the run begins with unit number FIRST. Before each
// call, its position is written to PROGRESS. The first call of each unit that differs from the evaluator's goes to
// standard output, as a line of JSON. With `listsErrors`, so does the `message` of each error.
const { openSync, readFileSync, writeSync } = require('node:fs');
const { inspect, isDeepStrictEqual } = require('node:util');
const { deserialize } = require('node:v8');
const { load, Span } = require('fluxbuf');

const MARGIN_BYTES = 4096;

const [job, first, progressPath] = process.argv.slice(2);
const { object, units, canary, schedule, listsErrors } = deserialize(readFileSync(job));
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

/** Those fields of an error that the evaluator gave in `expected`, with lines counted from the start of the unit. */
function fieldsOf(error, firstLine, expected) {
  const { code, array, index, length, dimension, count, exception, location } = error;
  if (location === undefined) return { message: String(error) };
  const line = location.line - firstLine + 1;
  if (code === 'ERR_FLUX_THROWN')
    return {
      code,
      line,
      exception,
      text: error.message.includes(expected?.text) ? expected.text : error.message,
    };
  if (code !== 'ERR_FLUX_BOUNDS' || (expected?.code === code && !('index' in expected)))
    return { code, line };
  const { column } = location;
  const name = expected && expected.array === undefined ? undefined : array;
  const range = count === undefined ? {} : { count: BigInt(count) };
  return {
    code,
    array: name,
    index: BigInt(index),
    length: BigInt(length),
    dimension,
    line,
    column,
    ...range,
  };
}

/** A result as the evaluator gives it. */
const plain = (value) => (ArrayBuffer.isView(value) ? [...value] : value);

/**
 * After a trap in a parallel loop, later iterations may have run in part. So within the arrays, only what the earlier
 * ones changed is certain, and nothing of an array that is reduced into.
 */
function excuseLaterIterations(memory, { args, after, atLoop }, reduced) {
  for (const [i, { view, offset, shape }] of args.entries()) {
    if (view === undefined) continue;
    const size = globalThis[view].BYTES_PER_ELEMENT;
    for (let at = offset; at < offset + size * shape.reduce((a, b) => a * b); at++)
      if (reduced.includes(i) || after[at] === atLoop[at]) memory[MARGIN_BYTES + at] = after[at];
  }
}

/** Makes one call, and says how it differs from the evaluator's, if it does. An error also goes to `onError`. */
function difference({ name, firstLine, reduced }, call, onError) {
  const { args, before, after, atLoop, outcome } = call;
  // Backwards, another iteration would be the first to fail.
  if (atLoop && schedule === 'backwards') return undefined;
  const Class = kernels[name];
  const end = MARGIN_BYTES + after.length + MARGIN_BYTES;
  const [memory, expected] = [arena.subarray(0, end).fill(canary), model.subarray(0, end).fill(canary)];
  expected.set(after, MARGIN_BYTES);
  memory.set(before, MARGIN_BYTES);
  let actual;
  try {
    actual = { value: plain((Class.run ? Class : new Class()).run(...args.map(argumentFor))) };
  } catch (error) {
    onError(error);
    actual = { error: fieldsOf(error, firstLine, outcome.error) };
  }
  if (!isDeepStrictEqual(actual, outcome)) return `it gave ${inspect(actual, { breakLength: Infinity })}`;
  if (atLoop && target !== 'wasm') excuseLaterIterations(memory, call, reduced);
  if (memory.equals(expected)) return undefined;
  const at = memory.findIndex((byte, i) => byte !== expected[i]);
  return `it left ${memory[at]} at byte ${at - MARGIN_BYTES}, where the evaluator left ${expected[at]}`;
}

// Many calls trap, and their stack traces would take much of the time.
Error.stackTraceLimit = 0;
const { exports: kernels, target } = load(object);
const report = (line) => writeSync(1, `${JSON.stringify(line)}\n`);
report({ target });
for (let unit = Number(first); unit < units.length; unit++) {
  const { calls } = units[unit];
  for (const call of calls.keys()) {
    writeSync(progress, JSON.stringify({ unit, call }).padEnd(40), 0);
    const problem = difference(
      units[unit],
      calls[call],
      ({ message }) => listsErrors && report({ unit, call, message }),
    );
    if (problem === undefined) continue;
    report({ unit, call, problem });
    break;
  }
}
