// Tuples and structs whose parts serve as counters and bounds, and change when the whole is assigned or lent.
import { condition, element, integer, lengthOf, likelyArray, small, within } from './expressions';
import { over } from './plain-loops';
import { access, statement } from './statements';

/** A `type` with two integer `parts`, and how to `make` a value of it. */
function pairType(u) {
  if (u.chance(0.5)) return { type: '(int, int)', parts: ['Item1', 'Item2'], make: (x, y) => `(${x}, ${y})` };
  const type = u.record('struct', (name) => [
    'public int start;',
    'public int end;',
    `public ${name}(int start, int end = 2) { this.start = start; this.end = end; }`,
    'public void advance() { start++; }',
    'public void advance(int by) { start += by; end -= by; }',
    `public static ${name} operator +(${name} x, int by) { x.start += by; return x; }`,
  ]);
  const make = (x, y) => `new ${type}(${x}${u.chance(0.9) ? `, ${y}` : ''})`;
  return { type, parts: ['start', 'end'], make, isStruct: true };
}

/** Declares what holds a pair, and gives its text. */
function holderOf(u, { type }, value) {
  const name = u.fresh('pair');
  const [declaration, place] = u.weighted(
    [5, () => [`${type} ${name};`, name]],
    [1, () => [`${type}[2] ${name};`, `${name}[${u.pick(['0', '1'])}]`]],
    [1, () => [`(int, ${type}) ${name};`, `${name}.Item2`]],
    [
      1,
      (box = u.record('class', () => [`public ${type} inner;`])) => [
        `${box} ${name} = new ${box}();`,
        `${name}.inner`,
      ],
    ],
  );
  u.write(declaration, `${place} = ${value};`);
  return place;
}

function pairs(u) {
  const kind = pairType(u);
  const { type, parts, make, isStruct } = kind;
  const [array, [low, high]] = [likelyArray(u), parts];
  const places = [
    holderOf(u, kind, make('0', lengthOf(array))),
    holderOf(u, kind, make(integer(u, 0), small(u))),
  ];
  if (u.chance(0.4)) {
    const alias = u.fresh('alias');
    u.write(`ref ${type} ${alias} = ref ${u.pick(places)};`);
    places.push(alias);
  }
  const [first] = places;
  const whole = () => (u.chance(0.5) ? first : u.pick(places));
  const part = () => `${whole()}.${u.pick(parts)}`;
  for (const name of parts) u.addVariable(`${first}.${name}`);

  const lent = (parameters, ...body) => u.helper('int', parameters, ...body);
  const change = () =>
    u.weighted(
      [2, () => `${whole()} = ${whole()};`],
      [2, () => `${whole()} = ${make(part(), `${part()} + ${u.between(-1, 1)}`)};`],
      [1, () => `${part()}${u.pick(['++', '--'])};`],
      [1, (x = whole(), y = whole()) => `(${x}, ${y}) = (${y}, ${x});`],
      [
        1,
        () => {
          const swap = u.helper(
            'void',
            { generic: 'ref T x, ref T y' },
            'T kept = x;',
            'x = y;',
            'y = kept;',
          );
          const target = u.pick([whole, part]);
          return `${swap}(ref ${target()}, ref ${target()});`;
        },
      ],
      [
        2,
        () => {
          const body = [`int old = x.${low};`, 'n++;', `x = ${make(`x.${high}`, 'n')};`, 'return old + n;'];
          return `total += ${lent(`ref ${type} x, ref int n`, ...body)}(ref ${whole()}, ref ${part()});`;
        },
      ],
      [
        2,
        () => {
          const reader = lent(
            `${u.pick(['in ', ''])}${type} x, ref ${type} y`,
            `y.${low} += 2;`,
            `return x.${low};`,
          );
          return `total += ${reader}(${whole()}, ref ${whole()});`;
        },
      ],
      [isStruct && 2, () => `${whole()}.advance(${u.pick(['', '1'])});`],
      [isStruct && 1, () => `${whole()} += ${small(u)};`],
    );
  const disturb = () => u.write(`${u.pick(['', `if (${condition(u)}) `])}${change()}`);
  const at = `${first}.${low}`;
  if (u.loops.length < 2 && u.chance(0.6)) {
    over(u, `${first}.${high}`, (i) => {
      disturb();
      access(u, array, u.pick([i, i, at]));
      if (u.slips()) statement(u);
    });
  } else {
    u.write(`if (${within(u, at, lengthOf(array))}) {`);
    disturb();
    u.write(`total += ${element(array, at)};`, '}');
  }
  u.write(
    `total = total * 31 + ${places.map((place) => `${place}.${low} * 7 + ${place}.${high}`).join(' - ')};`,
  );
}

export const AGGREGATES = { statements: [pairs] };
