// A C compiler may repeat a plain load, and another thread may write shared memory in between. So every load that
// can influence an address is pinned, and the value that was checked or reasoned about is the value used.

import { findAddressing } from '../analysis/addressing';
import { mapStatements } from '../tree/ir/walk';
import type { Pass } from './pass';

export const pinLoads: Pass = (module, context) => {
  const { values, sharedLoads } = findAddressing(module);
  context.addressing = values;
  for (const procedure of module.procedures) {
    procedure.body = mapStatements(procedure.body, (statement) =>
      statement.kind === 'load' && sharedLoads.has(statement) ? { ...statement, isPinned: true } : statement,
    );
  }
};
