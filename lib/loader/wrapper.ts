// The quick way into a kernel: JavaScript written for each kernel, which tests the arguments, fills
// the frame and calls the addon without allocating. Whatever it does not recognise, every error included, it
// leaves to call.ts.
//
// The text is made of this file's strings, names from our own tables and counts. Of what an object says, only
// names are put into it, by naming.ts: its lengths and classes arrive as values.

import { regionOf } from '../memory/region';
import type { ScalarName, ValueType } from '../object/manifest';
import { arrayKindsOf, INTEGERS, isIntegerName, SCALAR_TYPES } from '../scalar-types';
import { writeCall } from './arguments';
import { callAsync } from './async-call';
import { callKernel, settle } from './call';
import { type ArrayInput, type Callable, type Callee, type Input, slotsOf } from './callee';
import { kernelHost, type Report, ResultKind, Status, VIEW_COUNT, Word } from './host';
import { marshallers } from './marshal';
import { generate, literalOf, namedFunctionText } from './naming';
import { conclude } from './outcome';
import { STRING_COUNT } from './short-strings';
import { isUnsigned, isWide, typesHeldBy } from './value-types';

// Beyond this a call is no longer cheap anyway.
const MOST_SLOTS = 48;

// Each of the next functions gives an expression that stores one argument, and is true if it could.

function scalarText(value: string, slot: number, type: ScalarName): string {
  if (!isIntegerName(type)) return `${type === 'bool' ? 'putBool' : 'putDouble'}(${value}, ${slot})`;
  const [lowest, highest] = [INTEGERS[type].min, INTEGERS[type].max].map(Number);
  const ways = [
    `putSmall(${value}, ${slot}, ${Math.max(lowest, -(2 ** 31))}, ${Math.min(highest, 2 ** 31 - 1)})`,
  ];
  if (highest >= 2 ** 31) ways.push(`putLarge(${value}, ${slot}, ${lowest}, ${highest})`);
  if (isWide(type)) ways.push(`putBigint(${value}, ${slot}, ${isUnsigned(type)})`);
  return `(${ways.join(' || ')})`;
}

function arrayText(
  position: number,
  slot: number,
  view: number,
  { type, shape, written }: ArrayInput,
): string {
  const value = `a${position}`;
  const kinds = arrayKindsOf(type);
  const [first, twin = first] = typesHeldBy(kinds[0]);
  const demand = (dimension: number): string =>
    shape[dimension] === null ? 'null' : `inputs[${position}].shape[${dimension}]`;
  // putRegion is slow for what is no Span, such as an ArrayBuffer. So a kernel that has met anything unusual asks first.
  const question = type === 'byte' ? `(!isWary || regionOf(${value}) !== undefined) && ` : '';
  const region = `${question}(region = putRegion(${value}, ${slot}, '${first}', '${twin}', ${written})) !== undefined`;
  if (shape.length > 1) {
    const lengths = shape.map((_, i) => `putLength(region.shape[${i}], ${slot + 1 + i}, ${demand(i)})`);
    return [`!isView(${value})`, region, `region.shape.length === ${shape.length}`, ...lengths].join(' && ');
  }
  const asView = kinds.map((kind) => `putView(${value}, ${slot}, ${view}, '${kind}', ${demand(0)})`);
  const length = `region.byteLength / ${SCALAR_TYPES[type].array.BYTES_PER_ELEMENT}`;
  return `(isView(${value})
    ? (hasViews = true, ${asView.join(' || ')})
    : (words[${Word.viewSlots + view}] = -1, ${region} && putLength(${length}, ${slot + 1}, ${demand(0)})))`;
}

/** An expression for the scalar in a slot. That of an `int` or a `uint` is undefined if it needs an error. */
function slotText(type: ScalarName, slot: number): string {
  const low = `words[${Word.slots + 2 * slot}]`;
  if (type === 'bool') return `${low} !== 0`;
  if (!isIntegerName(type)) return `numbers[${slot}]`;
  if (type === 'long') return `signed[${slot}]`;
  if (type === 'ulong') return `unsigned[${slot}]`;
  if (!isWide(type)) return type === 'uint32' ? `${low} >>> 0` : low;
  return `wholeResult(${slot}, ${isUnsigned(type)})`;
}

/** Whether a result is made of numbers and booleans alone. */
function isNumeric(type: Callee['result']): type is ValueType {
  if (typeof type === 'string') return type !== 'string' && type !== 'char' && type !== 'void';
  return type.kind === 'struct' && type.parts.every((part) => isNumeric(part.type));
}

/** Statements that return the result from the frame, unless it needs more work or an error. */
function resultText(result: Callee['result']): string {
  if (!isNumeric(result)) return result === 'void' ? 'return;' : '';
  const reads: string[] = [];
  const tests = ['true'];
  const valueText = (type: ValueType): string => {
    if (typeof type === 'object') {
      const key = (name: string): string => (name === '__proto__' ? `[${literalOf(name)}]` : literalOf(name));
      const parts = type.parts.map(
        (part) => (type.positional ? '' : `${key(part.name)}: `) + valueText(part.type),
      );
      return type.positional ? `[${parts}]` : `{ ${parts} }`;
    }
    const slot = reads.length;
    reads.push(`const r${slot} = ${slotText(type, slot)};`);
    if (type === 'int' || type === 'uint') tests.push(`r${slot} !== undefined`);
    return `r${slot}`;
  };
  const value = valueText(result);
  return `${reads.join(' ')} if (${tests.join(' && ')}) return ${value};`;
}

