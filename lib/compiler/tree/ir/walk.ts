// The parts of a statement, and walks over them.

import type { Body, Counted, Loop, Statement, Value } from './nodes';

const NONE: readonly never[] = [];

/** The values that a statement uses itself, apart from its bodies. */
export function operandsOf(statement: Statement): readonly Value[] {
  switch (statement.kind) {
    case 'let':
      return statement.value.operands;
    case 'load':
      return statement.place.operands;
    case 'store':
      return [...statement.place.operands, statement.value];
    case 'check':
      return statement.array ? [...statement.operands, statement.array] : statement.operands;
    case 'call':
    case 'effect':
      return statement.args;
    case 'if': {
      const { condition, countdown } = statement;
      return countdown ? [condition, countdown.low, countdown.high] : [condition];
    }
    case 'loop':
      return statement.initial;
    case 'counted':
      return [statement.start, statement.end, ...statement.initial];
    case 'allocate':
      return statement.sizes ?? NONE;
    case 'block':
      return NONE;
  }
}

/** The values that are visible after a statement. */
export function resultsOf(statement: Statement): readonly Value[] {
  switch (statement.kind) {
    case 'let':
      return [statement.value];
    case 'load':
    case 'allocate':
    case 'call':
    case 'effect':
      return statement.variable ? [statement.variable] : NONE;
    case 'if':
    case 'block':
    case 'counted':
      return statement.results;
    case 'store':
    case 'check':
    case 'loop':
      return NONE;
  }
}

/** The values that a statement defines for its body. */
export function headOf(statement: Statement): readonly Value[] {
  if (statement.kind === 'counted') return [statement.counter, ...statement.variables];
  return statement.kind === 'loop' ? statement.variables : NONE;
}

export function bodiesOf(statement: Statement): readonly Body[] {
  switch (statement.kind) {
    case 'if':
      return [statement.whenTrue, statement.whenFalse];
    case 'block':
    case 'loop':
    case 'counted':
      return [statement.body];
    case 'let':
    case 'load':
    case 'store':
    case 'allocate':
    case 'check':
    case 'call':
    case 'effect':
      return NONE;
  }
}

/** The statement with what `map` makes of each of its bodies. It is the very same one if they are. */
export function withBodies(statement: Statement, map: (body: Body) => Body): Statement {
  if (statement.kind === 'if') {
    const whenTrue = map(statement.whenTrue);
    const whenFalse = map(statement.whenFalse);
    const isSame = whenTrue === statement.whenTrue && whenFalse === statement.whenFalse;
    return isSame ? statement : { ...statement, whenTrue, whenFalse };
  }
  if (statement.kind !== 'block' && !isLoop(statement)) return statement;
  const body = map(statement.body);
  return body === statement.body ? statement : { ...statement, body };
}

/**
 * A body in which each statement, at any depth, is replaced by what `map` gives. Values stay the same, and so does a
 * body in which nothing changes: what is known of it then need not be found again.
 */
export function mapStatements(body: Body, map: (statement: Statement) => Statement | undefined): Body {
  const mapInner = (inner: Body): Body => mapStatements(inner, map);
  const statements: Statement[] = [];
  for (const statement of body.statements) {
    const mapped = map(statement);
    if (mapped) statements.push(withBodies(mapped, mapInner));
  }
  const isSame = body.statements.every((statement, i) => statement === statements[i]);
  return isSame ? body : { statements, end: body.end };
}

/** The body, with further values for its `yield` if it ends in one. */
export function yielding(body: Body, values: readonly Value[]): Body {
  return body.end.kind === 'yield'
    ? { ...body, end: { kind: 'yield', values: [...body.end.values, ...values] } }
    : body;
}

export const isLoop = (statement: Statement): statement is Loop | Counted =>
  statement.kind === 'loop' || statement.kind === 'counted';

/** Visits every statement, parents first. Returning false skips a statement's inside. */
export function walk(body: Body, visit: (statement: Statement) => unknown): void {
  for (const statement of body.statements) {
    if (visit(statement) !== false) for (const inner of bodiesOf(statement)) walk(inner, visit);
  }
}

/** Visits this body and all inside it. */
export function walkBodies(body: Body, visit: (body: Body) => void): void {
  visit(body);
  for (const statement of body.statements) for (const inner of bodiesOf(statement)) walkBodies(inner, visit);
}

export function contains(body: Body, test: (statement: Statement) => boolean): boolean {
  return body.statements.some(
    (statement) => test(statement) || bodiesOf(statement).some((inner) => contains(inner, test)),
  );
}

/** In statements. */
export function sizeOf(body: Body): number {
  let size = 0;
  walk(body, () => size++);
  return size;
}

/** Visits each use of a value. The user of one that a body hands over is undefined. */
export function walkUses(body: Body, visit: (value: Value, user: Statement | undefined) => void): void {
  for (const statement of body.statements) {
    for (const value of operandsOf(statement)) visit(value, statement);
    for (const inner of bodiesOf(statement)) walkUses(inner, visit);
  }
  for (const value of body.end.values) visit(value, undefined);
}

export function countUses(body: Body): Map<Value, number> {
  const counts = new Map<Value, number>();
  walkUses(body, (value) => counts.set(value, (counts.get(value) ?? 0) + 1));
  return counts;
}
