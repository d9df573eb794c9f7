// Arrays that travel as an address and lengths: into and out of memory, and back from a call.

import type { Call, Place, Value, Variable } from '../tree/ir/nodes';
import { shapeOf } from '../tree/types';
import { bare } from './code';
import { placeOf } from './expressions';
import type { Frame } from './frame';
import { addressOfRegion, hiddenArguments, RESULT_LENGTHS } from './regions';

function defineParts(frame: Frame, variable: Variable, parts: readonly string[]): void {
  for (const [i, declarator] of frame.declare(variable).entries())
    frame.write(`${declarator} = ${parts[i]};`);
}

export function emitViewLoad(frame: Frame, variable: Variable, place: Place): void {
  const words = placeOf(frame, place);
  const lengths = shapeOf(variable.type).map((_, i) => `${words}[${i + 1}]`);
  defineParts(frame, variable, [`(void*)${words}[0]`, ...lengths]);
}

export function emitViewStore(frame: Frame, place: Place, value: Value): void {
  const words = placeOf(frame, place);
  for (const [i, part] of frame.passed(value).entries()) frame.write(`${words}[${i}] = (i64)${part};`);
}

/** Comes before the `return` of the array's address. */
export function emitResultLengths(frame: Frame, result: Value): void {
  for (const [i, length] of frame.lengthsOf(result).entries())
    frame.write(`${RESULT_LENGTHS}[${i}] = ${bare(length)};`);
}

/** `invoke` gives the C call, with these arguments after those of the source. */
export function emitCall(
  frame: Frame,
  { callee, variable, region }: Call,
  invoke: (hidden: string[]) => string,
): void {
  const shape = shapeOf(callee.result);
  const lengths = shape.length > 0 ? frame.unit.fresh('lengths') : '';
  if (lengths) frame.write(`i64 ${lengths}[${shape.length}];`);
  const call = invoke(hiddenArguments(callee, lengths, region && addressOfRegion(frame, region)));
  const open = shape.flatMap((size, i) => (size === undefined ? `${lengths}[${i}]` : []));
  if (variable) defineParts(frame, variable, [call, ...open]);
  else frame.write(`${call};`);
}
