// What the source of a [Parallel] loop may not hold. Whether its iterations are independent is a question for the IR.

import type { Body } from '../syntax/nodes';
import type { Context } from './context';

/** Reports the jumps in `body` that would leave the parallel loop round it. */
export function refuseExits(context: Context, body: Body, isInnerBreak = false): void {
  for (const syntax of body) {
    switch (syntax.kind) {
      case 'break':
      case 'return':
        if (syntax.kind === 'return' ? syntax.value?.kind === 'throw' : isInnerBreak) break;
        context.reporter.error(
          syntax.location,
          `'${syntax.kind}' cannot leave a parallel loop, whose later iterations may have run already`,
        );
        break;
      case 'block':
        refuseExits(context, syntax.body, isInnerBreak);
        break;
      case 'if':
        for (const arm of [...syntax.branches.map((branch) => branch.body), syntax.otherwise])
          refuseExits(context, arm, isInnerBreak);
        break;
      case 'loop':
      case 'foreach':
        refuseExits(context, syntax.body, true);
        break;
      case 'switch':
        for (const section of syntax.sections) refuseExits(context, section.body, true);
        break;
      default:
        break;
    }
  }
}
