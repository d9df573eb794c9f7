// Procedures, and the entries through which JavaScript calls them.

import type { CEntry, CFunction } from '../targets/listing';
import type { Entry, Procedure } from '../tree/ir/nodes';
import { layoutOf } from '../tree/layout';
import { type Line, render } from './code';
import { Frame } from './frame';
import { hiddenArguments, hiddenParameters, openRegion } from './regions';
import { emitBody } from './statements';
import type { Unit } from './unit';

export function emitProcedure(unit: Unit, procedure: Procedure): CFunction {
  const { parameters, result, body, fastMath, keepsFrame, shuffles, sumsDifferences, isTuned } = procedure;
  const frame = new Frame(unit, procedure);
  const name = unit.name(procedure);
  unit.usesRegions ||= procedure.takesRegion === true;
  const declarations = parameters.flatMap((parameter) => frame.declare(parameter));
  const lines = frame.capture(() => {
    openRegion(frame, procedure.region);
    emitBody(frame, body, []);
  });
  const head = [
    ...(fastMath ? ['FLUX_FAST_MATH'] : []),
    ...(shuffles ? ['FLUX_SHUFFLES'] : []),
    ...(sumsDifferences ? ['FLUX_SUMS_DIFFERENCES'] : []),
    ...(keepsFrame ? ['__attribute__((noinline))'] : []),
    result.kind === 'array' ? `${unit.storedType(result)}*` : unit.valueType(result),
    `${name}(${['FluxCall* call', ...declarations, ...hiddenParameters(procedure)].join(', ')})`,
  ].join(' ');
  const opening = [
    ...(fastMath ? ['FLUX_FAST_MATH_BODY'] : []),
    ...(frame.usesArena ? ['FLUX_FRAME(call);'] : []),
  ];
  return { name, head, body: render(['{', opening, frame.prologue, lines, '}']), gainsFromTuning: isTuned };
}

/** A FluxEntry: takes the arguments from their slots, and puts the result back. */
export function emitEntry(unit: Unit, { symbol, procedure, self }: Entry): CEntry {
  if (procedure === undefined) return { name: symbol, body: '{}\n' };
  const sizes: string[] = [];
  const lines: Line[] = [];
  const args = ['call'];
  let next = 0;
  const slot = (member: string): string => `slots[${next++}].${member}`;
  if (self) args.push(self === 'instance' ? slot('address') : '(void*)slots');

  for (const { type } of procedure.parameters.slice(self ? 1 : 0)) {
    if (type.kind === 'array') {
      const address = slot('address');
      const lengths = type.shape.map(() => slot('integer'));
      args.push(address, ...lengths.filter((_, i) => type.shape[i] === undefined));
      sizes.push([...lengths, layoutOf(type.element).size].join(' * '));
    } else if (type.kind === 'string') {
      const text = unit.fresh('text');
      lines.push(`const FluxText ${text} = {${slot('address')}, ${slot('integer')}, 0};`);
      args.push(`${text}.data ? &${text} : 0`);
    } else {
      args.push(slot(type.kind === 'float' ? 'number' : type.kind === 'class' ? 'address' : 'integer'));
    }
  }

  args.push(...hiddenArguments(procedure, '&slots[1].integer'));
  lines.push(...returnThroughSlots(procedure, `${unit.name(procedure)}(${args.join(', ')})`));
  return {
    name: symbol,
    body: render(['{', lines, '}']),
    ...(procedure.hasLargeVariant && { streamedBytes: sizes.join(' + ') }),
  };
}

function returnThroughSlots({ result }: Procedure, call: string): Line[] {
  if (result.kind === 'void') return [`${call};`];
  if (result.kind === 'array') return [`slots[0].integer = (__UINTPTR_TYPE__)${call};`];
  if (result.kind !== 'string')
    return [`slots[0].${result.kind === 'float' ? 'number' : 'integer'} = ${call};`];
  return [
    `const FluxString result = ${call};`,
    'slots[0].address = result ? (void*)result->data : 0;',
    'slots[1].integer = result ? result->length : 0;',
  ];
}
