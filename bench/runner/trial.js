// One kernel's inputs, on which contenders are first seen to agree and then timed in turns.
const assert = require('node:assert/strict');
const { median } = require('../harness');

// Long enough to hide the clock and a change of contender, short enough for most samples to escape interruption.
const SAMPLE_MILLISECONDS = 0.5;
const FEWEST_TURNS = 5;
const CHOICE_MILLISECONDS = 8;

const isArray = ArrayBuffer.isView;
const copies = (values) => values.map((value) => (isArray(value) ? value.slice() : value));
const bytesOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

function sameElements(a, b, tolerance = 0) {
  return (
    (isArray(a) && bytesOf(a).equals(bytesOf(b))) ||
    a.every((value, i) => Math.abs(value - b[i]) <= tolerance)
  );
}

let repeaters = 0;

/** Calls `run` so many times. Each is compiled apart, so that its call site sees one callee, as a user's does. */
function repeater(run, args, before) {
  const names = args.map((_, i) => `a${i}`);
  const body = `return function repeat${++repeaters}(count) {
    let result;
    for (let i = 0; i < count; i++) { ${before ? 'before();' : ''} result = run(${names}); }
    return result;
  }`;
  return new Function('run', 'before', ...names, body)(run, before, ...args);
}

function millisecondsOf(repeat, count) {
  const start = performance.now();
  repeat(count);
  return performance.now() - start;
}

/** Warms an entrant up, and finds how many calls fill a sample. */
function callsPerSample({ repeat, warmUp = 3 }) {
  let count = 1;
  let quickest = Infinity;
  for (const end = performance.now() + warmUp; performance.now() < end; ) {
    quickest = Math.min(quickest, millisecondsOf(repeat, count) / count);
    count = Math.min(2 * count, Math.ceil(SAMPLE_MILLISECONDS / quickest));
  }
  return count;
}

/** Times `entrants` for about `milliseconds` each. Returns, under the same keys, nanoseconds per call in each turn. */
function timeInTurns(entrants, milliseconds) {
  const runners = Object.entries(entrants).map(([key, entrant]) => {
    entrant.count ??= callsPerSample(entrant);
    return { key, ...entrant, times: [] };
  });
  const end = performance.now() + milliseconds * runners.length;
  for (let turn = 0; turn < FEWEST_TURNS || performance.now() < end; turn++) {
    // The order changes, so that nobody always inherits the same caches and clock speed.
    for (let place = 0; place < runners.length; place++) {
      const { repeat, count, times } = runners[(turn + place) % runners.length];
      times.push((millisecondsOf(repeat, count) * 1e6) / count);
    }
    if (turn % runners.length === runners.length - 1) runners.reverse();
  }
  return Object.fromEntries(runners.map(({ key, times }) => [key, times]));
}

/** The choice has a race of its own, so that luck in it does not reach the figures. */
function quickestOf(entrants) {
  if (entrants.length === 1) return entrants[0];
  const times = timeInTurns({ ...entrants }, CHOICE_MILLISECONDS);
  const medians = entrants.map((_, i) => median(times[i]));
  return entrants[medians.indexOf(Math.min(...medians))];
}

function trial(kernel, scale) {
  const values = kernel.inputs(scale);
  const initial = copies(values);
  let first;

  /**
   * Runs a contender once, and returns it as an entrant if it agrees with the first. `views` are its own copies of the
   * arrays, if it has any. One with an interface of its own has `expected`, which tells from the first contender's
   * result and arrays what it must return, once `read` has converted that.
   */
  function admit(name, { run, args = values, views = values, expected, read = (result) => result, warmUp }) {
    for (const [i, view] of views.entries()) view.set?.(initial[i]);
    const repeat = repeater(run, args, kernel.consumes && (() => views[0].set(initial[0])));
    const result = read(repeat(1));
    first ??= { name, result, arrays: copies(views) };
    const differs = (what) => `${kernel.name}: ${name} and ${first.name} differ in ${what}`;
    const wanted = expected ? expected(first.result, ...first.arrays) : first.result;
    const agrees = isArray(wanted)
      ? result.length === wanted.length && sameElements(result, wanted, kernel.tolerance)
      : result === wanted;
    assert.ok(agrees, differs('their results'));
    for (const [i, view] of expected ? [] : views.entries()) {
      assert.ok(
        !isArray(view) || sameElements(view, first.arrays[i], kernel.tolerance),
        differs(`argument ${i}`),
      );
    }
    return { name, repeat, warmUp };
  }

  return { values, admit };
}

module.exports = { trial, timeInTurns, quickestOf };
