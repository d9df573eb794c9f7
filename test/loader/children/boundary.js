// Calls of sources/boundary.fsh that need a process of their own: to measure its memory, or to give it flags.
const assert = require('node:assert');
const { load } = require('../../../dist');

const { Window, squares, nested, greet, middle } = load(process.argv[2]).exports;

assert.deepStrictEqual(nested([4, { x: 1, y: 2.5 }]), { count: 8, rest: [2.5, true] });
assert.match(greet('me'), /^me2/);
assert.throws(() => middle({ min: 1 }), /box\.min must be an object/);

// Each of the two would hold 400 MB if nothing were freed.
for (let i = 0; i < 400; i++) {
  new Window(1 << 16).push(1);
  squares(1 << 18);
}
assert.ok(process.resourceUsage().maxRSS < 300 * 1024, `${process.resourceUsage().maxRSS} KiB`);
console.log('done');
