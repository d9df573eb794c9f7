// The part of an array that one iteration of a parallel loop writes. Each function may declare things before the
// loop, and gives one that writes its share of the body. Every update depends on the order, so none is a reduction.
import { element, small } from './expressions';
import { store } from './plain-loops';
import { asInteger, asType, INTEGER_TYPES } from './unit';
import { vectorKind, wordKind } from './wide-accesses';

const sometimes = (u, usual, ...others) => (u.chance(0.75) ? usual : u.pick(others));

/** One place for each iteration, unless the arguments or a wrap make two of them meet. */
function position(u, { counter, count, source }) {
  const i = counter();
  const [offset, step] = [() => u.scalar('offset'), () => u.scalar('step')];
  return u.weighted(
    [6, () => i],
    [2, () => `${i} + ${offset()}`],
    [1, () => `${count} - 1 - ${i}`],
    [2, () => `${small(u)} * ${i} + ${u.between(0, 3)}`],
    [3, () => `${i} * ${step()} + ${offset()}`],
    [1, () => `${offset()} - ${i} * ${step()}`],
    [
      2,
      () =>
        `(${u.pick(['byte', 'byte', 'int32', 'uint32', 'ushort'])})(${i} * ${u.pick([1, 32, 64, 65536, 2 ** 30, step()])} + ${offset()})`,
    ],
    [0.7, () => `${i} * ${u.pick([2n ** 62n, 2n ** 63n - 1n])} * ${u.pick([2, 4])}`],
    [0.7, () => `${i} << ${u.pick([1, u.scalar('shift')])}`],
    [
      1,
      () => `${i} ${u.pick(['& 7', '% 5', '/ 2', '>> 1', '^ 1', '| 1', `* ${i}`, `% ${u.scalar('size')}`])}`,
    ],
    [0.3, () => element(source, i)],
  );
}

/** Writes `array[at]`, from what it held, from a neighbour or from the input. */
function update(u, { input, count }, array, at, x = undefined) {
  const distance = () => u.pick(['1', small(u), u.scalar('offset'), u.scalar('size'), count]);
  const old = element(
    array,
    sometimes(u, at, `(${at}) + ${distance()}`, `(${at}) - ${distance()}`, u.scalar('offset')),
  );
  const value = `(${u.chance(0.7) ? `${old} * 3 + ` : ''}${input(x)})`;
  const { name, type } = array;
  const changed = `x = ${asType(`(${asInteger('x', type)} * 3 + value)`, type)};`;
  return u.weighted(
    [8, () => store(array, at, value)],
    [1, () => `if ((${input(x)} & 1) == 0) ${store(array, at, value)}`],
    [1, () => `${u.helper('void', `ref ${type} x, int value`, changed)}(ref ${name}[${at}], ${value});`],
    [
      1,
      () => {
        const put = store({ name: 'items', type }, sometimes(u, 'at + k', 'k', 'at + 2 * k'), '(value + k)');
        const body = `for (int k = 0; k < ${sometimes(u, 1, 2, 'value % 3')}; k++) ${put}`;
        return `${u.helper('void', `${type}[] items, int at, int value`, body)}(${name}, ${at}, ${value});`;
      },
    ],
    [
      0.7,
      (other = `${name}[(${at}) + ${distance()}]`) =>
        `(${name}[${at}], ${other}) = (${other}, ${name}[${at}]);`,
    ],
  );
}

const elements = (u, loop) => () => {
  for (let count = u.pick([1, 1, 2]); count > 0; count--)
    u.write(update(u, loop, loop.target, position(u, loop)));
};

/** An inner loop over about `[low, high)`. `body` is given its counter. */
function inner(u, low, high, body) {
  const x = u.fresh('x');
  const head = u.weighted(
    [8, () => `int ${x} = ${low}; ${x} ${u.usually('<', '<=')} ${high}; ${x}++`],
    [1, () => `int ${x} = ${low}; ${x} < ${high}; ${x} += ${u.pick([2, 3])}`],
    [1, () => `int ${x} = ${high} - 1; ${x} >= ${low}; ${x}--`],
  );
  u.write(...(u.chance(0.05) ? ['[Parallel]'] : []), `for (${head}) {`);
  body(x);
  u.write('}');
}

/** The width of a share, and the distance between two. */
function extents(u) {
  const width = u.chance(0.7) ? u.scalar('size') : `${u.between(2, 5)}`;
  const pitch = u.weighted(
    [5, () => width],
    [2, () => `(${width} ${u.pick(['+', '-'])} 1)`],
    [3, () => u.scalar(u.pick(['size', 'step']))],
  );
  return [width, pitch];
}

