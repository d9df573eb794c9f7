// Procedures.

import type { CFunction } from '../targets/listing';
import type { Procedure } from '../tree/ir/nodes';
import { render } from './code';
import { Frame } from './frame';
import { hiddenParameters, openRegion } from './regions';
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
