// Load widening: marks the loads that step over narrow integers, as of one channel of pixels. A target on which it is
// harmless to read past an array may then read the whole step, so that the loop's loads have no gaps. Clang vectorises
// loads with gaps lane by lane (toGrey, in bench/wasm).

import { type Definitions, definitionsOf } from '../analysis/definitions';
import { accessesOf, bitsOf, elementStrideOf, isVectorisable } from '../analysis/vector-loops';
import type { Counted, Statement } from '../tree/ir/nodes';
import { mapStatements } from '../tree/ir/walk';
import type { Pass } from './pass';

const STEP_BITS = [16, 32, 64];

function* loadsWithGaps(definitions: Definitions, loop: Counted): Generator<[Statement, number]> {
  const accesses = accessesOf(loop);
  for (const load of loop.body.statements) {
    if (load.kind !== 'load' || load.place.operator !== 'element' || load.place.type.kind !== 'integer')
      continue;
    const stride = Number(elementStrideOf(definitions, loop, load));
    const group = accesses.filter(({ place }) => place.operands[0] === load.place.operands[0]);
    // A wider load would seem to depend on a store beside it.
    const hasGaps = group.length < stride && group.every(({ kind }) => kind === 'load');
    if (hasGaps && STEP_BITS.includes(stride * bitsOf(load))) yield [load, stride * bitsOf(load)];
  }
}

export const widenLoads: Pass = ({ procedures }) => {
  for (const procedure of procedures.filter(({ isTuned }) => isTuned)) {
    const definitions = definitionsOf(procedure.body);
    const loops = definitions.statements.filter((statement) => isVectorisable(definitions, statement));
    const steps = new Map(loops.flatMap((loop) => [...loadsWithGaps(definitions, loop)]));
    if (steps.size === 0) continue;
    procedure.body = mapStatements(procedure.body, (statement) => {
      const stepBits = steps.get(statement);
      return statement.kind === 'load' && stepBits !== undefined ? { ...statement, stepBits } : statement;
    });
  }
};
