// What golden/v2.o must do in every release. Prints the target that it ran on.
const assert = require('node:assert/strict');
const { load } = require('fluxbuf');

const printed = [];
const { exports: v2, target } = load(process.argv[2], { print: (line) => printed.push(line) });

function values() {
  assert.equal(v2.next(v2.Colour.Red), 2);
  assert.equal(v2.Colour.Blue, 7);
  assert.deepEqual([v2.scale(4), v2.scale(4, 3)], [40, 12]);
  assert.deepEqual([v2.kind(Buffer.alloc(1)), v2.kind(new Float64Array(1))], ['bytes', 'doubles']);
  assert.equal(v2.ignore(new Int32Array(3)), 3);
  const [from, to] = [
    { x: 1, y: 2 },
    { x: 3, y: 4 },
  ];
  assert.deepEqual(v2.reverse({ from, to, colour: 7 }), { from: to, to: from, colour: 7 });
  assert.deepEqual(v2.pair(3), [3, 1.5]);
  assert.deepEqual(v2.named(2), { count: 2, bytes: Buffer.alloc(2) });
  assert.equal(v2.label(0.5), '<0.5>');
  assert.deepEqual(printed, ['0.5']);
}

function arrays() {
  assert.deepEqual(v2.mirrored(Float32Array.of(1, 2, 3, 4)), Buffer.from(Float32Array.of(2, 1, 4, 3).buffer));
  assert.equal(v2.table(2, 3).get(1, 2), 12);
  assert.deepEqual([v2.scratch(50), v2.scratch(5000)], [198, 0]);
}

function instances() {
  const window = new v2.Window();
  assert.deepEqual(
    [1, 2, 4].map((value) => window.push(value)),
    [1, 3, 6],
  );
  assert.deepEqual([window.position, window.size, new v2.Window(5).size, v2.Window.made], [3, 2, 5, 2]);
  window.position = 0;
  v2.Window.made = 9;
  assert.deepEqual([window.push(8), v2.Window.made, v2.Window.square(7)], [10, 9, 49]);
}

function maths() {
  const [wide, narrow] = [new Float64Array(10), new Float32Array(10)];
  v2.maths(0.5, wide, narrow);
  for (const [i, name] of 'cbrt log2 log10 asin acos atan atan2 sinh cosh tanh'.split(' ').entries()) {
    const expected = Math[name](0.5, 2);
    assert.ok(Math.abs(wide[i] / expected - 1) < 1e-14 && Math.abs(narrow[i] / expected - 1) < 1e-6, name);
  }
}

function parallel() {
  const source = Buffer.alloc(1000 * 600, Buffer.of(1, 2, 200));
  const [inverse, counts] = [Buffer.alloc(source.length), new Int32Array(256)];
  assert.equal(v2.invert(source, inverse, 1000, 600, counts), 200);
  assert.ok(inverse.equals(Buffer.alloc(source.length, Buffer.of(254, 253, 55))));
  assert.deepEqual([counts[0], counts[1], counts[200]], [0, 200_000, 200_000]);
  assert.throws(() => v2.invert(source, inverse, 1000, 700, counts), { array: 'source', index: 600_000 });
}

async function errors() {
  const thrown = { code: 'ERR_FLUX_THROWN', exception: 'ArgumentException', message: /not 5/ };
  assert.throws(() => v2.refuse(5), thrown);
  assert.throws(() => v2.table(-1, 3), { code: 'ERR_FLUX_BOUNDS' });
  assert.throws(() => v2.table(2 ** 30, 2 ** 30), { code: 'ERR_FLUX_MEMORY_LIMIT' });
  assert.throws(() => v2.depth(-1), { code: 'ERR_FLUX_STACK_OVERFLOW' });
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 50);
  await assert.rejects(v2.endless.async({ signal: controller.signal }), { name: 'AbortError' });
}

for (const part of [values, arrays, instances, maths, parallel]) part();
errors().then(() => console.log(target));
