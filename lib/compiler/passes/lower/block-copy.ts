// The checks of `Buffer.BlockCopy`, whose offsets and count are in bytes whatever the elements are.

import type { Value } from '../../tree/ir/nodes';
import { layoutOf } from '../../tree/layout';
import type { Builtin } from '../../tree/nodes';
import { elementOf, INT } from '../../tree/types';
import type { Lowering } from './lowering';
import { siteOf } from './places';

/** `args` are the source and its offset, the target and its offset, and the count. */
export function checkBlockCopy(lowering: Lowering, node: Builtin, args: readonly Value[]): void {
  const { builder } = lowering;
  for (const i of [0, 2]) {
    const [array, offset] = args.slice(i);
    const { size } = layoutOf(elementOf(array.type));
    const bytes = builder.operation('*', INT, [builder.length(array), builder.integer(size)]);
    const end = builder.operation('+', INT, [offset, args[4]]);
    const site = siteOf(node.args[i], node.args[i].location);
    const message = site.message ?? (size > 1 ? 'these numbers count bytes' : undefined);
    lowering.check('range', [offset, end, bytes], { ...site, message }, array);
  }
}
