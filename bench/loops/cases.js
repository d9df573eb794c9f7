// What each loop is given, by its kind. No input makes C overflow, or cast a value that is out of range.
const { bytes, casesOf, doubles, floats, integers, linear, random } = require('../runner/inputs');

// Few enough for three arrays of 32 bits to stay in the second-level cache, so that the code sets the pace.
const sized = (make, traits) => ({ inputs: linear(make, 16_384), ...traits });

const shorts = (length) => random(Int16Array, length, -1000, 1000);
const printable = (length) => random(Uint8Array, length, 32, 127);
/** Multiples of 1/256 in [low, high). */
const fractions = (Type, length, low, high) =>
  random(Type, length, 256 * low, 256 * high).map((x) => x / 256);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Where each of `count` pieces ends, when they are 1 to 6 long. */
function shortPieces(count) {
  let end = 0;
  return random(Int32Array, count, 1, 7).map((length) => {
    end += length;
    return end;
  });
}

// An output that is filled under a condition has just the size that it needs, where a caller can know that.
const GROUPS = {
  lastIndex: {
    lastAbove: sized((n) => [integers(n), 900]),
    lastNewline: sized((n) => [random(Uint8Array, n, 10, 74)]),
    lastChange: sized((n) => {
      const before = floats(n);
      return [before, before.map((value) => Math.min(value, 95))];
    }),
  },
  comparedSums: {
    countOver: sized((n) => [integers(n), integers(n), 500]),
    markPeaks: sized((n) => [integers(n), bytes(n)]),
    cappedAdd: sized((n) => [integers(n), integers(n), 500], { consumes: true }),
  },
  counterTests: {
    alternatingSum: sized((n) => [integers(n)]),
    splice: sized((n) => [floats(n), floats(n), floats(n), n / 4 + 1]),
    invertColours: sized((n) => [bytes(n)]),
    differences: sized((n) => [integers(n), integers(n)]),
  },
  runTimeSteps: {
    stridedSum: sized((n) => [integers(n), 1, 3]),
    scaleChannel: sized((n) => [floats(n), 1, 2, -1]),
    stridedAxpy: sized((n) => [n / 2, 0.5, doubles(n / 2), 1, doubles(n / 2), 1]),
  },
  temporarySteps: {
    monoToStereo: sized((n) => [shorts(n), shorts(2 * n)]),
    dropAlpha: sized((n) => [bytes(4 * n), bytes(3 * n)]),
    appendScaled: sized((n) => [floats(n), floats(n + 16), 16, 0.5]),
  },
  conditionalSteps: {
    stripSpaces: sized((n) => {
      const text = random(Uint8Array, n, 32, 48);
      return [text, bytes(text.filter((c) => c !== 32).length)];
    }),
    escapeQuotes: sized((n) => [printable(n), bytes(2 * n)]),
    expandMasked: sized((n) => {
      const present = random(Uint8Array, n, 0, 16).map(Math.sign);
      return [present, integers(total(present)), integers(n)];
    }),
  },
  words: {
    sumWords: sized((n) => [bytes(4 * n)]),
    readBigEndian: sized((n) => [bytes(4 * n), new Uint32Array(n)]),
    decodePcm: sized((n) => [bytes(2 * n), floats(n)]),
    mixLongs: sized((n) => [bytes(4 * n)]),
  },
  helpers: {
    nearestRow: sized((n) => [shorts(4 * n), shorts(128)]),
    mixTracks: sized((n) => [floats(n), floats(16), floats(n / 16)]),
    countMatches: sized((n) => [random(Uint8Array, n, 97, 123), Uint8Array.of(116, 104, 101)]),
    sumRecords: sized((n) => [bytes(4 * n), bytes(2 * n)]),
  },
  shortLoops: {
    sparseProduct: sized((n) => {
      const rows = n / 4;
      const starts = Int32Array.from([0, ...shortPieces(rows)]);
      return [
        starts,
        random(Int32Array, starts[rows], 0, rows),
        doubles(starts[rows]),
        doubles(rows),
        doubles(rows),
      ];
    }),
    expandRuns: sized((n) => {
      const counts = random(Uint8Array, n / 4, 1, 5);
      return [counts, bytes(n / 4), bytes(total(counts))];
    }),
    squaredNorms: sized((n) => [floats((3 * n) / 4), 3, floats(n / 4)]),
    hashFields: sized((n) => {
      const ends = shortPieces(n / 4);
      return [printable(ends.at(-1)), ends, new Uint32Array(n / 4)];
    }),
  },
  casts: {
    quantise: sized((n) => [floats(n), integers(n), 12.5]),
    encodePcm: sized((n) => [fractions(Float32Array, n, -1, 1), shorts(n)]),
    toPixels: sized((n) => [fractions(Float32Array, n, 0, 1), bytes(n)]),
    binValues: sized((n) => [doubles(n), -100, 1.25, new Int32Array(250)]),
    totalCents: sized((n) => [fractions(Float64Array, n, 0, 500)]),
  },
  plain: {
    xorBytes: sized((n) => [bytes(4 * n)]),
    maxByte: sized((n) => [random(Uint8Array, 4 * n, 0, 250)]),
    sumBytes: sized((n) => [bytes(4 * n)]),
    absoluteError: sized((n) => [bytes(4 * n), bytes(4 * n)]),
    addPairs: sized((n) => [integers(2 * n), integers(n)]),
    interleave: sized((n) => [floats(n), floats(n), floats(2 * n)]),
    brighten: sized((n) => [bytes(n), bytes(n), 40]),
    toLower: sized((n) => [printable(4 * n), bytes(4 * n)]),
    relu: sized((n) => [floats(n), floats(n)]),
    lookUp: sized((n) => [random(Int32Array, n, 0, 1024), floats(1024), floats(n)]),
    firstDescent: sized((n) => [Int32Array.from({ length: n }, (_, i) => i % (n - 5))]),
    copyBackwards: sized((n) => [shorts(n), shorts(n)]),
  },
};

module.exports = { cases: casesOf(__dirname, GROUPS) };
