// Tuple values: literals, parts, conversions and equality, all spelt with the nodes of structs.

import type { SourceLocation } from '../../errors';
import { didYouMean } from '../diagnostics/spelling';
import type { ExpressionOf, ExpressionSyntax, Name } from '../syntax/nodes';
import { assign, constant, declare, evaluate, local, sequence } from '../tree/build';
import type { Expression, FieldAccess, Statement, Variable } from '../tree/nodes';
import { spell } from '../tree/spell';
import { type RecordType, STRING, sameType, type Tuple, type Type, tupleOf } from '../tree/types';
import type { Context } from './context';
import { convert, convertsImplicitly, isThrow, quoted, toText } from './conversions';
import { checkValue } from './expressions';
import { binary } from './operators';
import { checkPartNames, fitsPosition, tupleType } from './tuple-types';

/** The parts of each literal, by the statements that build it. A literal converts part by part, as in `(null, 1)`. */
const literals = new WeakMap<readonly Statement[], readonly Expression[]>();

export function literalParts(value: Expression): readonly Expression[] | undefined {
  return value.kind === 'sequence' ? literals.get(value.body) : undefined;
}

function partOf(record: Expression, position: number): FieldAccess {
  const { fields, tuple } = record.type as RecordType;
  const { type } = (tuple as Tuple).parts[position];
  return { kind: 'field', type, record, field: fields[position], location: record.location };
}

/** Each part has the type that the tuple gives it, but for the lengths of an array. */
export function makeTuple(type: Type, parts: readonly Expression[], location: SourceLocation): Expression {
  const variable: Variable = { name: 'tuple', type };
  const body = [
    declare(variable, undefined, location),
    ...parts.map((part, i) => {
      const target = partOf(local(variable, location), i);
      return evaluate(assign(target, convert(part, target.type)));
    }),
  ];
  literals.set(body, parts);
  return sequence(body, local(variable, location));
}

/** As in C#, `(x, p.y)` has the parts `x` and `y`. */
function inferredName(syntax: ExpressionSyntax): string | undefined {
  if (syntax.kind === 'name') return syntax.text;
  const last = syntax.kind === 'postfix' ? syntax.suffixes.at(-1) : undefined;
  return last?.kind === 'member' ? last.name.text : undefined;
}

export function checkTuple(context: Context, { parts, names, location }: ExpressionOf<'tuple'>): Expression {
  checkPartNames(context, names);
  const values = context.reporter.each(parts, (part) => checkValue(context, part));
  const wanted = parts.map((part, i) => names[i]?.text ?? inferredName(part));
  const isFree = (name: string | undefined, i: number): boolean =>
    name !== undefined && fitsPosition(name, i) && wanted.indexOf(name) === wanted.lastIndexOf(name);
  const named = values.map(({ type }, i) => ({
    name: names[i] || isFree(wanted[i], i) ? wanted[i] : undefined,
    type,
  }));
  return makeTuple(tupleType(context, named, location), values, location);
}

export function tupleMember(context: Context, value: Expression, { parts }: Tuple, name: Name): Expression {
  const { text, location } = name;
  const position = parts.findIndex((part, i) => part.name === text || text === `Item${i + 1}`);
  if (position >= 0) return partOf(value, position);
  const known = parts.map((part, i) => part.name ?? `Item${i + 1}`);
  return context.reporter.fail(
    location,
    `${quoted(value.type)} has no part '${text}'`,
    didYouMean(text, known),
  );
}

/** Gives a value that nothing can change. Each call makes a node of its own. */
export type Held = () => Expression;

/** Adds to `body` what evaluates `value` once. A constant stays one, so that it still converts as one. */
export function hold(value: Expression, body: Statement[]): Held {
  if (value.kind === 'constant') return () => ({ ...value });
  const { type, location } = value;
  const variable: Variable = { name: spell(value, 3), type };
  body.push(type.kind === 'array' ? { kind: 'bind', variable, value } : declare(variable, value, location));
  return () => local(variable, location);
}

