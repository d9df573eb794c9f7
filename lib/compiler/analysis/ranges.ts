// Interval analysis of the variables that loops carry. It starts from their first values and grows the ranges until
// they hold, so it finds that a running maximum of bytes is a byte.

import type { Body, Value } from '../tree/ir/nodes';
import { rangeOf } from '../tree/ir/values';
import { resultsOf } from '../tree/ir/walk';
import { hull, overlap, type Range, within } from '../tree/range';
import type { Definitions } from './definitions';

export type Ranges = (value: Value) => Range;

/** A variable whose range still grows after this many rounds keeps the one that it had. */
const PATIENCE = 2;
const MOST_ROUNDS = 6;

/** The ranges of the values that `definitions` knows, if those that are `assumed` lay in these. */
export function inferRanges(
  definitions: Definitions,
  assumed: ReadonlyMap<Value, Range> = new Map(),
): Ranges {
  const ranges = new Map(assumed);
  const of: Ranges = (value) => ranges.get(value) ?? value.range;
  const narrow = (value: Value, range: Range): void => {
    const both = overlap(range, value.range);
    ranges.set(value, both.min <= both.max ? both : value.range);
  };
  const { statements } = definitions;
  const carried = statements.flatMap((statement) => ('variables' in statement ? statement.variables : []));
  const integers = carried.filter(({ type }) => type.kind === 'integer');
  const merged = (value: Value): Range =>
    definitions
      .sourcesOf(value)
      .map(of)
      .reduce(hull, of(definitions.sourcesOf(value)[0] ?? value));

  const visit = (body: Pick<Body, 'statements'>): void => {
    for (const statement of body.statements) {
      if (statement.kind === 'let') {
        if (statement.value.type.kind === 'integer') narrow(statement.value, rangeOf(statement.value, of));
        continue;
      }
      if ('variables' in statement) {
        for (const [i, variable] of statement.variables.entries())
          narrow(variable, hull(of(statement.initial[i]), ranges.get(variable) ?? of(statement.initial[i])));
      }
      if (statement.kind === 'if') for (const arm of [statement.whenTrue, statement.whenFalse]) visit(arm);
      else if ('body' in statement) visit(statement.body);
      for (const result of resultsOf(statement))
        if (definitions.sourcesOf(result).length > 0) narrow(result, merged(result));
    }
  };
  const outermost = statements.filter((statement) => definitions.parentOf(statement) === undefined);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    visit({ statements: outermost });
    const growing = integers.filter(
      (variable) => !within(overlap(merged(variable), variable.range), of(variable)),
    );
    if (growing.length === 0) return of;
    for (const variable of growing) narrow(variable, round < PATIENCE ? merged(variable) : variable.range);
  }
  return (value) => assumed.get(value) ?? value.range;
}
