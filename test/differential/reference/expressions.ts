// Turns each kind of expression into a closure.
import { checkedShape, countOf, decoder, encoder, locate, rangeTrap, row, slice, thrown } from './arrays';
import { assign } from './assignments';
import { calling, functionsIn, homeOf, userOperator } from './calls';
import { libraryCall } from './library';
import { converted, expression, valueAs } from './nodes';
import { wrapper } from './numbers';
import { commonType, operation } from './operators';
import { labelTest } from './patterns';
import { load, positionIn, siteOf, THIS } from './places';
import { isStatic } from './records';
import { isVector, laneAt, vectorConstant, vectorOperator } from './vectors';

/** The function that makes an array of the elements of a `list`. */
function listed(type, list, scope) {
  const values = list.elements.map((element) => valueAs(type, element, scope));
  const [make, encode] = [scope.$machine.zeroMaker({ type, shape: [values.length] }), encoder(type)];
  return () => {
    const array = make();
    array.data.set(values.map((run) => encode(run())));
    return array;
  };
}

/** The function that makes a zeroed array of `sizes` that are found at run time. */
function sized({ type, sizes, line }, scope) {
  const { zeroMaker, spend } = scope.$machine;
  const lengths = sizes.map((size) => expression(size, scope).run);
  return () => {
    const shape = checkedShape(
      type,
      lengths.map((run) => run()),
      line,
    );
    spend(countOf(shape) >> 4);
    return zeroMaker({ type, shape })();
  };
}

/** The function that gives a declaration its first value. */
export function initial(node, scope) {
  if (node.value?.kind === 'list') return listed(node.type, node.value, scope);
  if (node.value) return valueAs(node.type, node.value, scope);
  return node.sizes.some((size) => size && size.kind !== 'literal')
    ? sized(node, scope)
    : scope.$machine.zeroMaker(node);
}

/** One of several `options`, as in `?:`. `choose` gives its position. */
function choice(options, choose, scope) {
  const values = options.filter(({ type }) => type !== 'never');
  const [{ type: first, rank }] = values;
  const isAlike = first.parts || values.every(({ type }) => type === first);
  const type = isAlike ? first : commonType(scope, ...values);
  const runs = options.map((option) => converted(option, type, scope));
  return { type, rank, dimension: 0, run: () => runs[choose()]() };
}

function create(node, scope) {
  const { type } = node;
  const { zeroMaker, fieldsOf, recordNamed, statics } = scope.$machine;
  const make = zeroMaker({ type, shape: [] });
  const initialisers = fieldsOf(type)
    .filter(({ value }) => value)
    .map((field) => [field.name, initial(field, statics.get(type))]);
  const start = () => {
    const record = make();
    for (const [name, run] of initialisers) record[name] = run();
    return record;
  };
  const constructors = functionsIn(recordNamed(type), type).filter((each) => !isStatic(each));
  if (constructors.length === 0) return { type, run: start };
  const { invoke, values } = calling(constructors, statics.get(type), node, scope);
  return {
    type,
    run() {
      const [given, record] = [values(), start()];
      invoke(record, given);
      return record;
    },
  };
}

function call(node, scope) {
  const { owner, name } = node;
  const { statics, recordNamed, members } = scope.$machine;
  const builtIn = libraryCall(node, scope);
  if (builtIn) return builtIn;
  const isOnClass = statics.has(owner?.name);
  const receiver = owner && !isOnClass ? expression(owner, scope) : scope.this && expression(THIS, scope);
  const record = owner ? recordNamed(isOnClass ? owner.name : receiver.type) : scope.$record;
  const local = !owner && scope[`${name}()`];
  const methods = functionsIn(record, name);
  const { type, rank, invoke, values } = local
    ? calling([local.definition], local.home, node, scope)
    : methods.length > 0
      ? calling(methods, homeOf(record, scope), node, scope)
      : calling(functionsIn({ members }, name), homeOf(undefined, scope), node, scope);
  return { type, rank, dimension: 0, run: () => invoke(receiver?.run(), values()) };
}

/** The evaluator's strings are ASCII. */
function character(text, index, line) {
  if (index < 0n || index >= text.length) throw rangeTrap(line);
  return BigInt(text.charCodeAt(Number(index)));
}

