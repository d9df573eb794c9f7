// `(a, b) = value`. As in C#, it runs in three rounds, each from left to right: the targets are found and checked,
// then the values are computed, and then they are stored. So a trap leaves every target as it was.

import { abandon } from '../diagnostics/reporter';
import type { ExpressionOf, ExpressionSyntax } from '../syntax/nodes';
import { assign, constant, declare, evaluate, isInert, local, sequence } from '../tree/build';
import type { Expression, Place, Statement, Variable } from '../tree/nodes';
import { spell } from '../tree/spell';
import { BOOL, type Type, tupleOf } from '../tree/types';
import { checkTarget } from './assignments';
import type { Context } from './context';
import { coerce, convert, quoted, startOf } from './conversions';
import { checkAs, checkValue } from './expressions';
import { declaredType, isDiscard, requireInferable } from './references';
import { opened, tupleType } from './tuple-types';
import { type Held, hold, holdParts, makeTuple } from './tuples';

type Deconstruction = ExpressionOf<'assign'>;

/** What becomes of one part. The type of a discard or of a `var` is undefined. */
type Target =
  | { readonly kind: 'tuple'; readonly syntax: ExpressionSyntax; readonly parts: readonly Target[] }
  | { readonly kind: 'place'; readonly place: Place; readonly type: Type }
  | { readonly kind: 'discard'; readonly type: Type | undefined }
  | { readonly kind: 'new'; readonly syntax: ExpressionOf<'declaration'>; readonly type: Type | undefined };

/** A literal is never built. */
type Source = Held | { readonly syntax: ExpressionSyntax; readonly parts: readonly Source[] };

/** `_ = value` counts as one. */
export function isDeconstruction(context: Context, { operator, target }: Deconstruction): boolean {
  return operator.text === '=' && (target.kind === 'tuple' || isDiscard(context, target));
}

function declarationsIn(syntax: ExpressionSyntax): ExpressionOf<'declaration'>[] {
  if (syntax.kind === 'tuple') return syntax.parts.flatMap(declarationsIn);
  return syntax.kind === 'declaration' && syntax.name.text !== '_' ? [syntax] : [];
}

class Rounds {
  readonly body: Statement[] = [];
  readonly stores: Statement[] = [];

  constructor(private readonly context: Context) {}

  target(syntax: ExpressionSyntax): Target {
    const { context } = this;
    if (syntax.kind === 'tuple')
      return {
        kind: 'tuple',
        syntax,
        parts: context.reporter.each(syntax.parts, (part) => this.target(part)),
      };
    const declared = syntax.kind === 'declaration' ? declaredType(context, syntax) : undefined;
    if (isDiscard(context, syntax)) return { kind: 'discard', type: declared };
    if (syntax.kind === 'declaration') return { kind: 'new', syntax, type: declared };
    const place = checkTarget(context, syntax);
    return { kind: 'place', place: this.#found(place), type: place.type };
  }

  /** The same place, in a form that can be evaluated later without a trap or another outcome. */
  #found(place: Place): Place {
    const { type, location } = place;
    if (isInert(place)) return place;
    if (place.kind === 'field' && type.kind === 'array') {
      const { record } = place;
      if (record.type.kind === 'struct') return { ...place, record: this.#found(record as Place) };
      if (record.kind === 'local' && record.variable === this.context.self) return place;
      const object = hold(record, this.body);
      // Reading the field checks the object.
      this.body.push(evaluate({ ...place, record: object() }));
      return { ...place, record: object() };
    }
    const variable: Variable = { name: spell(place), type, passing: 'ref' };
    this.body.push({ kind: 'bind', variable, value: place });
    return local(variable, location);
  }

  source(syntax: ExpressionSyntax, target: Target | undefined): Source {
    const { context } = this;
    if (syntax.kind === 'tuple' && target?.kind === 'tuple') {
      const parts = context.reporter.each(syntax.parts, (part, i) => this.source(part, target.parts.at(i)));
      return { syntax, parts };
    }
    const type = target?.kind === 'tuple' ? undefined : target?.type;
    return hold(type ? checkAs(context, syntax, type) : checkValue(context, syntax), this.body);
  }

  /** Returns what was stored, for a deconstruction whose own value is used. */
  store(target: Target, source: Source): Held {
    const { context } = this;
    if (target.kind === 'tuple') {
      const { location } = target.syntax;
      const sources = this.#partsOf(source, target.parts.length);
      const stored = context.reporter.each(target.parts, (part, i) => this.store(part, sources[i]));
      return () => {
        const values = stored.map((held) => held());
        const parts = values.map(({ type }) => ({ name: undefined, type }));
        return makeTuple(tupleType(context, parts, location), values, location);
      };
    }
    const converted: Held = () => {
      const value = (source as Held)();
      return target.type ? coerce(context, value, target.type) : value;
    };
    const value = converted();
    if (target.kind === 'place') this.stores.push(evaluate(assign(target.place, value)));
    if (target.kind === 'new') this.#declare(target.syntax, target.type ?? opened(value.type), value);
    return converted;
  }

  #partsOf(source: Source, count: number): readonly Source[] {
    const { reporter } = this.context;
    const value = 'parts' in source ? undefined : source();
    if (value && tupleOf(value.type) === undefined)
      reporter.fail(startOf(value), `expected a tuple of ${count} parts, but found ${quoted(value.type)}`);
    const parts = 'parts' in source ? source.parts : holdParts(source(), this.body);
    const { location } = 'parts' in source ? source.syntax : source();
    if (parts.length !== count)
      reporter.fail(location, `expected a tuple of ${count} parts, but this one has ${parts.length}`);
    return parts;
  }

  #declare({ name }: ExpressionOf<'declaration'>, type: Type, value: Expression): void {
    requireInferable(this.context, name, type);
    const variable: Variable = { name: name.text, type };
    this.context.declare(name, { kind: 'local', variable });
    this.stores.push(
      type.kind === 'array'
        ? { kind: 'bind', variable, value: convert(value, type) }
        : declare(variable, value, name.location),
    );
  }
}

function deconstruct(context: Context, syntax: Deconstruction): { body: Statement[]; stored: Held } {
  const rounds = new Rounds(context);
  const target = context.reporter.attempt(() => rounds.target(syntax.target));
  if (target === undefined) abandon();
  const stored = rounds.store(target, rounds.source(syntax.value, target));
  return { body: [...rounds.body, ...rounds.stores], stored };
}

/** As a statement of its own, it may declare variables. */
export function checkDeconstructionStatement(context: Context, syntax: Deconstruction): Statement[] {
  const done = context.reporter.attempt(() => deconstruct(context, syntax));
  if (done) return done.body;
  for (const { name } of declarationsIn(syntax.target))
    if (context.local(name.text) === undefined) context.declare(name, { kind: 'broken' });
  return [];
}

/** Unless it `isUsed`, no tuple is built for its value. */
export function checkDeconstruction(context: Context, syntax: Deconstruction, isUsed: boolean): Expression {
  const [declaration] = declarationsIn(syntax.target);
  if (declaration)
    context.reporter.fail(
      declaration.location,
      'a deconstruction that declares must be a statement of its own',
    );
  const { body, stored } = deconstruct(context, syntax);
  return sequence(body, isUsed ? stored() : constant(BOOL, true, syntax.location));
}
