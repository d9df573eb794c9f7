// Regions and the arrays that are made in them, on top of runtime/flux_regions.h.

import type { Allocate, Procedure, Region } from '../tree/ir/nodes';
import { layoutOf } from '../tree/layout';
import { elementOf, shapeOf } from '../tree/types';
import { bare } from './code';
import type { Frame } from './frame';

/** The parameters that follow those of the source: where storage for the caller goes, and the lengths of a result. */
const CALLER_REGION = 'flux_caller';
export const RESULT_LENGTHS = 'flux_lengths';

const LASTING_REGION = 'FLUX_LASTING_REGION(call)';

export function hiddenParameters({ takesRegion, result }: Procedure): string[] {
  return [
    ...(takesRegion ? [`FluxRegion* ${CALLER_REGION}`] : []),
    ...(result.kind === 'array' ? [`i64* ${RESULT_LENGTHS}`] : []),
  ];
}

/** `lengths` is a C array that gets the length of every dimension of the result. */
export function hiddenArguments(
  { takesRegion, result }: Procedure,
  lengths: string,
  region = LASTING_REGION,
): string[] {
  return [...(takesRegion ? [region] : []), ...(result.kind === 'array' ? [lengths] : [])];
}

/** Opens a region, if there is one, until the end of the C block. */
export function openRegion(frame: Frame, region: Region | undefined): void {
  if (typeof region !== 'object') return;
  const name = frame.unit.fresh('region');
  frame.unit.usesRegions = true;
  frame.regions.set(region, name);
  frame.write(`FLUX_REGION(${name}, call, ${region.bufferBytes});`);
}

export function addressOfRegion(frame: Frame, region: Region): string {
  frame.unit.usesRegions = true;
  if (region === 'caller') return CALLER_REGION;
  return region === 'lasting' ? LASTING_REGION : `&${frame.regions.get(region)}`;
}

export function emitInRegion(
  frame: Frame,
  { variable, sizes = [], location }: Allocate,
  region: Region,
): void {
  const { unit } = frame;
  const { type, name } = variable;
  const lengths = shapeOf(type).map((size, dimension) => {
    if (size !== undefined) return `${size}LL`;
    const text = frame.text(sizes[dimension]);
    if (sizes[dimension].range.min < 0n)
      frame.write(
        `flux_check_size(call, ${unit.site(location, { kind: 'size', name, dimension })}, ${bare(text)});`,
      );
    return text;
  });
  const bytes = lengths.reduceRight(
    (row, length) => `flux_rows_bytes(${row}, ${bare(length)})`,
    `${layoutOf(elementOf(type)).size}LL`,
  );
  const site = unit.site(location, { kind: 'memory' });
  const [declarator] = frame.declare(variable);
  frame.bind(variable, [frame.text(variable), ...lengths]);
  frame.write(`${declarator} = flux_take(call, ${site}, ${addressOfRegion(frame, region)}, ${bytes});`);
}
