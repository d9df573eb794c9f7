// Expressions that give a value. Checks, stores and calls are written as statements, in source order.

import { within } from '../analysis/range';
import { layoutOf, recordLayout } from '../tree/layout';
import type {
  ArrayLiteral,
  Assign,
  Call,
  Conditional,
  Constant,
  Expression,
  FunctionDefinition,
  Logical,
  New,
} from '../tree/nodes';
import { asFloat, emitBinary, emitCompare, emitConvert, emitUnary, NARROW } from './arithmetic';
import { emitBuiltin } from './builtins';
import { bare } from './code';
import { bound, type Frame, type Value } from './frame';
import { elementary, fromNarrow, hasEffects, settle, valueBefore, viewBefore } from './operands';
import { checkReference, emitLoad, emitTarget, emitView, load, structPlace } from './places';
import { emitStatements } from './statements';

export const NOTHING: Value = { c: '0' };

/** Longer expressions are cut up, to keep the C readable and its nesting shallow. */
const LONGEST_EXPRESSION = 400;

export function emitValue(frame: Frame, node: Expression): Value {
  const value = frame.replacements.get(node) ?? emitNode(frame, node);
  return value.c.length > LONGEST_EXPRESSION && node.type.kind !== 'struct'
    ? settle(frame, node, value)
    : value;
}

/** Evaluates `node` for its effects and traps alone. */
export function emitEffects(frame: Frame, node: Expression): void {
  if (node.kind === 'assign') emitAssign(frame, node, false);
  else if (node.type.kind === 'array') emitView(frame, node);
  else emitValue(frame, node);
}

function emitNode(frame: Frame, node: Expression): Value {
  switch (node.kind) {
    case 'constant':
      return emitConstant(frame, node);
    case 'local':
    case 'global':
    case 'field':
    case 'index':
      return emitLoad(frame, node);
    case 'length':
      return { c: emitView(frame, node.array).lengths[node.dimension] };
    case 'unary':
      return emitUnary(frame, node);
    case 'binary':
      return emitBinary(frame, node);
    case 'compare':
      return emitCompare(frame, node);
    case 'convert':
      return emitConvert(frame, node);
    case 'logical':
      return emitLogical(frame, node);
    case 'conditional':
      return emitConditional(frame, node);
    case 'assign':
      return emitAssign(frame, node, true);
    case 'current':
      return frame.updates[frame.updates.length - 1];
    case 'call':
      return emitCall(frame, node);
    case 'new':
      return emitNew(frame, node);
    case 'builtin':
      return emitBuiltin(frame, node);
    case 'sequence':
      emitStatements(frame, node.body);
      return emitValue(frame, node.result);
    case 'slice':
    case 'reshape':
    case 'arrayLiteral':
      throw new Error(`internal error: a '${node.kind}' node is an array`);
  }
}

function emitConstant(frame: Frame, node: Constant): Value {
  const { value } = node;
  const c = frame.unit.literal(node);
  // Clang 14 takes the constant for +0.0 in `x < -0.0 ? x : -0.0`.
  if (Object.is(value, -0)) return { c: frame.opaque(frame.unit.storedType(node.type), c) };
  if (typeof value !== 'bigint' || !within({ min: value - 1n, max: value }, NARROW)) return { c };
  return { c, narrow: value < 0n ? `(${value})` : String(value) };
}

function emitLogical(frame: Frame, node: Logical): Value {
  const left = emitValue(frame, node.left);
  const { lines, result: right } = frame.capture(() => emitValue(frame, node.right));
  if (lines.length === 0) return { c: `(${left.c} ${node.operator} ${right.c})` };
  const name = frame.unit.fresh('holds');
  frame.write(`_Bool ${name} = ${bare(left.c)};`, `if (${node.operator === '||' ? '!' : ''}${name}) {`);
  frame.write([...lines, `${name} = ${bare(right.c)};`], '}');
  return { c: name };
}

function emitConditional(frame: Frame, node: Conditional): Value {
  const condition = emitValue(frame, node.condition).c;
  const [yes, no] = [node.whenTrue, node.whenFalse].map((arm) => frame.capture(() => emitValue(frame, arm)));
  const { type } = node;
  const [a, b] = [yes.result, no.result];
  const isNarrow = a.narrow !== undefined && b.narrow !== undefined;
  const [first, second] = isNarrow ? [a.narrow, b.narrow] : [a.c, b.c];
  const value = (c: string): Value =>
    isNarrow ? fromNarrow(type, c) : type.kind === 'float' ? asFloat(type, c) : { c };
  if (yes.lines.length + no.lines.length === 0 && type.kind !== 'struct')
    return value(`(${condition} ? ${first} : ${second})`);
  // Of a struct it is the address that is chosen: all storage lasts as long as the function.
  const name = frame.unit.fresh('chosen');
  const [pointer, address] = type.kind === 'struct' ? ['*', '&'] : ['', ''];
  frame.write(
    `${isNarrow ? 'i32' : frame.unit.valueType(elementary(type))}${pointer} ${name};`,
    `if (${bare(condition)}) {`,
  );
  frame.write([...yes.lines, `${name} = ${address}${first};`], '} else {');
  frame.write([...no.lines, `${name} = ${address}${second};`], '}');
  return type.kind === 'struct' ? settle(frame, node, { c: `(*${name})` }) : value(name);
}