const flatGrid = (u, loop) => () => {
  const [{ target, count, step }, i, [width, pitch]] = [loop, loop.counter(), extents(u)];
  const cell = (low, high, at) => inner(u, low, high, (x) => u.write(update(u, loop, target, at(x), x)));
  const side = u.between(2, 3);
  const cursor = (name = u.fresh('cursor')) => {
    u.write(`int ${name} = ${i} * ${pitch};`);
    inner(u, '0', width, (x) => {
      u.write(
        update(u, loop, target, name, x),
        `${sometimes(u, '', `if ((${x} & 1) == 0) `)}${name} += ${sometimes(u, 1, 2, -1)};`,
      );
    });
  };
  u.weighted(
    [
      4,
      () => cell(sometimes(u, '0', '1', '(-1)', u.scalar('offset')), width, (x) => `${i} * ${pitch} + ${x}`),
    ],
    [3, () => cell('0', width, (x) => `${x} * ${sometimes(u, count, pitch, `(${count} - 1)`)} + ${i}`)],
    [1, () => cell('0', width, (x) => `${i} * ${u.scalar('step')} + ${x} * ${u.scalar('step')}`)],
    [2, () => cell(i, `min(${i} + ${sometimes(u, step, `${step} + 1`, width)}, ${count})`, (x) => x)],
    [1, () => cell(`${i} * ${pitch}`, `(${i} + 1) * ${sometimes(u, pitch, width)}`, (x) => x)],
    [1, () => cell('0', `(${i} & 7)`, (x) => `${i} * ${u.pick([pitch, 6, 7])} + ${x}`)],
    [
      1,
      () =>
        cell('0', i, (x) =>
          u.pick([`${i} * ${count} + ${x}`, `${x} * ${count} + ${i}`, `${i} * (${i} - 1) / 2 + ${x}`]),
        ),
    ],
    [1, () => cell('0', `(${loop.input()} & 3)`, (x) => `${i} * ${u.pick([2, 3, pitch])} + ${x}`)],
    [
      2,
      () =>
        inner(u, '0', `${side}`, (y) =>
          cell('0', width, (x) => `(${i} * ${u.near(side)} + ${y}) * ${pitch} + ${x}`),
        ),
    ],
    [
      1,
      () =>
        inner(u, '0', `${side}`, (y) =>
          cell('0', width, (x) => `${y} * ${u.scalar('size')} + ${i} * ${pitch} + ${x}`),
        ),
    ],
    [1.5, cursor],
  );
};

/** A share whose extent takes reasoning to bound. The test before the loop must fail for any pitch that is less. */
const wandering = (u, loop) => () => {
  const [i, pitch] = [loop.counter(), u.pick([u.newScalar('size', 'int'), `${u.between(2, 12)}`])];
  const known = [];
  const scalar = () => u.pick([small(u), small(u), u.scalar('size'), u.scalar('offset')]);
  const divisor = () => u.pick([2, 3, 4, u.scalar('size'), u.scalar('step')]);
  const leaf = () =>
    u.weighted(
      [known.length && 8, () => u.pick(known)],
      [1, scalar],
      [0.7, () => `(${u.pick([i, loop.input()])} ${u.pick(['& 3', '% 3', `% ${divisor()}`])})`],
    );
  const test = () =>
    `${term(u.between(0, 1))} ${u.pick(['<', '<', '<=', '>', '>=', '!='])} ${u.pick([scalar(), leaf()])}`;
  function term(depth) {
    if (depth === 0) return leaf();
    const next = () => term(u.between(0, depth - 1));
    return u.weighted(
      [5, () => `(${next()} ${u.pick(['+', '+', '-'])} ${next()})`],
      [2, () => `(${next()} * ${u.pick([2, 3, '(-1)', u.scalar('step')])})`],
      [3, () => `(${next()} ${u.pick(['/', '%'])} ${divisor()})`],
      [2, () => `(${next()} ${u.pick(['>> 1', '<< 1', `& ${scalar()}`, '| 1', '^ 1'])})`],
      [3, () => `${u.pick(['min', 'max'])}(${next()}, ${next()})`],
      [1, () => `(${next()} < ${scalar()} ? ${next()} : ${next()})`],
      [1, () => `((${u.pick(['byte', 'sbyte', 'int32', 'uint32'])})${next()})`],
    );
  }
  function access() {
    const own = u.weighted(
      [8, () => `${i} * ${pitch}`],
      [1, (by = divisor()) => `${i} / ${by} * ${pitch} + ${i} % ${u.pick([by, by, divisor()])}`],
      [1, () => `(${i} * ${u.between(2, 8)} + ${leaf()}) ${u.pick(['/ 2', '>> 1', '/ 3'])}`],
    );
    const at = `${u.pick([0, 0, 12])} + ${own} + ${term(u.between(0, 2))}`;
    const guard = u.pick([
      '',
      '',
      `if (${test()}) `,
      `if (${test()} ${u.pick(['&&', '||'])} ${test()}) `,
      `if (${test()}) { } else `,
    ]);
    u.write(guard + store(loop.target, at, `(${element(loop.target, at)} * 3 + ${i} + 1)`));
  }
  function level(depth) {
    const [x, cursor] = [u.fresh('x'), u.fresh('cursor')];
    const [low, high] = [
      u.chance(0.6) ? '0' : term(1),
      u.pick([scalar(), `min(${term(1)}, ${scalar()})`, leaf()]),
    ];
    const by = u.pick([1, 1, 1, 2, 3, u.scalar('step')]);
    const head = u.weighted(
      [6, () => `${x} = ${low}; ${x} ${u.pick(['<', '<', '<=', '+ 1 <'])} ${high}; ${x} += ${by}`],
      [2, () => `${x} = ${high}; ${x} ${u.pick(['>', '>='])} ${low}; ${x} -= ${by}`],
      [1, () => `${x} = ${low}; ${x} != ${high}; ${x}++`],
    );
    u.write(`int ${x}, ${cursor} = 0;`, `for (${head}) {`);
    const outer = known.push(x, u.pick([x, cursor]));
    if (u.chance(0.25)) u.write(`if (${test()}) ${u.pick(['break;', 'continue;'])}`);
    if (depth > 1) level(depth - 1);
    else access();
    u.write(
      `${u.pick(['', `if (${test()}) `])}${cursor} ${u.pick(['+= 1', '+= 2', '-= 1', `+= ${x}`])};`,
      '}',
    );
    known.length = outer;
    if (u.chance(0.25)) access();
  }
  level(u.pick([1, 1, 2]));
};

