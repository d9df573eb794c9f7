// Inputs that are the same in every run, and the cases that are made of them.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const ELEMENTS = 65_536;
const SEED = 0x9e3779b9;

let state = SEED;

/** An integer in [low, high). */
function between(low, high) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return low + Math.floor(((state >>> 0) / 2 ** 32) * (high - low));
}

/** Integers in [low, high). */
function random(Type, length, low, high) {
  const values = new Type(length);
  for (let i = 0; i < length; i++) values[i] = between(low, high);
  return values;
}

const bytes = (length) => random(Uint8Array, length, 0, 256);
const integers = (length) => random(Int32Array, length, -1000, 1000);
// Small whole numbers make every sum exact. Results are then equal to the bit, although JavaScript computes in
// doubles, C fuses and [FastMath] reorders.
const floats = (length) => random(Float32Array, length, -100, 100);
const doubles = (length) => random(Float64Array, length, -100, 100);

/** Gives `make` the length of an array. */
const linear =
  (make, length = ELEMENTS) =>
  (scale) =>
    make(length * scale);

/** Gives `make` the width, height and area of a grid. */
const planar =
  (make, width = 320, height = 200) =>
  (scale) =>
    make(width * Math.sqrt(scale), height * Math.sqrt(scale), width * height * scale);

/** Makes `inputs` give the same in every call. */
const seeded = (inputs) => (scale) => {
  state = SEED;
  return inputs(scale);
};

/**
 * Lists the cases of `groups`, each with its source from `folder`/fluxsharp. A case has `inputs(scale)`, where
 * 1 is the size that fits the cache, and may have:
 *
 *   fastMath   C may reassociate too.
 *   consumes   The first array is put back before every call, by all contenders and within the time.
 *   shaped     Turns the peers' arguments into ours, given the fluxbuf that will take them.
 *   tolerance  How far elements may differ between contenders, where rounding cannot be avoided.
 */
function casesOf(folder, groups) {
  return Object.entries(groups).flatMap(([group, members]) =>
    Object.entries(members).map(([name, { inputs, ...traits }]) => ({
      name,
      group,
      ...traits,
      source: readFileSync(join(folder, 'fluxsharp', `${name}.fsh`), 'utf8'),
      inputs: seeded(inputs),
    })),
  );
}

module.exports = { between, random, bytes, integers, floats, doubles, linear, planar, seeded, casesOf };
