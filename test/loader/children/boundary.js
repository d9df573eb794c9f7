// Calls of sources/boundary.fsh that need a process of their own: to measure its memory, or to give it flags.
const assert = require('node:assert');
const { load } = require('../../../dist');

const { Window, squares, nested, greet, middle, pick, mark } = load(process.argv[2]).exports;

assert.deepStrictEqual(nested([4, { x: 1, y: 2.5 }]), { count: 8, rest: [2.5, true] });
assert.match(greet('me'), /^me2/);
assert.throws(() => middle({ min: 1 }), /box\.min must be an object/);

if (globalThis.Float16Array) {
  const halves = new Float16Array(1);
  assert.throws(() => pick(halves, { x: 0, y: 0 }), /Convert it with Float64Array\.from\(array\)$/);
  assert.throws(
    () => mark(halves, 0),
    /Float32Array\.from\(array\), and declare the parameter as float\[\]$/,
  );
}

// Each of the two would hold 400 MB if nothing were freed.
for (let i = 0; i < 400; i++) {
  new Window(1 << 16).push(1);
  squares(1 << 18);
}
assert.ok(process.resourceUsage().maxRSS < 300 * 1024, `${process.resourceUsage().maxRSS} KiB`);
console.log('done');
