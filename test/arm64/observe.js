// node observe.js TRAPS PROGRAM...: prints as JSON what the kernels of test/loader/sources/traps.fsh and some
// programs do here, for comparison with another machine.
const { load } = require('fluxbuf');
const { runObject } = require('../../dist/loader');

const [traps, ...programs] = process.argv.slice(2);
const three = () => Float64Array.of(0.5, 1.5, 2.5);

const CALLS = [
  ['at', three(), 2],
  ['at', three(), -(2n ** 63n)],
  ['relay', three(), 2],
  ['slice', three(), 1, 5],
  ['demand', three()],
  ['count', new Int32Array(37), 40],
  ['divide', 1, 0],
  ['divide', -(2n ** 63n), -1],
  ['deep', 50_000],
  ['deep', -1],
  ['wide', 0],
  ['follow'],
  ['chain', 1000],
  ['chain', 1_000_000],
  ['large', 7],
  ['say', 3, 0],
  ['echo', 'é😀\u00ff'],
  ['printDouble', 0.1 + 0.2],
  ['parse', '\u00a0 1e3'],
  ['parse', ' -1.5e-320é'],
];

async function main() {
  const lines = [];
  const print = (line) => lines.push(line);
  const { exports: kernels, target } = load(traps, { print, memoryLimit: 1 << 20 });
  const note = async (action) => {
    try {
      lines.push(String(await action()));
    } catch (error) {
      lines.push(`${error.name} ${error.code} ${error.message}`);
    }
  };
  for (const [name, ...args] of CALLS) {
    await note(() => kernels[name](...args));
    await note(() => kernels[name].async(...args));
    lines.push(String(args));
  }
  for (const program of programs) await note(() => runObject(program, { print }));
  console.log(JSON.stringify({ target, lines }));
}

main();
