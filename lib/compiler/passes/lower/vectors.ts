// The checks before the operations on vectors. Their loads and stores are words, in words.ts.

import type { Value } from '../../tree/ir/nodes';
import type { Builtin } from '../../tree/nodes';
import { spell } from '../../tree/spell';
import { UINT } from '../../tree/types';
import type { Lowering } from './lowering';

export function checkLanes(
  lowering: Lowering,
  { name, args, location }: Builtin,
  [vector, second]: Value[],
): void {
  const { builder } = lowering;
  const { type } = vector;
  if (type.kind !== 'vector') return;
  if (name === 'vectorLane' || name === 'vectorWithLane') {
    const site = { location, name: spell(args[0]), dimension: 0 };
    lowering.check('index', [second, builder.integer(type.count)], site);
  } else if (name === 'vectorQuotient') {
    const zeros = builder.apply('vectorEqual', second, builder.constant(type, null));
    const hasNone = builder.compare(
      builder.operation('vectorSigns', UINT, [zeros]),
      '==',
      builder.integer(0, UINT),
    );
    lowering.check('divide', [builder.select(hasNone, builder.integer(1), builder.integer(0))], { location });
  }
}
