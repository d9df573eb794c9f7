// Arrays that leave the loop or the function that made them. Each is filled with a mark of its own, so one that is
// freed too soon shows the mark of its successor.
import { asInteger, asType, INTEGER_TYPES } from './unit';

const DEEPEST = 2;

export function lifetimes(u) {
  const type = u.pick(INTEGER_TYPES);
  const T = `${type}[]`;
  const given = u.newArray([type]).name;
  const [count, spare] = [u.newScalar('size', 'int'), u.newScalar('value', 'int')];
  const mark = (text) => asType(text, type);
  const [Box, Cell] = ['class', 'struct'].map((keyword) => u.record(keyword, () => [`public ${T} items;`]));
  const made = [
    `${T} made = ${u.pick(['new', 'new', 'stackalloc'])} ${type}[n];`,
    `fill(made, ${mark('seed')});`,
  ];
  const known = new Map();
  const helper = (key, ...definition) => known.get(key) ?? known.set(key, u.helper(...definition)).get(key);
  const make = () => helper('make', T, 'int n, int seed', ...made, 'return made;');
  const ends = ['0', '^1', 'items.Length / 2'].map((at) => asInteger(`items[${at}]`, type)).join(' * 7 + ');
  const digest = u.helper('int', `${T} items`, `return items.Length == 0 ? 1 : items.Length + ${ends};`);

  const places = ['first', 'second', 'box.items', 'cell.items', 'cells[0].items', 'cells[1].items'].filter(
    (_, i) => i < 2 || u.chance(0.4),
  );
  u.write(
    `${T} first = ${given}, second = new ${type}[1];`,
    `${Box} box = new ${Box}();`,
    `${Cell} cell;`,
    `${Cell}[2] cells;`,
  );
  const locals = [];
  const variable = () => u.pick(['first', 'second', ...locals]);
  const place = () => u.pick([...places, ...locals]);
  const counters = [spare];
  const seed = () => `(${u.pick(counters)} * 5 + ${u.between(1, 99)})`;
  const length = () =>
    u.pick(['2', '5', '300', `(${count} & 15)`, `(${u.pick(counters)} & 3)`, `(${count} & 3) * 150`]);
  const test = () => `(${u.pick(counters)} & ${u.pick([1, 1, 2, 3])}) ${u.pick(['==', '!='])} 0`;

  const value = (depth = 2) =>
    u.weighted(
      [4, place],
      [3, () => `${make()}(${length()}, ${seed()})`],
      [1, () => `new ${T} {${mark(seed())}, ${mark(seed())}}`],
      [1, (name = place()) => `${name}[${name}.Length / 2..]`],
      [0.7, () => `${place()}.ToArray()`],
      [
        1,
        () =>
          `${helper('part', T, 'int seed', `${type}[6] own;`, `fill(own, ${mark('seed')});`, 'return own[1..4];')}(${seed()})`,
      ],
      [depth && 1, () => `(${test()} ? ${value(depth - 1)} : ${value(depth - 1)})`],
      [
        depth && 2,
        () => {
          const longer = helper('longer', T, `${T} x, ${T} y`, 'return x.Length > y.Length ? x : y;');
          return `${longer}(${value(depth - 1)}, ${value(depth - 1)})`;
        },
      ],
    );
  const storing = (parameter, target) =>
    helper(parameter, 'void', `${parameter}, int n, int seed`, ...made, `${target} = made;`);
  const sized = () => `${length()}, ${seed()}`;
  const action = () =>
    u.weighted(
      [5, () => `${place()} = ${value()};`],
      [2, (x = place(), y = place()) => `(${x}, ${y}) = (${y}, ${u.pick([x, value(0)])});`],
      [3, () => `total = total * 31 + ${digest}(${value(1)});`],
      [1, () => `fill(${place()}, ${mark(seed())});`],
      [1, () => `${storing(`${Box} target`, 'target.items')}(box, ${sized()});`],
      [
        1,
        () =>
          `${storing(`ref ${Cell} target`, 'target.items')}(ref ${u.pick(['cell', 'cells[1]'])}, ${sized()});`,
      ],
      [1, () => `${storing(`out ${T} target`, 'target')}(out ${variable()}, ${sized()});`],
      [
        1,
        () =>
          `${helper('swap', 'void', `ref ${T} x, ref ${T} y`, '(x, y) = (y, x);')}(ref ${variable()}, ref ${variable()});`,
      ],
      [1, () => `${helper('keep', 'void', `${Box} target, ${T} x`, 'target.items = x;')}(box, ${value(1)});`],
      [1, () => u.pick(['cells[0] = cell;', 'cell = cells[1];', `box = new ${Box}();`])],
      [0.7, () => `Array.Resize(ref ${variable()}, ${length()});`],
    );

  function local() {
    const name = u.fresh('scratch');
    const fixed = u.fresh('fixed');
    u.either(
      () => u.write(`${T} ${name} = ${value()};`),
      () => u.write(`${T} ${name} = new ${type}[${length()}];`, `fill(${name}, ${mark(seed())});`),
      () =>
        u.write(`${type}[3] ${fixed};`, `${fixed}[0] += ${mark(seed())};`, `${T} ${name} = ${fixed}[..];`),
    );
    locals.push(name);
  }

  function loop() {
    const [counter, outer] = [u.fresh('i'), locals.length];
    u.write(`for (int ${counter} = 0; ${counter} < ${u.pick(['3', '4', `(${count} & 7)`])}; ${counter}++) {`);
    counters.push(counter);
    statements();
    counters.pop();
    locals.length = outer;
    u.write('}');
  }

  function statements() {
    const depth = counters.length - 1;
    for (let left = u.between(2, 4); left > 0; left--)
      u.weighted(
        [3, () => u.write(action())],
        [2, () => u.write(`if (${test()}) ${action()}`)],
        [2, local],
        [depth < DEEPEST && u.size < 16 && 1.5, loop],
        [depth && 0.7, () => u.write(`if (${test()}) ${u.pick(['break;', 'continue;'])}`)],
      );
  }

  loop();
  statements();
  u.write(...places.map((name) => `total = total * 31 + ${digest}(${name});`));
  if (u.chance(0.6)) return 'total';
  u.result = T;
  u.write(`if (${given}.Length > 0) ${given}[0] = ${mark('total')};`);
  return value();
}
