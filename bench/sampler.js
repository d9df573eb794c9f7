// Timing for calls of a few nanoseconds, where a harness of its own would cost more than the call.

// There are hundreds of cases and most differ by a nanosecond or two, so the sides alternate in many short samples.
const SAMPLE_MS = 0.1;
const WARM_UP_MS = 16;
// V8 optimises a function after so many calls, which a slow one has not had by then.
const WARM_UP_CALLS = 20_000;
const LONGEST_WARM_UP_MS = 40;

let serial = 0;

function milliseconds(action, argument) {
  const start = performance.now();
  action(argument);
  return performance.now() - start;
}

/** `rounds => …`, which makes `call` so many times for each input. `scope` holds the other names that it uses. */
function compile(call, inputs, scope, sink = { value: null }) {
  const body = `const { ${Object.keys(scope)} } = scope;
  return ${call.startsWith('await ') ? 'async ' : ''}(rounds) => { // ${serial++}
    for (let round = 0; round < rounds; round++) {
      for (let turn = 0; turn < inputs.length; turn++) {
        const { ${Object.keys(inputs[0])} } = inputs[turn];
        sink.value = ${call};
      }
    }
  }`;
  return new Function('inputs', 'sink', 'scope', body)(inputs, sink, scope);
}

// Returns a function that takes a sample, in nanoseconds per call. Every contender is compiled apart, so that it has
// its own call site. Its inputs come from a list, in turn, so that V8 cannot fold them into the code.
function sampler(call, inputs, sampleMs = SAMPLE_MS, scope = {}) {
  const repeat = compile(call, inputs, scope);
  // Short calls first, or V8 compiles only the running loop.
  const start = performance.now();
  for (
    let calls = 0;
    performance.now() < start + (calls < WARM_UP_CALLS ? LONGEST_WARM_UP_MS : WARM_UP_MS / 2);
    calls += 4 * inputs.length
  )
    repeat(4);
  let rounds = 1;
  for (const until = performance.now() + WARM_UP_MS / 2; performance.now() < until; ) {
    if (milliseconds(repeat, rounds) < sampleMs) rounds *= 2;
  }
  return () => (milliseconds(repeat, rounds) * 1e6) / (rounds * inputs.length);
}

/** Like `sampler`, for a call that starts with `await`. */
async function asyncSampler(call, inputs, scope) {
  const ROUNDS = 256;
  const repeat = compile(call, inputs, scope);
  for (const until = performance.now() + WARM_UP_MS; performance.now() < until; ) await repeat(4);
  return async () => {
    const start = performance.now();
    await repeat(ROUNDS);
    return ((performance.now() - start) * 1e6) / (ROUNDS * inputs.length);
  };
}

module.exports = { asyncSampler, compile, sampler };