const isString = (input: Input): boolean => input.kind === 'scalar' && input.type === 'string';

const mayBeView = (input: Input): boolean => input.kind === 'array' && input.shape.length === 1;

function quickText({ label, inputs, receiver, result }: Callee, stepNames: readonly string[]): string {
  const steps = receiver === undefined ? [] : ['putInstance(this, 0, receiver)'];
  const views: string[] = [];
  let slot = steps.length;
  let strings = 0;
  inputs.forEach((input, i) => {
    if (input.kind === 'array') steps.push(arrayText(i, slot, views.length, input));
    else if (input.kind === 'instance') steps.push(`putInstance(a${i}, ${slot}, inputs[${i}].type)`);
    else if (isString(input)) steps.push(`putString(a${i}, ${slot}, ${strings++})`);
    else if (input.kind === 'scalar') steps.push(scalarText(`a${i}`, slot, input.type));
    if (mayBeView(input)) views.push(`a${i}`);
    slot += slotsOf(input);
  });
  const args = inputs.map((_, i) => `a${i}`).join(', ');
  const withViews = `${views.length > 1 ? 'quickCallWithViews' : 'quickCallWithView'}(${views})`;
  const isHeld = typeof result === 'object' && !isNumeric(result);
  const invocation =
    result === 'string'
      ? `(words[${Word.resultKind}] = ${ResultKind.text}, native.call())`
      : `hasViews ? ${withViews} : quickCall()`;
  // Using the arguments after the call also keeps their memory from being collected before it.
  const body = `
    let region, hasViews = false;
    if (${[`arguments.length === ${inputs.length}`, 'code.handle !== 0', ...steps].join(' && ')}) {
      addresses[${Word.module / 2}] = handle;
      addresses[${Word.code / 2}] = address;
      ${isHeld ? `words[${Word.resultKind}] = ${ResultKind.held};` : ''}
      const report = ${invocation};
      if (report === undefined) { ${resultText(result)} }
      return finish(callee, this, [${args}], report);
    }
    isWary = true;
    return callKernel(callee, this, arguments.length, [${args}]);`;
  return `
    const { native, words, addresses, numbers, signed, unsigned } = host;
    const { quickCall, quickCallWithView, quickCallWithViews } = native;
    const { ${stepNames} } = steps;
    const { isView } = ArrayBuffer;
    let isWary = false;
    const callee = given, { code, inputs, receiver } = callee;
    const handle = BigInt(code.handle), address = BigInt(callee.address);
    return ${namedFunctionText(label, args, body)};`;
}

/** Ends a quick call that has more to say than a plain value. */
function finish(callee: Callee, self: unknown, args: readonly unknown[], given: Report | undefined): unknown {
  const report = settle(callee, self, given);
  // Only a trap needs to know where the arguments lie. No code of the caller's has run since they were tested.
  const passed = report.status === Status.trapped ? writeCall(callee, self, args) : [];
  return conclude(callee, report, passed);
}

function hasQuickPath(callee: Callee): boolean {
  const { code, inputs, result } = callee;
  const views = inputs.filter(mayBeView).length;
  return (
    !code.foreign &&
    callee.views === undefined &&
    inputs.reduce((slots, input) => slots + slotsOf(input), 0) <= MOST_SLOTS &&
    views <= (result === 'string' ? 0 : VIEW_COUNT) &&
    inputs.filter(isString).length <= STRING_COUNT &&
    !inputs.some(({ kind, type }) => kind === 'records' || type === 'char')
  );
}

let steps: object | undefined;

/** A function that calls `callee` with its own arguments and `this`. */
export function wrap(callee: Callee): Callable {
  if (hasQuickPath(callee)) {
    const host = kernelHost();
    steps ??= { ...marshallers(host), regionOf, callKernel, finish };
    const quick = generate<Callable>('host, steps, given', quickText(callee, Object.keys(steps)));
    if (quick !== undefined) return quick(host, steps, callee);
  }
  const forward = namedFunctionText(callee.label, '...args', 'return call(callee, this, args.length, args);');
  return (
    generate<Callable>('call, callee', `return ${forward};`)?.(callKernel, callee) ??
    function (...args) {
      return callKernel(callee, this, args.length, args);
    }
  );
}

/** The same for an asynchronous call. It awaits, or its name would be gone from the stack of an error. */
export function wrapAsync(callee: Callee): Callable {
  const body = 'return await call(callee, this, args);';
  const forward = namedFunctionText(`${callee.label}.async`, '...args', body, 'async');
  return (
    generate<Callable>('call, callee', `return ${forward};`)?.(callAsync, callee) ??
    function (...args) {
      return callAsync(callee, this, args);
    }
  );
}
