// Arrays that are made with `new`.

import type { Value } from '../../tree/ir/nodes';
import { integerOf, newVariable } from '../../tree/ir/values';
import { layoutOf } from '../../tree/layout';
import type { Expression, NewArray } from '../../tree/nodes';
import { type ArrayType, INT, sameType } from '../../tree/types';
import { isOpen } from '../../tree/views';
import { lowerValue } from './expressions';
import { type Lowering, lowerType } from './lowering';
import { initialise } from './places';

/** Up to here an array of constant size is like one that is declared. A larger one is freed sooner in a region. */
const MOST_FIXED_BYTES = 32 * 1024;
const LONGEST_FIXED = 1n << 31n;

/** A `uint` that no `int` holds is too large, not negative. */
function lowerSize(lowering: Lowering, node: Expression): Value {
  const { builder } = lowering;
  const size = lowerValue(lowering, node);
  if (sameType(size.type, INT)) return size;
  return builder.convert(INT, builder.apply('min', size, builder.integer(INT.max, size.type)));
}

function makeStorage(lowering: Lowering, node: NewArray, sizes: readonly Value[]): Value {
  const { name, elements, location } = node;
  const shape = sizes.map((size) => {
    const known = integerOf(size) ?? 0n;
    return known > 0n && known <= LONGEST_FIXED ? Number(known) : undefined;
  });
  const written: ArrayType = { ...node.type, shape };
  const type = lowerType(written);
  const isFixed = !isOpen(type) && layoutOf(type).size <= MOST_FIXED_BYTES;
  const storage = isFixed ? lowering.allocate(name, type, location) : newVariable({ name, type }, 'storage');
  if (!isFixed && storage.kind === 'variable')
    lowering.builder.add({ kind: 'allocate', variable: storage, slot: undefined, sizes, location });
  if (elements.length > 0)
    initialise(lowering, storage, { kind: 'arrayLiteral', type: written, elements, location });
  else if (isFixed) lowering.effect('clear', [storage], location);
  return shape.reduce<Value>(
    (array, size, dimension) =>
      size === undefined
        ? lowering.builder.operation('sized', type, [array, sizes[dimension]], dimension)
        : array,
    storage,
  );
}

export function lowerNewArray(lowering: Lowering, node: NewArray): Value {
  const sizes = node.sizes.map((size) => lowerSize(lowering, size));
  if (sizes.every((size) => integerOf(size) === 0n))
    return lowering.builder.constant(lowerType(node.type), null);
  return lowering.builder.operation('reshape', lowerType(node.type), [makeStorage(lowering, node, sizes)]);
}
