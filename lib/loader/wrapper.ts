// The quick way into a native kernel: JavaScript written for each kernel, which tests the arguments, fills
// the frame and calls the addon without allocating. Whatever it does not recognise, every error included, it
// leaves to call.ts.
//
// The text is made of this file's strings, names from our own tables and counts. Of what an object says, only
// names are put into it, by naming.ts: its lengths and classes arrive as values.

import { arrayKindsOf, SCALAR_TYPES } from '../scalar-types';
import { writeCall } from './arguments';
import { callKernel } from './call';
import { type ArrayInput, type Callable, type Callee, type Input, slotsOf } from './callee';
import { kernelHost, type Report, ResultKind, VIEW_COUNT, Word } from './host';
import { marshallers } from './marshal';
import { generate, namedFunctionText } from './naming';
import { settle } from './native-calls';
import { conclude } from './outcome';
import { demandText, isNumeric, MOST_SLOTS, regionText, resultText, scalarText } from './quick-text';
import { STRING_COUNT, stringPutter } from './short-strings';
import { Status } from './status';

/** An expression that stores an array, and is true if it could. */
function arrayText(position: number, slot: number, view: number, input: ArrayInput): string {
  const { type, shape } = input;
  const value = `a${position}`;
  const kinds = arrayKindsOf(type);
  const demand = (dimension: number): string => demandText(input, position, dimension);
  const region = regionText(input, position, slot);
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
      return end(this, report, ${args});
    }
    return general(this, arguments.length, ${args});`;
  // The last two functions keep the body short, since the engine inlines only so many bytes of code.
  return `
    const { native, words, addresses, numbers, signed, unsigned } = host;
    const { quickCall, quickCallWithView, quickCallWithViews } = native;
    const { ${stepNames} } = steps;
    const { isView } = ArrayBuffer;
    let putByteRegion = putRegion;
    const callee = given, { code, inputs, receiver } = callee;
    const handle = BigInt(code.handle), address = BigInt(callee.address);
    const end = (self, report, ...args) => finish(callee, self, args, report);
    const general = (self, count, ...args) => (putByteRegion = putRegionWarily, callKernel(callee, self, count, args));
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
    !inputs.some(({ kind }) => kind === 'records')
  );
}

let steps: object | undefined;

export function wrapQuickly(callee: Callee): Callable | undefined {
  if (!hasQuickPath(callee)) return undefined;
  const host = kernelHost();
  steps ??= { ...marshallers(host), putString: stringPutter(host), callKernel, finish };
  return generate<Callable>('host, steps, given', quickText(callee, Object.keys(steps)))?.(
    host,
    steps,
    callee,
  );
}
