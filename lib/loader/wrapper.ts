// The quick way into a kernel: JavaScript written once for each signature, which tests the arguments, fills
// the frame and calls the addon without allocating. Whatever it does not recognise, every error included, it
// leaves to call.ts.
//
// The text is made of this file's strings, names from our own tables and counts. Nothing that an object says
// is put into it: its lengths and classes arrive as values.

import { ARRAY_CLASSES } from '../element-types';
import type { ScalarName } from '../object/manifest';
import { writeCall } from './arguments';
import { callKernel, reportFromFrame } from './call';
import { type ArrayInput, type Callee, type Input, slotsOf } from './callee';
import { kernelHost, Status, VIEW_COUNT, Word } from './host';
import { marshallers } from './marshal';
import { conclude } from './outcome';
import { arrayKindsOf, INTEGER_RANGES, isIntegerType, isUnsigned, isWide, typesHeldBy } from './value-types';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

type Factory = (callee: Callee) => Callable;

// Beyond this a call is no longer cheap anyway.
const MOST_SLOTS = 48;

// Each of the next functions gives an expression that stores one argument, and is true if it could.

function scalarText(value: string, slot: number, type: ScalarName): string {
  if (!isIntegerType(type)) return `${type === 'bool' ? 'putBool' : 'putDouble'}(${value}, ${slot})`;
  const [lowest, highest] = INTEGER_RANGES[type].map(Number);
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
  const length = `region.byteLength / ${ARRAY_CLASSES[type].BYTES_PER_ELEMENT}`;
  return `(isView(${value})
    ? (hasViews = true, ${asView.join(' || ')})
    : (words[${Word.viewSlots + view}] = -1, ${region} && putLength(${length}, ${slot + 1}, ${demand(0)})))`;
}

/** Statements that return the result from the frame, unless it needs an error. */
function resultText(type: Callee['result']): string {
  const low = `words[${Word.slots}]`;
  if (type === 'void') return 'return;';
  if (type === 'bool') return `return ${low} !== 0;`;
  if (!isIntegerType(type)) return 'return numbers[0];';
  if (type === 'long') return 'return signed[0];';
  if (type === 'ulong') return 'return unsigned[0];';
  if (!isWide(type)) return type === 'uint32' ? `return ${low} >>> 0;` : `return ${low};`;
  return `const result = wholeResult(${isUnsigned(type)}); if (result !== undefined) return result;`;
}

const mayBeView = (input: Input): boolean => input.kind === 'array' && input.shape.length === 1;

function factoryText({ inputs, receiver, result }: Callee, stepNames: readonly string[]): string {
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
  return `'use strict';
    const { native, words, addresses, numbers, signed, unsigned } = host;
    const { quickCall, quickCallWithView, quickCallWithViews } = native;
    const { ${stepNames} } = steps;
    const { isView } = ArrayBuffer;
    return (callee) => {
      const { code, inputs, receiver } = callee;
      const handle = BigInt(code.handle), address = BigInt(callee.address);
      return function (${args}) {
        let region, hasViews = false;
        if (${[`arguments.length === ${inputs.length}`, 'code.handle !== 0', ...steps].join(' && ')}) {
          addresses[${Word.module / 2}] = handle;
          addresses[${Word.code / 2}] = address;
          const report = hasViews ? ${withViews} : quickCall();
          if (report === undefined) { ${resultText(result)} }
          return finish(callee, this, [${args}], report);
        }
        return callKernel(callee, this, arguments.length, [${args}]);
      };
    };`;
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

let steps: object | undefined;
const factories = new Map<string, Factory | undefined>();

function compileFactory(callee: Callee): Factory | undefined {
  const host = kernelHost();
  steps ??= { ...marshallers(host), callKernel, finish };
  try {
    return new Function('host', 'steps', factoryText(callee, Object.keys(steps)))(host, steps);
  } catch (error) {
    // As under --disallow-code-generation-from-strings.
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}

/** All that the text of a wrapper depends on. */
function signatureOf({ inputs, receiver, result }: Callee): string {
  const parameters = inputs.map((input) => {
    if (input.kind !== 'array') return input.kind === 'scalar' ? input.type : input.kind;
    return `${input.type} ${input.written} ${input.shape.map((length) => length === null).join(' ')}`;
  });
  return `${result} ${receiver !== undefined} (${parameters})`;
}

function hasQuickPath({ code, inputs, result }: Callee): boolean {
  return (
    !code.foreign &&
    inputs.reduce((slots, input) => slots + slotsOf(input), 0) <= MOST_SLOTS &&
    inputs.filter(mayBeView).length <= VIEW_COUNT &&
    ![result, ...inputs.map(({ type }) => type)].some((type) => type === 'string' || type === 'char')
  );
}

/** A function that calls `callee` with its own arguments and `this`. */
export function wrap(callee: Callee): Callable {
  if (hasQuickPath(callee)) {
    const signature = signatureOf(callee);
    if (!factories.has(signature)) factories.set(signature, compileFactory(callee));
    const factory = factories.get(signature);
    if (factory !== undefined) return factory(callee);
  }
  return function (...args) {
    return callKernel(callee, this, args.length, args);
  };
}
