// Statements, and whether control can reach the point after each.

import { abandon } from '../diagnostics/reporter';
import type { Body, ExpressionSyntax, StatementOf, StatementSyntax } from '../syntax/nodes';
import { assign, constant, evaluate, integer, local } from '../tree/build';
import type { Expression, If, Statement } from '../tree/nodes';
import { BOOL, VOID } from '../tree/types';
import { withOpenLists } from './array-declarations';
import type { Context, LoopState } from './context';
import { quoted } from './conversions';
import { checkDeconstruction, checkDeconstructionStatement, isDeconstruction } from './deconstruction';
import { checkAs, checkExpression } from './expressions';
import { checkForeach } from './foreach';
import { checkLocalFunction, enterLocalFunctions } from './local-functions';
import { checking } from './overflow';
import { refuseExits } from './parallel';
import { hoisting } from './references';
import { checkSwitch } from './switches';
import { checkThrowStatement } from './throws';
import { checkVariable } from './variables';

/** Checks statements in the current scope. */
export function checkStatements(context: Context, body: Body): Statement[] {
  const { scope, reporter } = context;
  for (const syntax of body) {
    if (syntax.kind === 'variable' && !scope.has(syntax.name.text)) {
      scope.set(syntax.name.text, { kind: 'pending' });
    }
  }
  enterLocalFunctions(context, body);
  const checked: Statement[][] = [];
  for (const syntax of withOpenLists(context, body)) {
    if (reporter.isFull) break;
    checked.push(hoisting(context, () => reporter.attempt(() => checkStatement(context, syntax)) ?? []));
  }
  return checked.flat();
}

export function checkBlock(context: Context, body: Body): Statement[] {
  return context.scoped(() => checkStatements(context, body));
}

function checkStatement(context: Context, syntax: StatementSyntax): Statement[] {
  if ((syntax.kind === 'expression' || syntax.kind === 'return') && syntax.value?.kind === 'throw') {
    return checkThrowStatement(context, syntax.value);
  }
  switch (syntax.kind) {
    case 'variable':
      return checkVariable(context, syntax);
    case 'function':
      checkLocalFunction(context, syntax);
      return [];
    case 'expression':
      if (syntax.value.kind === 'assign' && isDeconstruction(context, syntax.value))
        return checkDeconstructionStatement(context, syntax.value);
      return [evaluate(checkEffect(context, syntax.value))];
    case 'block': {
      const { isUnsafe } = context;
      context.isUnsafe ||= syntax.isUnsafe;
      const body = checking(context, syntax.isChecked, () => checkBlock(context, syntax.body));
      context.isUnsafe = isUnsafe;
      return [{ kind: 'block', body }];
    }
    case 'if':
      return [checkIf(context, syntax)];
    case 'switch':
      return checkSwitch(context, syntax);
    case 'loop':
      return context.scoped(() => checkLoop(context, syntax));
    case 'foreach':
      return context.scoped(() => checkForeach(context, syntax));
    case 'break':
    case 'continue':
      return checkJump(context, syntax);
    case 'return':
      context.isReachable = false;
      return checkReturn(context, syntax);
    case 'broken':
      // It may have been a `return`.
      context.isReachable = false;
      return [];
  }
}

/** An expression whose value is dropped. */
function checkEffect(context: Context, syntax: ExpressionSyntax): Expression {
  if (syntax.kind === 'checked')
    return checking(context, syntax.isChecked, () => checkEffect(context, syntax.operand));
  if (syntax.kind === 'assign' && isDeconstruction(context, syntax))
    return checkDeconstruction(context, syntax, false);
  const value = checkExpression(context, syntax);
  const kind = syntax.kind === 'postfix' ? syntax.suffixes[syntax.suffixes.length - 1].kind : syntax.kind;
  if (!['assign', 'increment', 'call', 'method', 'new'].includes(kind)) {
    const suggestion =
      value.kind === 'compare' && value.operator === '==' ? "write '=' to assign" : undefined;
    context.reporter.fail(syntax.location, 'this value is not used', suggestion);
  }
  return value;
}

