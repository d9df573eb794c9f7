// The built-in functions, and the way to the library's classes.
import { ARRAY_MEMBERS, blockCopy, SPAN_MEMBERS } from './array-members';
import { allocate, checkedShape, copy, countOf, elementsOf, encoder, rangeTrap } from './arrays';
import { binaryPrimitives, bitConverter, bitOperations } from './bit-members';
import { floatTest, mathMember } from './math-members';
import { converted, expression, valueAs } from './nodes';
import { FLOATING_FUNCTIONS, INTEGER_FUNCTIONS, isFloating, wrapper } from './numbers';
import { commonType } from './operators';
import { place, siteOf } from './places';
import { VECTOR_METHODS, vectorClass } from './vectors';

function bulk({ name, args: [first, second], at }, scope) {
  const { spend, zeroMaker } = scope.$machine;
  const array = expression(first, scope);
  const counted = (view) => {
    spend(countOf(view.shape) >> 4);
    return view;
  };
  if (name === 'copy') {
    const target = expression(second, scope);
    return () => copy(counted(array.run()), target.run(), siteOf(target, at));
  }
  const value =
    name === 'fill' ? valueAs(array.type, second, scope) : zeroMaker({ type: array.type, shape: [] });
  const encode = encoder(array.type);
  return () => elementsOf(counted(array.run())).fill(encode(value()));
}

function arithmetic({ name, args }, scope) {
  const operands = args.map((arg) => expression(arg, scope));
  const type = commonType(scope, ...operands);
  const runs = operands.map((operand) => converted(operand, type, scope));
  const [compute, wrap] = [(isFloating(type) ? FLOATING_FUNCTIONS : INTEGER_FUNCTIONS)[name], wrapper(type)];
  return { type, run: () => wrap(compute(...runs.map((run) => run()))) };
}

/**
 * Each takes a member's name, its operands and `{ line, scope }`. It gives the `type` of the result, the function
 * to `compute` it from their values, and the types that it `takes`, where an operand is to be converted.
 */
const CLASSES = {
  Array: (name, operands, site) => ARRAY_MEMBERS[name](operands, site),
  Buffer: blockCopy,
  BinaryPrimitives: binaryPrimitives,
  BitConverter: bitConverter,
  BitOperations: bitOperations,
  Math: (name, operands, site) => mathMember(name, operands, site, 'double'),
  MathF: (name, operands, site) => mathMember(name, operands, site, 'float'),
  double: floatTest,
  float: floatTest,
  ...Object.fromEntries([128, 256, 512].map((bits) => [`Vector${bits}`, vectorClass(bits)])),
};

/** The same for members of values, of which the first operand is the value. */
const METHODS = {
  ...SPAN_MEMBERS,
  ...VECTOR_METHODS,
  CopyTo: (operands, site) => (operands[0].rank ? SPAN_MEMBERS : VECTOR_METHODS).CopyTo(operands, site),
};

/** The error of a slice that is only made to reach a word may give the word's range. */
function withLooseRange(operand, line) {
  function run() {
    try {
      return operand.run();
    } catch (trap) {
      throw trap.fields?.code === 'ERR_FLUX_BOUNDS' && trap.fields.line === line ? rangeTrap(line) : trap;
    }
  }
  return { ...operand, run };
}

function resize({ args: [{ target }, size], at }, scope) {
  const [{ type, parts, read, write }, length] = [place(target, scope), expression(size, scope)];
  function run() {
    const found = parts();
    const shape = checkedShape(type, [length.run()], at.line);
    scope.$machine.spend(shape[0] >> 4);
    const array = allocate(type, shape);
    array.data.set(elementsOf(read(found)).subarray(0, shape[0]));
    write(found, array);
  }
  return { run };
}

/** The call `node` as an expression, unless it is of one of the program's own functions. */
export function libraryCall(node, scope) {
  const { owner, name, args, at } = node;
  if (name === 'GetLength') {
    const { run } = expression(owner, scope);
    return { type: 'int', run: () => BigInt(run().shape[args[0].value]) };
  }
  if (['fill', 'clear', 'copy'].includes(name)) return { run: bulk(node, scope) };
  if (name in INTEGER_FUNCTIONS) return arithmetic(node, scope);
  const isOnClass = owner?.kind === 'name' && Object.hasOwn(CLASSES, owner.name);
  if (!isOnClass && !(owner && Object.hasOwn(METHODS, name))) return undefined;
  if (name === 'Resize') return resize(node, scope);
  const operands = [...(isOnClass ? [] : [owner]), ...args].map((arg) => expression(arg, scope));
  if (owner.name === 'BinaryPrimitives') operands[0] = withLooseRange(operands[0], at.line);
  const site = { line: at.line, scope };
  const member = isOnClass ? CLASSES[owner.name](name, operands, site) : METHODS[name](operands, site);
  const { type, rank, takes = [], compute } = member;
  const runs = operands.map((operand, i) => converted(operand, takes[i] ?? operand.type, scope));
  return { type, rank, dimension: 0, run: () => compute(...runs.map((run) => run())) };
}
