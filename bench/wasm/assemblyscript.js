// The AssemblyScript kernels with the copies that a careful caller would write by hand.
const { compile } = require('../kernels/peers/assemblyscript');

/** The positions of the arrays that a kernel changes in part, or reads too. They are copied in and out. */
const UPDATED = {
  saxpy: [2],
  xorKey: [0],
  histogram: [1],
  stencil: [1],
  localAverage: [1],
  insertionSort: [0],
  xorByte: [0],
  reverse: [0],
  compact: [1],
};

/** Those of the arrays that it overwrites in full. They are only copied out. */
const OVERWRITTEN = {
  multiply: [2],
  toGrey: [1],
  toRgb888: [1],
  localAverage: [2],
  sieve: [0],
  convolve: [1],
  prefixSum: [1],
  binarySearch: [2],
  transpose: [1],
};

let compiled;

/** A function that takes JavaScript's own arrays, if they are as long as those among `values`. */
function withCopies(name, values) {
  compiled ??= compile();
  const { exports } = new WebAssembly.Instance(compiled);
  const arrays = [...values.keys()].filter((i) => ArrayBuffer.isView(values[i]));
  const addresses = values.map((value, i) => arrays.includes(i) && exports.allocate(value.byteLength));
  const views = values.map(
    (value, i) =>
      arrays.includes(i) && new value.constructor(exports.memory.buffer, addresses[i], value.length),
  );
  const [updated = [], overwritten = []] = [UPDATED[name], OVERWRITTEN[name]];
  const body = `return (${values.map((_, i) => `a${i}`)}) => {
    ${arrays.map((i) => (overwritten.includes(i) ? '' : `views[${i}].set(a${i});`)).join(' ')}
    const result = run(${values.map((_, i) => (arrays.includes(i) ? addresses[i] : `a${i}`))});
    ${[...updated, ...overwritten].map((i) => `a${i}.set(views[${i}]);`).join(' ')}
    return result;
  }`;
  return new Function('run', 'views', body)(exports[name], views);
}

module.exports = { withCopies };