/** Evaluates a tuple once, in `body`, and gives its parts. */
export function holdParts(value: Expression, body: Statement[]): Held[] {
  const parts = literalParts(value);
  if (parts === undefined) return partsOfHeld(hold(value, body));
  return parts.map((part) => {
    if (literalParts(part) === undefined) return hold(part, body);
    const inner = holdParts(part, body);
    return () =>
      makeTuple(
        part.type,
        inner.map((held) => held()),
        part.location,
      );
  });
}

function partsOfHeld(whole: Held): Held[] {
  return (tupleOf(whole().type) as Tuple).parts.map((_, i) => () => partOf(whole(), i));
}

/** Whether both are tuples, and each part of `value` converts without a cast. */
export function tupleConverts(value: Expression, type: Type): boolean {
  const [from, to] = [tupleOf(value.type), tupleOf(type)];
  if (from === undefined || from.parts.length !== to?.parts.length) return false;
  if (value.kind === 'conditional')
    return [value.whenTrue, value.whenFalse].every((arm) => isThrow(arm) || tupleConverts(arm, type));
  if (value.kind === 'sequence' && !literalParts(value)) return tupleConverts(value.result, type);
  const parts = literalParts(value) ?? from.parts.map((_, i) => partOf(value, i));
  return parts.every((part, i) => convertsImplicitly(part, to.parts[i].type));
}

export function convertTuple(value: Expression, type: Type, to: Tuple): Expression {
  if (value.kind === 'conditional')
    return {
      ...value,
      type,
      whenTrue: convert(value.whenTrue, type),
      whenFalse: convert(value.whenFalse, type),
    };
  if (value.kind === 'sequence' && !literalParts(value))
    return sequence(value.body, convert(value.result, type));
  const body: Statement[] = [];
  const parts = literalParts(value) ?? holdParts(value, body).map((held) => held());
  const converted = parts.map((part, i) => convert(part, to.parts[i].type));
  return sequence(body, makeTuple(type, converted, value.location));
}

/** The type of an arm of `?:` to which every arm converts, if they are tuples. */
export function commonTuple(arms: readonly Expression[]): Type | undefined {
  const types: Type[] = [];
  for (const { type } of arms) {
    if (tupleOf(type) === undefined) return undefined;
    if (types.length < MOST_TRIED && !types.some((other) => sameType(other, type))) types.push(type);
  }
  return types.find((type) => arms.every((arm) => convertsImplicitly(arm, type)));
}

/** Each is tried on every arm, and a chain may be as long as the source. */
const MOST_TRIED = 16;

/** `==` or `!=`. Both tuples are evaluated in full, and then compared part by part until the answer is known. */
export function compareTuples(context: Context, sign: Name, left: Expression, right: Expression): Expression {
  const body: Statement[] = [];
  const [first, second] = [holdParts(left, body), holdParts(right, body)];
  if (first.length !== second.length) {
    const message = `'${sign.text}' cannot compare tuples of ${first.length} and ${second.length} parts`;
    context.reporter.fail(sign.location, message);
  }
  const join: Name = { text: sign.text === '==' ? '&&' : '||', location: sign.location };
  const outcomes = first.map((part, i) => binary(context, sign, part(), second[i]()));
  return sequence(
    body,
    outcomes.reduce((sofar, outcome) => binary(context, join, sofar, outcome)),
  );
}

/** As in .NET: `(1, 2)`. */
export function tupleText(context: Context, value: Expression): Expression {
  const { location } = value;
  const body: Statement[] = [];
  const text = (piece: string): Expression => constant(STRING, piece, location);
  const pieces = holdParts(value, body).flatMap((part, i) => [
    text(i === 0 ? '(' : ', '),
    toText(context, part()),
  ]);
  const plus: Name = { text: '+', location };
  return sequence(
    body,
    [...pieces, text(')')].reduce((sofar, piece) => binary(context, plus, sofar, piece)),
  );
}