/** After an error it is `true`, which causes no further ones. */
function checkCondition(context: Context, syntax: ExpressionSyntax): Expression {
  return (
    context.reporter.attempt(() => checkAs(context, syntax, BOOL)) ?? constant(BOOL, true, syntax.location)
  );
}

const canBe = (condition: Expression, outcome: boolean): boolean =>
  condition.kind !== 'constant' || condition.value === outcome;

function checkIf(context: Context, syntax: StatementOf<'if'>): Statement {
  let reachesTest = context.isReachable;
  let reachesEnd = false;
  const branches: If['branches'] = [];
  for (const branch of syntax.branches) {
    const condition = checkCondition(context, branch.condition);
    context.isReachable = reachesTest && canBe(condition, true);
    const body = checkBlock(context, branch.body);
    reachesEnd ||= context.isReachable;
    reachesTest &&= canBe(condition, false);
    branches.push({ condition, body });
  }
  context.isReachable = reachesTest;
  const otherwise = checkBlock(context, syntax.otherwise);
  context.isReachable ||= reachesEnd;
  return { kind: 'if', branches, otherwise };
}

export function checkLoopBody(context: Context, body: Body, state: LoopState): Statement[] {
  context.loops.push(state);
  const statements = checkBlock(context, body);
  context.loops.pop();
  return statements;
}

function checkLoop(context: Context, syntax: StatementOf<'loop'>): Statement[] {
  const { testsFirst, isParallel, location } = syntax;
  if (isParallel) refuseExits(context, syntax.body);
  const start = checkStatements(context, syntax.start);
  const condition = syntax.condition
    ? checkCondition(context, syntax.condition)
    : constant(BOOL, true, location);
  const step = syntax.step.flatMap(
    (part) => context.reporter.attempt(() => checkEffect(context, part)) ?? [],
  );
  const reachesStart = context.isReachable;
  const state: LoopState = { breaks: false, continues: false };
  const body = checkLoopBody(context, syntax.body, state);
  const reachesTest = testsFirst ? reachesStart : context.isReachable || state.continues;
  context.isReachable = state.breaks || (reachesTest && canBe(condition, false));
  const loop: Statement = { kind: 'loop', condition, testsFirst, body, step, isParallel, location };
  return start.length > 0 ? [{ kind: 'block', body: [...start, loop] }] : [loop];
}

function checkJump(
  context: Context,
  { kind, location }: Extract<StatementSyntax, { kind: 'break' | 'continue' }>,
): Statement[] {
  const loop = context.loops.findLast(({ isSwitch }) => kind === 'break' || !isSwitch);
  if (loop === undefined) {
    context.isReachable = false;
    return context.reporter.fail(location, `'${kind}' is outside any loop`);
  }
  loop[kind === 'break' ? 'breaks' : 'continues'] ||= context.isReachable;
  const stops = kind === 'break' && loop.breaks ? loop.stop : undefined;
  context.isReachable = false;
  return stops
    ? [evaluate(assign(local(stops, location), constant(BOOL, true, location))), { kind }]
    : [{ kind }];
}

function checkReturn(context: Context, { value, location }: StatementOf<'return'>): Statement[] {
  const { name, reporter } = context;
  const result = context.result ?? abandon();
  if (value === undefined) {
    if (name === undefined) return [{ kind: 'return', value: integer(0, location) }];
    if (result !== VOID) reporter.fail(location, `'${name}' must return a value of type ${quoted(result)}`);
    return [{ kind: 'return', value: undefined }];
  }
  if (result === VOID) {
    const suggestion = context.isConstructor ? undefined : "give it a result type in place of 'void'";
    reporter.fail(value.location, `'${name}' cannot return a value`, suggestion);
  }
  return [{ kind: 'return', value: checkAs(context, value, result) }];
}
