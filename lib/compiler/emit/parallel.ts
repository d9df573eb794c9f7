// The call of a parallel loop's procedure, which goes through the host and an entry of its own.

import { ENTRY_PARAMETERS } from '../targets/listing';
import type { Call, Value } from '../tree/ir/nodes';
import { layoutOf } from '../tree/layout';
import { elementOf, type IntegerType } from '../tree/types';
import { bare, render } from './code';
import { byteCount } from './expressions';
import { Frame } from './frame';
import { hiddenArguments } from './regions';

/** The first of the run, its end, and the work. */
const LEADING = 3;

/** Takes the run and the reduced arrays from their slots, and all else from the addresses in `captured`. */
function defineEntry({ unit }: Frame, { callee }: Call, reductions: number): string {
  const frame = new Frame(unit, callee);
  const name = unit.fresh(`${callee.name}_piece`);
  const captured = callee.parameters.slice(LEADING);
  const declarators = captured.flatMap((parameter) => frame.declare(parameter));
  const names = captured.flatMap((parameter) => frame.passed(parameter));
  const lines = [
    'void* const* captured = slots[2].address;',
    ...declarators.map((declarator, i) => `${declarator} = *(__typeof__(${names[i]})*)captured[${i}];`),
    ...captured
      .slice(0, reductions)
      .map((array, i) => `${frame.text(array)} = slots[${LEADING + i}].address;`),
    `${unit.name(callee)}(${['call', 'slots[0].integer', 'slots[1].integer', '0', ...names, ...hiddenArguments(callee, '')].join(', ')});`,
  ];
  unit.pieces.push({
    name,
    head: `void ${name}${ENTRY_PARAMETERS}`,
    body: render(['{', lines, '}']),
    gainsFromTuning: false,
  });
  return name;
}

function reductionOf(frame: Frame, array: Value, combiner: string): string {
  const element = elementOf(array.type) as IntegerType;
  const fields = [frame.text(array), byteCount(frame, array), layoutOf(element).size, element.signed ? 1 : 0];
  return `{${fields.join(', ')}, FLUX_REDUCE_${combiner.toUpperCase()}},`;
}

export function emitParallelCall(
  frame: Frame,
  call: Call,
  { grain, combiners }: NonNullable<Call['parallel']>,
): void {
  const { unit } = frame;
  const { callee, args, location } = call;
  // Each argument is converted to its parameter's type, and may be an expression that must not be repeated.
  const copies = new Frame(unit, callee);
  const parameters = callee.parameters.slice(LEADING);
  const texts = args.slice(LEADING).flatMap((argument) => frame.passed(argument));
  const declarations = parameters
    .flatMap((it) => copies.declare(it))
    .map((it, i) => `${it} = ${bare(texts[i])};`);
  const addresses = parameters.flatMap((parameter) => copies.passed(parameter)).map((name) => `&${name}`);
  const [captured, reductions, loop] = ['captured', 'reductions', 'loop'].map((hint) => unit.fresh(hint));
  const fields = [
    defineEntry(frame, call, combiners.length),
    captured,
    ...[args[1], args[2]].map((value) => bare(frame.text(value))),
    grain,
    unit.site(location, { kind: 'memory' }),
    combiners.length,
    combiners.length > 0 ? reductions : 0,
  ];
  const described = combiners.map((combiner, i) => reductionOf(copies, parameters[i], combiner));
  frame.write(
    '{',
    [
      ...declarations,
      `void* ${captured}[] = {${addresses.join(', ') || 0}};`,
      ...(described.length > 0 ? [`const FluxReduction ${reductions}[] = {`, described, '};'] : []),
      `const FluxLoop ${loop} = {${fields.join(', ')}};`,
      `FLUX_PARALLEL(call, &${loop});`,
    ],
    '}',
  );
}
