// Patterns, as conditions on a value that has been put in a variable.

import type { SourceLocation } from '../../errors';
import type { CaseLabel, ExpressionOf, ExpressionSyntax, PatternSyntax } from '../syntax/nodes';
import { constant, declare, local, sequence } from '../tree/build';
import type { Expression, Logical, Statement, Variable } from '../tree/nodes';
import { BOOL, sameType, type Type } from '../tree/types';
import type { Context } from './context';
import { coerce, isNumeric, isReference, NULL, quoted, startOf } from './conversions';
import { checkAs, checkValue, requireConstant } from './expressions';
import { binary, unary } from './operators';
import { isInferred, resolveType } from './type-names';

/** Makes a fresh node each time, since no node may appear twice. */
type Reader = (location: SourceLocation) => Expression;

const always = (location: SourceLocation): Expression => constant(BOOL, true, location);
export const isAlways = (test: Expression): boolean => test.kind === 'constant' && test.value === true;

/** Joins conditions in a balanced tree, since there may be as many as the source has room for. */
export function joined(operator: Logical['operator'], tests: readonly Expression[]): Expression {
  if (tests.length === 1) return tests[0];
  const half = Math.ceil(tests.length / 2);
  const [left, right] = [joined(operator, tests.slice(0, half)), joined(operator, tests.slice(half))];
  if (left.kind === 'constant') return left.value === (operator === '||') ? left : right;
  return { kind: 'logical', operator, type: BOOL, left, right, location: left.location };
}

/** The value that a `switch` or an `is` examines, and what its labels have matched so far. */
export class Subject {
  /** These run before any test. */
  readonly setup: Statement[];
  readonly variable: Variable;
  /** Whether a label has matched every value. */
  isExhausted = false;
  readonly #matched = new Set<unknown>();

  constructor(
    private readonly context: Context,
    syntax: ExpressionSyntax,
  ) {
    const value = checkValue(context, syntax);
    if (value.type.kind === 'array' || value.type === NULL) {
      context.reporter.fail(startOf(value), `${quoted(value.type)} cannot be matched against a pattern`);
    }
    this.variable = { name: 'subject', type: value.type };
    this.setup = [declare(this.variable, value, syntax.location)];
  }

  /** The condition of a label that is not `default`. Its variables enter the current scope. */
  test({ pattern, guard, location }: CaseLabel): Expression {
    const { context } = this;
    if (this.isExhausted) context.reporter.error(location, 'an earlier pattern matches every value');
    const matches = this.match(pattern as PatternSyntax, guard === undefined);
    if (guard) return joined('&&', [matches, checkAs(context, guard, BOOL)]);
    this.isExhausted ||= isAlways(matches) || (this.#matched.has(true) && this.#matched.has(false));
    return this.isExhausted ? always(location) : matches;
  }

  /** A pattern `decides` if each constant in it is enough to choose its label. */
  match(
    pattern: PatternSyntax,
    decides: boolean,
    read: Reader = (at) => local(this.variable, at),
  ): Expression {
    const { context } = this;
    const { location } = pattern;
    switch (pattern.kind) {
      case 'discard':
        return always(location);
      case 'capture':
        return this.#capture(pattern, read);
      case 'relation':
        return this.#relation(pattern, decides, read);
      case 'not':
        return unary(context, '!', this.match(pattern.parts[0], false, read), location);
      case 'and':
      case 'or': {
        const isEither = pattern.kind === 'or';
        const tests = context.reporter.each(pattern.parts, (part) =>
          this.match(part, decides && isEither, read),
        );
        return joined(isEither ? '||' : '&&', tests);
      }
      case 'tuple':
        return this.#tuple(pattern.parts, read, location);
    }
  }

  #tuple(parts: readonly PatternSyntax[], read: Reader, location: SourceLocation): Expression {
    const { reporter } = this.context;
    const { type } = read(location);
    const fields = type.kind === 'struct' && 'tuple' in type ? type.fields : [];
    if (fields.length !== parts.length) {
      reporter.fail(location, `${quoted(type)} is not a tuple of ${parts.length} parts`);
    }
    const tests = reporter.each(parts, (part, i) => {
      const field = fields[i];
      return this.match(part, false, (at) => ({
        kind: 'field',
        type: field.type,
        record: read(at),
        field,
        location: at,
      }));
    });
    return joined('&&', tests);
  }

  #relation(
    { operator, value: syntax, location }: Extract<PatternSyntax, { kind: 'relation' }>,
    decides: boolean,
    read: Reader,
  ): Expression {
    const { context } = this;
    const subject = read(location);
    const given = requireConstant(context, checkValue(context, syntax), 'the value in a pattern');
    const bound = coerce(context, given, subject.type);
    const value = bound.kind === 'constant' ? bound.value : undefined;
    if (operator.text === '==') {
      if (this.#matched.has(value) && decides)
        context.reporter.error(location, 'this value already has a case');
      if (decides) this.#matched.add(value);
      if (Number.isNaN(value)) return binary(context, { text: '!=', location }, subject, read(location));
    }
    return binary(context, operator, subject, bound);
  }

  #capture(
    { type: syntax, name, location }: Extract<PatternSyntax, { kind: 'capture' }>,
    read: Reader,
  ): Expression {
    const { context } = this;
    const { type } = read(location);
    const isVar = isInferred(context, syntax);
    if (!isVar) requireOwnType(context, resolveType(context, syntax), type, location);
    const matches =
      isVar || !isReference(type)
        ? always(location)
        : binary(context, { text: '!=', location }, read(location), constant(NULL, null, location));
    if (name.text === '_') return matches;
    const variable: Variable = { name: name.text, type };
    context.declare(name, { kind: 'local', variable });
    // Reading the subject neither traps nor changes anything, so it need not wait for the test.
    this.setup.push(declare(variable, read(location), location));
    return matches;
  }
}

function requireOwnType({ reporter }: Context, named: Type, actual: Type, location: SourceLocation): void {
  if (sameType(named, actual)) return;
  const suggestion = isNumeric(named) && isNumeric(actual) ? "write 'var' for the type" : undefined;
  reporter.fail(location, `${quoted(actual)} never matches ${quoted(named)}`, suggestion);
}

export function checkIs(context: Context, { subject: syntax, pattern }: ExpressionOf<'is'>): Expression {
  const subject = new Subject(context, syntax);
  const test = context.scoped(() => subject.match(pattern, false));
  if (subject.setup.length > 1) {
    context.reporter.fail(pattern.location, "a pattern after 'is' cannot declare a variable");
  }
  return sequence(subject.setup, test);
}
