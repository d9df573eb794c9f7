// The quick way into a WebAssembly kernel: JavaScript written for each kernel, as in ../wrapper.ts. It takes arrays
// that fit the scratch memory, unless a written one is shared or overlaps another. All else it leaves to `callKernel`.

import { arrayKindsOf, SCALAR_TYPES } from '../../scalar-types';
import { writeCall } from '../arguments';
import { callKernel } from '../call';
import { type ArrayInput, type Callable, type Callee, slotsOf } from '../callee';
import { marshallers } from '../marshal';
import { generate, namedFunctionText } from '../naming';
import { conclude } from '../outcome';
import { demandText, MOST_SLOTS, regionText, resultText, scalarText } from '../quick-text';
import { Status } from '../status';
import type { WasmCode } from './code';
import { HostWord } from './machine';
import { quickCopies } from './quick-copies';
import { ALIGNMENT } from './staging';

/** An array parameter. In the text, its view `v` is like the scratch view `s`, has `b` bytes, and goes to offset `o`. */
interface Placed {
  readonly input: ArrayInput;
  readonly i: number;
}

/** An expression that stores an array's address and lengths, and is true if it could. */
function arrayText({ input, i }: Placed, slot: number): string {
  const { type, shape, unused } = input;
  const size = SCALAR_TYPES[type].array.BYTES_PER_ELEMENT;
  const lengths =
    shape.length === 1
      ? [`putLength(region.byteLength / ${size}, ${slot + 1}, ${demandText(input, i, 0)})`]
      : [
          `region.shape.length === ${shape.length}`,
          ...shape.map(
            (_, d) => `putLength(region.shape[${d}], ${slot + 1 + d}, ${demandText(input, i, d)})`,
          ),
        ];
  const asSpan = [
    regionText(input, i, slot),
    ...lengths,
    `(v${i} = region.bytes, s${i} = views.Uint8Array, b${i} = region.byteLength, k${i} = 0, true)`,
  ].join(' && ');
  const kinds = arrayKindsOf(type).map(
    (kind) => `kindOf(a${i}) === '${kind}' && (s${i} = views.${kind}, true)`,
  );
  // An empty array is left to `callKernel`, which can tell it from a detached one.
  const asView = `(${kinds.join(' || ')}) && (length = lengthOf(a${i})) !== 0 &&
    putLength(length, ${slot + 1}, ${demandText(input, i, 0)}) &&
    (v${i} = a${i}, b${i} = length * ${size}, k${i} = ${Math.log2(size)}, true)`;
  // No array starts where another ends.
  const room = unused ? ALIGNMENT : `(b${i} | ${ALIGNMENT - 1}) + 1`;
  return `(isView(a${i}) ? ${shape.length === 1 ? asView : 'false'} : ${asSpan}) &&
    ${unused ? '' : `b${i} < scratch.bytes &&`} (o${i} = used, used += ${room}, putLength(start + o${i}, ${slot}, null))`;
}

function apartTexts(copied: readonly Placed[]): string[] {
  if (!copied.some(({ input }) => input.written)) return [];
  return copied.flatMap(({ input, i }, position) => [
    `(m${i} = bufferOf(v${i}), ${input.written ? `isPrivate(m${i})` : 'true'})`,
    ...copied
      .slice(0, position)
      .filter((other) => input.written || other.input.written)
      .map(({ i: j }) => `(m${i} !== m${j} || areApart(v${i}, b${i}, v${j}, b${j}))`),
  ]);
}

function quickText({ label, inputs, receiver, result }: Callee, stepNames: readonly string[]): string {
  const steps = receiver === undefined ? [] : ['putResident(this, 0, receiver)'];
  const arrays: Placed[] = [];
  let slot = steps.length;
  inputs.forEach((input, i) => {
    if (input.kind === 'array') {
      arrays.push({ input, i });
      steps.push(arrayText({ input, i }, slot));
    } else if (input.kind === 'instance') {
      steps.push(`putResident(a${i}, ${slot}, inputs[${i}].type)`);
    } else if (input.kind === 'scalar') {
      steps.push(scalarText(`a${i}`, slot, input.type));
    }
    slot += slotsOf(input);
  });
  const copied = arrays.filter(({ input }) => !input.unused);
  const written = copied.filter(({ input }) => input.written);
  const args = inputs.map((_, i) => `a${i}`).join(', ');
  const tests = [`arguments.length === ${inputs.length}`, 'code.isReady', ...steps, 'used <= scratch.bytes'];
  const body = `
    const { start, views } = scratch;
    let region, length, thrown, used = 0;
    ${arrays.map(({ i }) => `let v${i}, s${i}, m${i}, b${i} = 0, o${i} = 0, k${i} = 0;`).join(' ')}
    if (${[...tests, ...apartTexts(copied)].join(' && ')}) {
      ${copied.map(({ i }) => `copyIn(s${i}, k${i}, o${i}, v${i}, b${i});`).join(' ')}
      host[${HostWord.stackSite}] = 0;
      try { entry(call, slots); } catch (error) { thrown = error; code.isReady = false; }
      ${written.map(({ i }) => `copyOut(s${i}, k${i}, o${i}, v${i}, b${i}, window${i});`).join(' ')}
      if (thrown === undefined && host[${HostWord.blocks}] === 0) { ${resultText(result)} }
      code.isReady = false;
      return finish(code, callee, this, [${args}], thrown, [${arrays.map(({ i }) => `start + o${i}`)}]);
    }
    putByteRegion = putRegionWarily;
    return callKernel(callee, this, arguments.length, [${args}]);`;
  return `
    const code = givenCode, { scratch, record: { host } } = code, { words, numbers, signed, unsigned } = code.frame;
    const call = code.record.call | 0, slots = code.record.slots | 0;
    const { ${stepNames} } = steps;
    const { isView } = ArrayBuffer;
    const callee = given, { inputs, receiver } = callee, entry = code.entries[callee.address].code;
    ${written.map(({ i }) => `const window${i} = newWindow();`).join(' ')}
    let putByteRegion = putRegion;
    return ${namedFunctionText(label, args, body)};`;
}

/** Ends a quick call that has more to say than a plain value. Its arrays were at these `addresses`. */
function finish(
  code: WasmCode,
  callee: Callee,
  self: unknown,
  args: readonly unknown[],
  thrown: unknown,
  addresses: readonly number[],
): unknown {
  const report = code.reportOf(callee, thrown);
  code.tidy();
  // Only a trap needs to know where the arguments lay. No code of the caller's has run since they were tested.
  const passed = report.status === Status.trapped ? writeCall(callee, self, args) : [];
  for (const [i, it] of passed.entries()) it.address = addresses[i];
  return conclude(callee, report, passed);
}

const hasQuickPath = ({ inputs }: Callee): boolean =>
  inputs.reduce((slots, input) => slots + slotsOf(input), 0) <= MOST_SLOTS &&
  !inputs.some(({ kind, type }) => kind === 'records' || type === 'char' || type === 'string');

const stepsOfCode = new WeakMap<WasmCode, object>();

export function wrapQuickly(code: WasmCode, callee: Callee): Callable | undefined {
  if (!hasQuickPath(callee)) return undefined;
  const steps = stepsOfCode.get(code) ?? {
    ...marshallers(code.frame),
    ...quickCopies(code.frame),
    callKernel,
    finish,
  };
  stepsOfCode.set(code, steps);
  return generate<Callable>('givenCode, steps, given', quickText(callee, Object.keys(steps)))?.(
    code,
    steps,
    callee,
  );
}