export const EXPRESSIONS = {
  literal({ type, type32, value }, scope) {
    const rounded = wrapper(type)(value);
    return { type: (scope.$wraps && type32) || type, isConstant: true, run: () => rounded };
  },
  name(node, scope) {
    const { name } = node;
    const cell = scope[name];
    if (cell === undefined) return load(node, scope);
    const { type, rank, isConstant } = cell;
    return { type, rank, isConstant, name, dimension: 0, run: () => cell.value };
  },
  new: create,
  newArray: (node, scope) => ({
    type: node.type,
    rank: node.sizes.length,
    dimension: 0,
    run: node.list ? listed(node.type, node.list, scope) : sized(node, scope),
  }),
  tuple(node, scope) {
    const parts = node.parts.map((part) => expression(part, scope));
    const runs = parts.map((part) => converted(part, part.type, scope));
    const described = parts.map(({ type, rank }, i) => ({ type, rank, name: node.parts[i].label }));
    return { type: { parts: described }, run: () => runs.map((run) => run()) };
  },
  member(node, scope) {
    if (isVector(node.owner.name)) return vectorConstant(node.owner.name, node.name);
    if (node.name !== 'Length') return load(node, scope);
    const { run, rank } = expression(node.owner, scope);
    return { type: 'int', run: rank ? () => BigInt(run().shape[0]) : () => BigInt(run().length) };
  },
  index(node, scope) {
    const array = expression(node.array, scope);
    const index = positionIn(node.index, scope);
    if (isVector(array.type)) return laneAt(array, index, node.at.line);
    if (!array.rank) return { type: 'char', run: () => character(array.run(), index(), node.at.line) };
    const site = siteOf(array, node.at);
    if (array.rank === 1) {
      const decode = decoder(array.type);
      const run = () => {
        const view = array.run();
        return decode(view.data[locate(view, index(view), site)]);
      };
      return { type: array.type, run };
    }
    const rowOf = (view) => row(view, index(view), site);
    return { ...array, rank: 1, dimension: array.dimension + 1, run: () => rowOf(array.run()) };
  },
  slice(node, scope) {
    const array = expression(node.array, scope);
    const [start, end] = [node.start, node.end].map((bound) => bound && positionIn(bound, scope));
    const site = siteOf(array, node.at);
    const cut = (view) => slice(view, start?.(view) ?? 0n, end?.(view) ?? BigInt(view.shape[0]), site);
    return { ...array, run: () => cut(array.run()) };
  },
  cast(node, scope) {
    const operand = expression(node.operand, scope);
    return { type: node.type, isConstant: operand.isConstant, run: converted(operand, node.type, scope) };
  },
  unary(node, scope) {
    const operand = expression(node.operand, scope);
    const { run, isConstant } = operand;
    const own = userOperator(node.operator, [operand], scope) ?? vectorOperator(node.operator, operand);
    if (own) return { type: own.type, run: () => own.apply(run()) };
    let type = commonType(scope, operand);
    // C# negates a `uint32` in 64 bits, but for the literal of the lowest `int32`.
    if (node.operator === '-' && type === 'uint32')
      type = node.operand.text === '2147483648' ? 'int32' : 'int';
    const wrap = wrapper(type);
    const runs = { '+': run, '!': () => !run(), '-': () => wrap(-run()), '~': () => wrap(~run()) };
    return { type, isConstant, run: runs[node.operator] };
  },
  binary(node, scope) {
    const [left, right] = [expression(node.left, scope), expression(node.right, scope)];
    if (node.operator === '&&') return { type: 'bool', run: () => left.run() && right.run() };
    if (node.operator === '||') return { type: 'bool', run: () => left.run() || right.run() };
    const { type, apply } =
      userOperator(node.operator, [left, right], scope) ??
      operation(node.operator, left, right, node.line, scope);
    const [first, second] = [converted(left, left.type, scope), right.run];
    return { type, isConstant: left.isConstant && right.isConstant, run: () => apply(first(), second()) };
  },
  ternary(node, scope) {
    const [test, ...options] = [node.test, node.yes, node.no].map((part) => expression(part, scope));
    const isConstant = [test, ...options].every((part) => part.isConstant);
    return { ...choice(options, () => (test.run() ? 0 : 1), scope), isConstant };
  },
  match(node, scope) {
    const subject = expression(node.subject, scope);
    const tests = node.arms.map(({ label }) => labelTest(label, scope));
    const choose = () => {
      const value = subject.run();
      const arm = tests.findIndex((test) => test(value));
      if (arm < 0) throw thrown('SwitchExpressionException', node.line);
      return arm;
    };
    return choice(
      node.arms.map(({ value }) => expression(value, scope)),
      choose,
      scope,
    );
  },
  is(node, scope) {
    const [subject, test] = [expression(node.subject, scope), labelTest(node.label, scope)];
    return { type: 'bool', run: () => test(subject.run()) };
  },
  throw({ exception, message, line }, scope) {
    const text = message ? expression(message, scope).run : () => '';
    return {
      type: 'never',
      run() {
        throw thrown(exception, line, text());
      },
    };
  },
  assign,
  call,
};