/** Does something to the whole of `row`. */
function useRow(u, loop, row) {
  const { name, type } = row;
  const value = () => asType(loop.input(), type);
  const each = `for (int k = 0; k < items.Length; k++) ${store({ name: 'items', type }, 'k', `(${asInteger('items[k]', type)} * 3 + value)`)}`;
  u.weighted(
    [3, () => inner(u, '0', `${name}.Length`, (x) => u.write(update(u, loop, row, x, x)))],
    [2, () => u.write(`${u.helper('void', `${type}[] items, int value`, each)}(${name}, ${loop.input()});`)],
    [1, () => u.write(u.pick([`fill(${name}, ${value()});`, `Array.Fill(${name}, ${value()}, 0, 1);`]))],
    [1, () => u.write(update(u, loop, row, '0'), `Array.${u.pick(['Reverse', 'Sort'])}(${name});`)],
    [1, () => u.write(`copy(${u.array([type]).name}[${loop.i}..${loop.i} + ${name}.Length], ${name});`)],
    [1, () => u.write(update(u, loop, row, u.pick(['0', '1', `${name}.Length - 1`])))],
    [
      0.7,
      () =>
        u.write(
          `foreach (ref ${type} item in ${name}) item = ${asType(`(${asInteger('item', type)} * 3 + ${loop.i})`, type)};`,
        ),
    ],
  );
}

const slices = (u, loop) => () => {
  const [{ name, type }, i, [width, pitch], row] = [loop.target, loop.counter(), extents(u), u.fresh('row')];
  const start = `${i} * ${pitch}`;
  const view = u.weighted(
    [4, () => `${name}[${start}..${start} + ${width}]`],
    [2, () => `${name}.AsSpan(${start}, ${width})`],
    [1, () => `${name}[${u.scalar('offset')}..][${start}..][..${width}]`],
    [1, () => `${name}[${start}..]`],
    [
      1,
      () =>
        `(${i} & 1) == 0 ? ${name}[${start}..${start} + ${width}] : ${u.array([type]).name}[${i}..${i} + 1]`,
    ],
  );
  u.write(`${type}[] ${row} = ${view};`);
  if (u.chance(0.1)) u.write(`if (${i} > 1) ${row} = ${u.pick([name, `${row}[1..]`])};`);
  useRow(u, loop, { name: row, type });
};

const matrix = (u, loop) => () => {
  const { name, type } = u.array([loop.target.type], 2);
  const [i, other] = [loop.counter(), u.array([type], 2).name];
  const line = sometimes(u, i, `${i} + 1`, `${i} * ${u.scalar('step')}`, `${i} / 2`);
  const cell = (dimension, at) =>
    inner(u, '0', `${name}.GetLength(${dimension})`, (x) => {
      const from = sometimes(u, at(line, x), at(x, line), at(`${line} + 1`, x), at(u.scalar('offset'), x));
      u.write(
        store({ name, type }, at(line, x), `(${element({ name: other, type }, from)} * 3 + ${i} + ${x})`),
      );
    });
  u.write(`if (${line} < ${name}.Length && ${line} < ${name}.GetLength(1)) {`);
  u.either(
    () => cell(1, (y, x) => `${y}, ${x}`),
    () => cell(0, (y, x) => `${x}, ${y}`),
    (row = u.fresh('row')) => {
      u.write(`${type}[] ${row} = ${name}[${line}];`);
      useRow(u, loop, { name: row, type });
    },
  );
  u.write('}');
};

