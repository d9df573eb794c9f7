// Function multiversioning: decides which procedures are built once for each instruction set, and which once more
// for arrays beyond the cache. It also hides from a [FastMath] procedure the callees that must keep their bits.

import { callGraphOf, type Definitions, definitionsOf } from '../analysis/definitions';
import { usesVectors, walksTile } from '../analysis/explicit-vectors';
import { loopShapeOf } from '../analysis/loop-shape';
import { accessesOf, elementStrideOf, isVectorCandidate, isVectorisable } from '../analysis/vector-loops';
import type { Counted, Procedure, Statement } from '../tree/ir/nodes';
import { costOf, isFloatArithmetic } from '../tree/ir/operators';
import { operandsIf, unextended } from '../tree/ir/values';
import { contains, isLoop, mapStatements, walk } from '../tree/ir/walk';
import { shapeOf } from '../tree/types';
import type { Pass } from './pass';

/** In additions. A loop that does more keeps pace with memory only in the widest vectors. */
const LIGHT_LOOP = 60;
const DEAREST_LIGHT_OPERATION = 8;

const NEWER_INSTRUCTIONS: ReadonlySet<string> = new Set(
  'floor ceil round trunc fma popCount leadingZeros trailingZeros highestBit'.split(' '),
);

/** Whether newer instructions can speed this up. Other procedures are built once, which saves compile time. */
function gainsFromTuning(statement: Statement): boolean {
  if (statement.kind === 'let') return NEWER_INSTRUCTIONS.has(statement.value.operator);
  return (
    isLoop(statement) ||
    (statement.kind === 'effect' && ['fill', 'reverse', 'find', 'sameElements'].includes(statement.name))
  );
}

function workOf(statement: Statement): number {
  // A parallel loop's work stands beside its call as well.
  if (statement.kind === 'call') return statement.parallel ? 0 : Infinity;
  // A third level of loops would use each element many times.
  if (isLoop(statement)) return loopShapeOf(statement).height > 1 ? Infinity : 0;
  const cost = statement.kind === 'let' ? costOf(statement.value) : 0;
  return cost > DEAREST_LIGHT_OPERATION ? Infinity : cost;
}

/**
 * On arrays that do not fit the cache a light loop waits for memory, and there 512-bit accesses that straddle cache
 * lines are up to twice as slow as 256-bit ones. Typed arrays are seldom aligned.
 */
function makesLightPasses({ parameters, body }: Procedure): boolean {
  let passes = 0;
  let isLight = parameters.some(({ type }) => shapeOf(type).includes(undefined));
  walk(body, (statement) => {
    isLight &&= workOf(statement) < Infinity;
    if (!isVectorCandidate(statement)) return isLight;
    let work = 0;
    walk(statement.body, (inner) => {
      work += workOf(inner);
    });
    passes++;
    isLight &&= work <= LIGHT_LOOP;
    return isLight;
  });
  return isLight && passes > 0;
}

const shuffles = (definitions: Definitions, loop: Counted): boolean =>
  accessesOf(loop).some((access) => ![0n, 1n].includes(elementStrideOf(definitions, loop, access) ?? 0n));

const sumsDifferences = ({ body }: Counted): boolean =>
  body.end.values.some((next) => operandsIf(next, '+')?.some((term) => operandsIf(unextended(term), 'abs')));

export const chooseVariants: Pass = (module) => {
  const graph = callGraphOf(module);
  const gaining = module.procedures.filter(
    (procedure) => procedure.fastMath || contains(procedure.body, gainsFromTuning) || usesVectors(procedure),
  );
  // What a loop calls is part of that loop.
  for (const procedure of graph.reachableFrom(gaining)) procedure.isTuned = true;
  for (const procedure of gaining) {
    procedure.hasLargeVariant = !usesVectors(procedure) && makesLightPasses(procedure);
    const definitions = definitionsOf(procedure.body);
    const loops = definitions.statements.filter((statement) => isVectorisable(definitions, statement));
    procedure.shuffles = loops.length > 0 && loops.every((loop) => shuffles(definitions, loop));
    procedure.sumsDifferences = !procedure.fastMath && loops.some(sumsDifferences);
  }

  for (const procedure of gaining.filter(usesVectors)) {
    procedure.body = mapStatements(procedure.body, (statement) =>
      walksTile(statement) ? { ...statement, info: { ...statement.info, isUnrolled: true } } : statement,
    );
  }

  const computingFloats = graph.reaching(({ body }) =>
    contains(body, (it) => it.kind === 'let' && isFloatArithmetic(it.value)),
  );
  for (const procedure of module.procedures.filter(({ fastMath }) => fastMath)) {
    procedure.body = mapStatements(procedure.body, (statement) =>
      statement.kind === 'call' && !statement.callee.fastMath && computingFloats.has(statement.callee)
        ? { ...statement, isOpaque: true }
        : statement,
    );
  }
};
