// What each kernel is given. runner/inputs.js says what else a case may have.
const { bytes, casesOf, doubles, floats, integers, linear, planar, random } = require('../runner/inputs');

function crcTable() {
  return Uint32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
}

const GROUPS = {
  standard: {
    sum: { inputs: linear((n) => [integers(n)]) },
    dot: { inputs: linear((n) => [doubles(n), doubles(n)]) },
    dotFast: { inputs: linear((n) => [doubles(n), doubles(n)]), fastMath: true },
    saxpy: { inputs: linear((n) => [0.5, floats(n), floats(n)]) },
    xorKey: { inputs: linear((n) => [bytes(n), bytes(4)]) },
    // Lines of 64 bytes on average.
    countLines: { inputs: linear((n) => [random(Uint8Array, n, 10, 74)]) },
    histogram: { inputs: linear((n) => [bytes(n), new Uint32Array(256)]) },
    multiply: { inputs: planar((n, _, area) => [doubles(area), doubles(area), doubles(area), n], 64, 64) },
    stencil: { inputs: planar((width, height, area) => [floats(area), floats(area), width, height]) },
    toGrey: { inputs: linear((n) => [bytes(4 * n), bytes(n)]) },
    toRgb888: {
      inputs: planar((width, height, area) => {
        const pitch = width + 24;
        return [random(Uint16Array, pitch * height, 0, 65_536), bytes(3 * area), width, height, pitch];
      }),
    },
    localAverage: {
      inputs: planar(
        (width, height, area) => [
          doubles(area),
          new Float64Array((width + 1) * (height + 1)),
          doubles(area),
          width,
          height,
          3,
        ],
        160,
        100,
      ),
      shaped([grid, table, average, width, height, radius], { Span }) {
        return [
          Span.of(grid, [height, width]),
          Span.of(table, [height + 1, width + 1]),
          Span.of(average, [height, width]),
          radius,
        ];
      },
    },
    argmin: { inputs: linear((n) => [random(Float32Array, n, 0, 2 ** 24)]) },
    sieve: { inputs: linear((n) => [bytes(n)]) },
    // Nearly sorted, which is what this sort is used for, and keeps its time linear.
    insertionSort: {
      inputs: linear((n) => [random(Int32Array, n, 0, 64).map((shift, i) => i + shift)], 8192),
      consumes: true,
    },
    checksum: { inputs: linear((n) => [bytes(n), crcTable()]) },
  },
  simple: {
    xorByte: { inputs: linear((n) => [bytes(n), 0x5a]) },
  },
  shapes: {
    reverse: { inputs: linear((n) => [integers(n)]) },
    convolve: {
      inputs: planar(
        (width, height, area) => [floats(area), floats(area), floats(9), width, height],
        160,
        100,
      ),
    },
    prefixSum: { inputs: linear((n) => [integers(n), integers(n)]) },
    compact: { inputs: linear((n) => [integers(n), integers(n), 0]) },
    binarySearch: {
      inputs: linear((n) => {
        const sorted = random(Int32Array, n, 0, 8).map((shift, i) => 8 * i + shift);
        return [sorted, random(Int32Array, n / 32, 0, 8 * n), integers(n / 32)];
      }),
    },
    transpose: { inputs: planar((width, height, area) => [floats(area), floats(area), height, width]) },
  },
};

module.exports = { cases: casesOf(__dirname, GROUPS) };
