// node call-kernels.js OBJECT CALLS RESULTS: makes the calls in the instruction set that FLUXBUF_ISA allows.
// The last argument of each is what it writes.
const { readFileSync, writeFileSync } = require('node:fs');
const { deserialize, serialize } = require('node:v8');
const { load } = require('../../dist');

const [object, calls, results] = process.argv.slice(2);
const { exports: kernels } = load(readFileSync(object));
const written = deserialize(readFileSync(calls)).map(({ name, args }) => {
  kernels[name](...args);
  return args.at(-1);
});
writeFileSync(results, serialize(written));