function emitAssign(frame: Frame, node: Assign, isUsed: boolean): Value {
  const { target: place } = node;
  if (node.value.kind === 'arrayLiteral') {
    emitElements(frame, emitView(frame, place).pointer, node.value);
    return NOTHING;
  }
  const variable = place.kind === 'local' ? bound(frame.values, place.variable) : undefined;
  const target = emitTarget(frame, place, node.value);
  let old = NOTHING;
  if (node.isUpdate) {
    target.check();
    old = variable ?? load(frame, place, target.c);
    if (hasEffects(node.value) || (isUsed && node.yields === 'old')) old = settle(frame, place, old);
    frame.updates.push(old);
  }
  let value = emitValue(frame, node.value);
  if (isUsed && node.yields === 'new') value = settle(frame, node.value, value);
  if (node.isUpdate) frame.updates.pop();
  else target.check();
  frame.write(`${variable?.narrow ?? target.c} = ${bare(value.narrow ?? value.c)};`);
  return node.yields === 'old' ? old : value;
}

/** Stores every element of an initialiser. */
export function emitElements(frame: Frame, pointer: string, literal: ArrayLiteral): void {
  const { elements, type } = literal;
  if (elements.every((element): element is Constant => element.kind === 'constant')) {
    const table = frame.unit.fresh('elements');
    frame.unit.define(type, table, elements, true);
    frame.write(`__builtin_memcpy(${pointer}, ${table}, ${layoutOf(type).size}L);`);
    return;
  }
  for (const [i, element] of elements.entries())
    frame.write(`${pointer}[${i}] = ${bare(emitValue(frame, element).c)};`);
}

/** An array passes its address and each length that its type leaves open. A struct passes the address of a copy. */
function emitArguments(frame: Frame, callee: FunctionDefinition, args: readonly Expression[]): string[] {
  return args.flatMap((argument, i) => {
    const { type } = callee.parameters[i];
    const later = args.slice(i + 1);
    if (type.kind === 'struct') return `&${settle(frame, argument, emitValue(frame, argument)).c}`;
    if (type.kind !== 'array') return bare(valueBefore(frame, argument, later).c);
    const { pointer, lengths } = viewBefore(frame, argument, later);
    return [pointer, ...lengths.filter((_, dimension) => type.shape[dimension] === undefined)].map(bare);
  });
}

function invocation(frame: Frame, callee: FunctionDefinition, args: readonly string[]): string {
  const name = frame.unit.name(callee);
  const staysStrict = frame.definition.fastMath && !callee.fastMath && frame.unit.computingFloats.has(callee);
  return `${staysStrict ? `FLUX_STRICT(${name})` : name}(${['call', ...args].join(', ')})`;
}

function emitCall(frame: Frame, node: Call): Value {
  const { receiver, callee, type } = node;
  let self: string | undefined;
  if (receiver?.type.kind === 'class') {
    self = frame.named(frame.unit.valueType(receiver.type), valueBefore(frame, receiver, node.args).c);
  } else if (receiver) {
    self = `&${structPlace(frame, receiver, ...node.args)}`;
  }
  const args = [...(self ? [self] : []), ...emitArguments(frame, callee, node.args)];
  if (self && receiver?.type.kind === 'class') checkReference(frame, receiver, self, node.location);

  if (type.kind === 'void') {
    frame.write(`${invocation(frame, callee, args)};`);
    return NOTHING;
  }
  if (type.kind !== 'struct') {
    return { c: frame.temporary(frame.unit.valueType(elementary(type)), invocation(frame, callee, args)) };
  }
  const result = frame.storage(node, 'result', type, node.location);
  frame.write(`${invocation(frame, callee, [...args, result])};`);
  return { c: `(*${result})` };
}

function emitNew(frame: Frame, node: New): Value {
  const { type, initializer, location } = node;
  const args = initializer ? emitArguments(frame, initializer, node.args) : [];
  const { size } = recordLayout(type);
  let self: string;
  if (type.kind === 'class') {
    const site = frame.unit.site(location, { kind: 'memory' });
    self = frame.temporary(frame.unit.valueType(type), `flux_allocate(call, ${size}L, ${site})`, 'object');
  } else {
    self = frame.storage(node, 'made', type, location);
    frame.write(`__builtin_memset(${self}, 0, ${size}L);`);
  }
  if (initializer) frame.write(`${invocation(frame, initializer, [self, ...args])};`);
  return { c: type.kind === 'class' ? self : `(*${self})` };
}
