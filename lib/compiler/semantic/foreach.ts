// `foreach`, as ordinary loops: one for each dimension of an array that it walks, or one over a string.

import type { SourceLocation } from '../../errors';
import { MAX_NESTING } from '../source/limits';
import type { StatementOf } from '../syntax/nodes';
import {
  assign,
  builtin,
  choose,
  compare,
  constant,
  declare,
  element,
  evaluate,
  integer,
  lengthOf,
  local,
} from '../tree/build';
import type { Expression, Statement, Variable } from '../tree/nodes';
import { originOf } from '../tree/spell';
import { type ArrayType, BOOL, CHAR, elementOf, INT, STRING, type Type } from '../tree/types';
import type { Context, LoopState } from './context';
import { coerce, quoted, startOf } from './conversions';
import { checkValue } from './expressions';
import { checkElementReference } from './references';
import { checkLoopBody } from './statements';
import { isInferred, resolveType } from './type-names';

interface Walk {
  readonly variable: Variable;
  /** The number of loops. */
  readonly levels: number;
  /** Puts the loops round `body`. Where there are several, `stop` ends the outer ones. */
  wrap(body: Statement[], stop: Variable | undefined): Statement[];
}

const REPLACEMENT_CHARACTER = 0xfffd;

function plus(left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator: '+', type: INT, left, right, location: left.location };
}

function advance(counter: Variable, amount: Expression): Expression {
  const { location } = amount;
  const sum = plus({ kind: 'current', type: INT, location }, amount);
  return { ...assign(local(counter, location), sum), isUpdate: true };
}

function countedLoop(
  counter: Variable,
  end: Expression,
  body: Statement[],
  step: Expression[],
  location: SourceLocation,
): Statement[] {
  const condition = compare('<', local(counter, location), end);
  return [
    declare(counter, integer(0, location), location),
    { kind: 'loop', condition, testsFirst: true, body, step, location },
  ];
}

function walkArray(
  context: Context,
  collection: Expression,
  type: ArrayType,
  variable: Variable,
  location: SourceLocation,
): Walk {
  const start = startOf(collection);
  const rank = variable.type.kind === 'array' ? variable.type.shape.length : 0;
  const levels = Math.max(1, type.shape.length - rank);
  const { name, message } = originOf(collection);
  const view: Variable = { name, type, boundsMessage: message };
  const counters = Array.from({ length: levels }, (): Variable => ({ name: 'position', type: INT }));
  const item = counters.reduce<Expression>(
    (array, counter) => element(array, array.type as ArrayType, local(counter, start), context.isUnsafe),
    local(view, start),
  );
  const value = coerce(context, item, variable.type);
  const first: Statement =
    rank > 0 || variable.passing ? { kind: 'bind', variable, value } : declare(variable, value, location);

  function wrap(inner: Statement[], stop: Variable | undefined): Statement[] {
    const loops = counters.reduceRight(
      (body, counter, dimension) => {
        if (stop && dimension < levels - 1) {
          body.push({
            kind: 'if',
            branches: [{ condition: local(stop, location), body: [{ kind: 'break' }] }],
            otherwise: [],
          });
        }
        const end = lengthOf(local(view, location), dimension);
        return countedLoop(counter, end, body, [advance(counter, integer(1, location))], location);
      },
      [first, ...inner],
    );
    return [
      { kind: 'bind', variable: view, value: collection },
      ...(stop ? [declare(stop, undefined, location)] : []),
      ...loops,
    ];
  }
  return { variable, levels, wrap };
}

export function walkString(
  context: Context,
  collection: Expression,
  variable: Variable,
  location: SourceLocation,
): Walk {
  const text: Variable = { name: originOf(collection).name, type: STRING };
  const position: Variable = { name: 'position', type: INT };
  const code: Variable = { name: 'code', type: CHAR };
  const use = (part: Variable): Expression => local(part, startOf(collection));
  const bytes = (count: number): Expression => integer(count, location);
  const length = (): Expression => builtin('stringLength', INT, [use(text)], location);
  const codeIs = (operator: '<' | '==', limit: number): Expression =>
    compare(operator, use(code), constant(CHAR, BigInt(limit), location));

  // U+FFFD is three bytes where it is really there, and otherwise stands for one byte of a character that was cut.
  const end = builtin('min', INT, [plus(use(position), bytes(3)), length()], location);
  const ahead = builtin('substring', STRING, [use(text), use(position), end], location);
  const isReal = compare(
    '==',
    ahead,
    constant(STRING, String.fromCodePoint(REPLACEMENT_CHARACTER), location),
  );
  const wide = choose(
    codeIs('==', REPLACEMENT_CHARACTER),
    choose(isReal, bytes(3), bytes(1)),
    choose(codeIs('<', 0x10000), bytes(3), bytes(4)),
  );
  const width = choose(codeIs('<', 0x80), bytes(1), choose(codeIs('<', 0x800), bytes(2), wide));
  const start = [
    declare(code, builtin('charAt', CHAR, [use(text), use(position)], location), location),
    evaluate(advance(position, width)),
    declare(variable, coerce(context, use(code), variable.type), location),
  ];
  return {
    variable,
    levels: 1,
    wrap: (body) => [
      declare(text, collection, location),
      ...countedLoop(position, length(), [...start, ...body], [], location),
    ],
  };
}

function planWalk(context: Context, syntax: StatementOf<'foreach'>): Walk {
  const { location } = syntax;
  const collection = checkValue(context, syntax.collection);
  const { type } = collection;
  const variableOf = (natural: Type): Variable => ({
    name: syntax.name.text,
    passing: syntax.passing,
    type: isInferred(context, syntax.type) ? natural : resolveType(context, syntax.type),
  });
  if (syntax.passing) checkElementReference(context, collection, variableOf(elementOf(type)));
  if (type === STRING) return walkString(context, collection, variableOf(CHAR), location);
  if (type.kind !== 'array') {
    return context.reporter.fail(
      startOf(collection),
      `expected an array or a string, but found ${quoted(type)}`,
    );
  }
  const walk = walkArray(context, collection, type, variableOf(type.element), location);
  if (context.loops.length + context.hiddenLoops + walk.levels > MAX_NESTING + 1) {
    context.reporter.fail(
      location,
      `loops are nested more than ${MAX_NESTING} deep, counting one for each dimension`,
    );
  }
  return walk;
}

export function checkForeach(context: Context, syntax: StatementOf<'foreach'>): Statement[] {
  const { name } = syntax;
  const walk = context.reporter.attempt(() => planWalk(context, syntax));
  context.declare(name, walk ? { kind: 'local', variable: walk.variable } : { kind: 'broken' });
  if (walk && syntax.passing !== 'ref')
    context.symbols.frozen.set(walk.variable, `'${name.text}' is the variable of a 'foreach'`);

  const hidden = walk ? walk.levels - 1 : 0;
  const stop = hidden > 0 ? { name: 'stop', type: BOOL } : undefined;
  const state: LoopState = { breaks: false, continues: false, stop };
  const { isReachable } = context;
  context.hiddenLoops += hidden;
  const body = checkLoopBody(context, syntax.body, state);
  context.hiddenLoops -= hidden;
  context.isReachable = isReachable;
  return walk ? [{ kind: 'block', body: walk.wrap(body, state.breaks ? stop : undefined) }] : [];
}
