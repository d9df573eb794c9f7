// Calls each method with `new`, before and after install(), and compares all that can be seen.
const assert = require('node:assert/strict');
const { install } = require('fluxbuf/buffer');

const METHODS = 'fill copy compare equals indexOf lastIndexOf includes swap16 swap32 swap64'.split(' ');
const PLACES = [...METHODS.map((name) => [Buffer.prototype, name]), [Buffer, 'concat'], [Buffer, 'compare']];
const argumentLists = () => [
  [],
  [1],
  [1, 'str'],
  ['text'],
  [1, 0, 0],
  [Buffer.from('ab')],
  [Buffer.from('ab'), 0, 1, 0, 1],
  [Buffer.from('ab'), Buffer.from('ac')],
  [[Buffer.from('ab'), Buffer.from('c')]],
];

function outcome(construct) {
  try {
    const result = construct();
    return { made: result.constructor.name, text: String(result) };
  } catch ({ name, code, message }) {
    return { name, code, message };
  }
}

function observe() {
  return PLACES.map(([owner, name]) => {
    const Method = owner[name];
    return {
      name,
      keys: Object.getOwnPropertyNames(Method).sort(),
      constructed: argumentLists().map((list) => outcome(() => new Method(...list))),
      extended: argumentLists().map((list) => outcome(() => new (class Heir extends Method {})(...list))),
    };
  });
}

const expected = observe();
install();
assert.deepEqual(observe(), expected);
console.log(JSON.stringify(outcome(() => new Buffer.prototype.lastIndexOf(1, 'str'))));