/** Accesses that cover more than the element that they name. */
const wide = (u, loop) => () => {
  const { target, source, input } = loop;
  const start = (width) =>
    `${loop.counter()} * ${sometimes(u, width, width - 1, width + 1, u.scalar('size'))}`;
  const shifted = (at) => sometimes(u, at, `${at} + 1`, `${at} + ${u.scalar('offset')}`);
  const { name, type } = target;
  const word = () => {
    const [{ width, read, write }, bytes] = [wordKind(u), u.array(['byte']).name];
    const at = start(width);
    return write(bytes, at, `(${read(bytes, shifted(at))} * 3 + ${input()})`);
  };
  const vector = () => {
    const { V, width } = vectorKind(u, type);
    const at = start(width);
    return `(${V}.Create(${u.array([type]).name}, ${shifted(at)}) + ${V}.Create((${type})${input()})).CopyTo(${name}, ${at});`;
  };
  const [width, pitch] = extents(u);
  const at = `${loop.counter()} * ${pitch}`;
  u.write(
    u.weighted(
      [3, word],
      [3, vector],
      [1, () => `Array.Copy(${u.array([type]).name}, ${shifted(at)}, ${name}, ${at}, ${width});`],
      [1, () => `Buffer.BlockCopy(${source.name}, ${shifted(at)}, ${name}, ${at}, ${width});`],
      [1, () => `Array.Fill(${name}, (${type})${input()}, ${at}, ${width});`],
      [1, () => `Array.Reverse(${name}, ${at}, ${width});`],
    ),
  );
};

/** Working storage, which is the iteration's own only if the body makes it. */
function scratch(u, loop) {
  const work = { name: u.fresh('work'), type: u.pick(INTEGER_TYPES) };
  const { name, type } = work;
  const declaration = u.pick([
    `${type}[4] ${name};`,
    `${type}[] ${name} = new ${type}[4 + (${u.scalar('size')} & 3) * 200];`,
  ]);
  const isShared = u.chance(0.15);
  if (isShared) u.write(declaration);
  return () => {
    if (!isShared) u.write(declaration);
    inner(u, '0', '3', (x) =>
      u.write(store(work, `${x} + 1`, `(${element(work, x)} * 3 + ${loop.input(x)})`)),
    );
    u.write(store(loop.target, position(u, loop), element(work, '3')));
  };
}

/** Objects and structs, of which two names may be one. */
function records(u, loop) {
  const isClass = u.chance(0.6);
  const { name: target, type } = loop.target;
  const record = u.record(isClass ? 'class' : 'struct', () => [
    'public int start;',
    'public int end;',
    `public ${type}[] items;`,
  ]);
  const list = u.fresh('list');
  const x = u.fresh('x');
  const twin = isClass ? `${x} > 0 && ${x} == ${u.scalar('offset')} ? ${list}[0] : ` : '';
  u.write(
    `${record}[8] ${list};`,
    `for (int ${x} = 0; ${x} < 8; ${x}++) {`,
    `${list}[${x}] = ${twin}new ${record}();`,
    `${list}[${x}].items = ${target}[${x} * ${u.scalar('step')}..];`,
    '}',
  );
  const { i, input } = loop;
  const other = () => `${list}[${sometimes(u, i, '0', `7 - ${i}`)}]`;
  const body = () =>
    u.write(
      `if (${i} < 8) {`,
      u.either(
        () => `${list}[${i}].end = ${other()}.${u.pick(['start', 'end'])} * 3 + ${input()};`,
        () => `${list}[${i}].items[0] = ${asType(input(), type)};`,
        () => store(loop.target, i, `(${asInteger(`${other()}.items[0]`, type)} + 1)`),
        () => `${list}[${i}] = ${other()};`,
      ),
      '}',
    );
  return Object.assign(body, { result: `${list}[0].end + 3 * ${list}[1].end + 7 * ${list}[6].items.Length` });
}

export function anyShare(u, loop) {
  const share = u.pick([
    elements,
    elements,
    elements,
    flatGrid,
    flatGrid,
    flatGrid,
    flatGrid,
    slices,
    slices,
    matrix,
    wide,
    wide,
    wandering,
    wandering,
    wandering,
    wandering,
    scratch,
    records,
  ]);
  const body = share(u, loop);
  return { body, result: body.result };
}
