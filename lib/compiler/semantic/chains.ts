// Chains of binary operators and of `?:`. They may be as long as the source, so nothing here recurses on them.

import type { SourceLocation } from '../../errors';
import type { ExpressionOf, Name } from '../syntax/nodes';
import { PRECEDENCE } from '../syntax/vocabulary';
import { assign, declare, evaluate, local, sequence } from '../tree/build';
import type { Expression, Statement, Variable } from '../tree/nodes';
import { BOOL, enumerationOf, INT, sameElements, sameType, type Type } from '../tree/types';
import type { Context } from './context';
import {
  choices,
  coerce,
  convert,
  isNumeric,
  isReference,
  isThrow,
  isZero,
  MIXED_SIGNS,
  NULL,
  quoted,
  startOf,
  typeAmong,
} from './conversions';
import { zeroOf } from './defaults';
import { heightOf, LONGEST_CHAIN } from './depth';
import { checkValue } from './expressions';
import { binary } from './operators';
import { checkArm } from './throws';
import { commonTuple } from './tuples';
import { meantAsOneOf } from './upper-half';

/** A left operand so far: `value` has `terms` terms, and may use variables that `before` declares. */
interface Run {
  readonly before: Statement[];
  value: Expression;
  terms: number;
}

/** Above this height even a short chain is cut, or nested chains would multiply their lengths. */
const TALL = 4 * LONGEST_CHAIN;

function extend(context: Context, run: Run, operator: Name, right: Run): void {
  const { value } = run;
  const isLong =
    run.terms >= LONGEST_CHAIN || (run.terms === 2 && run.before.length === 0 && heightOf(value) > TALL);
  if (isLong && value.kind !== 'constant') {
    const variable: Variable = { name: 'partial', type: value.type };
    run.before.push(declare(variable, value, value.location));
    run.value = local(variable, startOf(value));
    run.terms = 1;
  }
  run.value = binary(context, operator, run.value, sequence(right.before, right.value));
  run.terms++;
}

export function checkOperators(context: Context, syntax: ExpressionOf<'operators'>): Expression {
  const operands = context.reporter.each(syntax.operands, (operand) => checkValue(context, operand));
  const runs: Run[] = [];
  const waiting: Name[] = [];
  const levelOf = (operator: Name | undefined): number => PRECEDENCE.get(operator?.text ?? '') ?? -1;
  for (const [i, value] of operands.entries()) {
    let run: Run = { before: [], value, terms: 1 };
    const next = syntax.operators.at(i);
    while (waiting.length > 0 && levelOf(waiting.at(-1)) >= levelOf(next)) {
      const [left] = runs.splice(-1);
      extend(context, left, waiting.splice(-1)[0], run);
      run = left;
    }
    runs.push(run);
    if (next) waiting.push(next);
  }
  const [{ before, value }] = runs;
  if (value.kind === 'constant' && typeof value.value === 'string')
    context.symbols.foldedText += value.value.length;
  return sequence(before, value);
}

/** The type that holds both, where they are not numbers. */
function commonType(a: Type, b: Type): Type | undefined {
  if (sameType(a, b)) return a;
  if (a.kind === 'array' && b.kind === 'array' && sameElements(a, b)) {
    return { ...a, shape: a.shape.map((size, i) => (size === b.shape[i] ? size : undefined)) };
  }
  if (a === NULL && isReference(b)) return b;
  return b === NULL && isReference(a) ? a : undefined;
}

function typeOfArms(context: Context, form: string, arms: readonly Expression[]): Type {
  const { reporter } = context;
  const [first] = arms;
  const differ = (type: Type, arm: Expression, suggestion?: string): never =>
    reporter.fail(
      startOf(arm),
      `the results of '${form}' are ${quoted(type)} and ${quoted(arm.type)}`,
      suggestion,
    );
  const member = arms.find(({ type }) => enumerationOf(type));
  if (member && arms.every((arm) => sameType(arm.type, member.type) || isZero(arm))) return member.type;
  const tuple = commonTuple(arms);
  if (tuple) return tuple;
  const other = arms.find(({ type }) => !sameType(type, first.type));
  if (other && arms.every(({ type }) => isNumeric(type))) {
    return typeAmong(context, arms) ?? differ(first.type, other, MIXED_SIGNS);
  }
  const type = arms.reduce((sofar, arm) => commonType(sofar, arm.type) ?? differ(sofar, arm), first.type);
  return type === NULL ? reporter.fail(first.location, `every result of '${form}' is null`) : type;
}

export function checkConditional(context: Context, syntax: ExpressionOf<'conditional'>): Expression {
  const { location } = syntax;
  const count = syntax.conditions.length;
  const parts = context.reporter.each([...syntax.conditions, ...syntax.arms], (part, i) =>
    i < count ? coerce(context, checkValue(context, part), BOOL) : checkArm(context, part),
  );
  return chooseAmong(context, '?:', parts.slice(0, count) as Expression[], parts.slice(count), location);
}

/** The result after the first condition that holds, or else the last, which has none. */
export function chooseAmong(
  context: Context,
  form: '?:' | 'switch',
  conditions: readonly Expression[],
  results: readonly (Expression | undefined)[],
  location: SourceLocation,
): Expression {
  const count = conditions.length;
  const values = results.flatMap((result) => (result && !isThrow(result) ? result : []));
  if (values.length === 0 && results.includes(undefined))
    context.reporter.fail(
      location,
      `no result of '${form}' tells the type of 'default'`,
      "name it, as in 'default(int)'",
    );
  if (values.length === 0)
    context.reporter.fail(location, `every result of '${form}' throws`, "write a 'throw' statement");
  const type = typeOfArms(context, form, values);
  const arms = results.map((arm) => (arm ? convert(arm, type) : zeroOf(context, type, location)));
  if (count === 0) return arms[0];
  if ([...conditions, ...arms].every(({ kind }) => kind === 'constant')) {
    const chosen = conditions.findIndex((condition) => condition.kind === 'constant' && condition.value);
    return { ...arms[chosen < 0 ? count : chosen], location };
  }
  if (count <= LONGEST_CHAIN) {
    const chain = conditions.reduceRight<Expression>(
      (whenFalse, condition, i) => ({
        kind: 'conditional',
        type,
        condition,
        whenTrue: arms[i],
        whenFalse,
        location,
      }),
      arms[count],
    );
    return context.wraps || !sameType(type, INT) ? chain : meantAsOneOf(chain, values);
  }
  if (type.kind === 'array') {
    context.reporter.fail(location, `'${form}' can choose among at most ${LONGEST_CHAIN + 1} arrays`);
  }
  const variable: Variable = { name: 'chosen', type };
  choices.set(variable, arms);
  const choose = (i: number): Statement[] => [evaluate(assign(local(variable, location), arms[i]))];
  const branches = conditions.map((condition, i) => ({ condition, body: choose(i) }));
  return sequence(
    [declare(variable, undefined, location), { kind: 'if', branches, otherwise: choose(count) }],
    local(variable, location),
  );
}
