// The quick way into a kernel: JavaScript written for each kernel, which tests the arguments, fills
// the frame and calls the addon without allocating. Whatever it does not recognise, every error included, it
// leaves to call.ts.
//
// The text is made of this file's strings, names from our own tables and counts. Of what an object says, only
// the kernel's name is put into it, by naming.ts: its lengths and classes arrive as values.

import type { ScalarName } from '../object/manifest';
import { arrayKindsOf, INTEGERS, isIntegerName, SCALAR_TYPES } from '../scalar-types';
import { writeCall } from './arguments';
import { callAsync } from './async-call';
import { callKernel, reportFromFrame } from './call';
import { type ArrayInput, type Callee, type Input, slotsOf } from './callee';
import { kernelHost, Status, VIEW_COUNT, Word } from './host';
import { marshallers } from './marshal';
import { generate, namedFunctionText } from './naming';
import { conclude } from './outcome';
import { isUnsigned, isWide, typesHeldBy } from './value-types';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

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
  const region = `(region = putRegion(${value}, ${slot}, '${first}', '${twin}', ${written})) !== undefined`;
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

/** Statements that return the result from the frame, unless it needs an error. */
function resultText(type: Callee['result']): string {
  const low = `words[${Word.slots}]`;
  if (type === 'void') return 'return;';
  if (type === 'bool') return `return ${low} !== 0;`;
  if (!isIntegerName(type)) return 'return numbers[0];';
  if (type === 'long') return 'return signed[0];';
  if (type === 'ulong') return 'return unsigned[0];';
  if (!isWide(type)) return type === 'uint32' ? `return ${low} >>> 0;` : `return ${low};`;
  return `const result = wholeResult(${isUnsigned(type)}); if (result !== undefined) return result;`;
}

const mayBeView = (input: Input): boolean => input.kind === 'array' && input.shape.length === 1;

function quickText({ label, inputs, receiver, result }: Callee, stepNames: readonly string[]): string {
  const steps = receiver === undefined ? [] : ['putInstance(this, 0, receiver)'];
  const views: string[] = [];
  let slot = steps.length;
  inputs.forEach((input, i) => {
    if (input.kind === 'array') steps.push(arrayText(i, slot, views.length, input));
    else if (input.kind === 'instance') steps.push(`putInstance(a${i}, ${slot}, inputs[${i}].type)`);
    else steps.push(scalarText(`a${i}`, slot, input.type));
    if (mayBeView(input)) views.push(`a${i}`);
    slot += slotsOf(input);
  });
  const args = inputs.map((_, i) => `a${i}`).join(', ');
  const withViews = `${views.length > 1 ? 'quickCallWithViews' : 'quickCallWithView'}(${views})`;
  // Using the arguments after the call also keeps their memory from being collected before it.
  const body = `
    let region, hasViews = false;
    if (${[`arguments.length === ${inputs.length}`, 'code.handle !== 0', ...steps].join(' && ')}) {
      addresses[${Word.module / 2}] = handle;
      addresses[${Word.code / 2}] = address;
      const report = hasViews ? ${withViews} : quickCall();
      if (report === undefined) { ${resultText(result)} }
      return finish(callee, this, [${args}], report);
    }
    return callKernel(callee, this, arguments.length, [${args}]);`;
  return `
    const { native, words, addresses, numbers, signed, unsigned } = host;
    const { quickCall, quickCallWithView, quickCallWithViews } = native;
    const { ${stepNames} } = steps;
    const { isView } = ArrayBuffer;
    const callee = given, { code, inputs, receiver } = callee;
    const handle = BigInt(code.handle), address = BigInt(callee.address);
    return ${namedFunctionText(label, args, body)};`;
}

/** Ends a quick call that has more to say than a plain value. */
function finish(
  callee: Callee,
  self: unknown,
  args: readonly unknown[],
  report = reportFromFrame(),
): unknown {
  // Only a trap needs to know where the arguments lie. No code of the caller's has run since they were tested.
  const passed = report.status === Status.trapped ? writeCall(callee, self, args) : [];
  return conclude(callee, report, passed);
}

function hasQuickPath({ code, inputs, result }: Callee): boolean {
  return (
    !code.foreign &&
    inputs.reduce((slots, input) => slots + slotsOf(input), 0) <= MOST_SLOTS &&
    inputs.filter(mayBeView).length <= VIEW_COUNT &&
    ![result, ...inputs.map(({ type }) => type)].some((type) => type === 'string' || type === 'char')
  );
}

let steps: object | undefined;

/** A function that calls `callee` with its own arguments and `this`. */
export function wrap(callee: Callee): Callable {
  if (hasQuickPath(callee)) {
    const host = kernelHost();
    steps ??= { ...marshallers(host), callKernel, finish };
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
