// The declarations of enums, their members, and their operators.

import type { SourceLocation } from '../../errors';
import { didYouMean } from '../diagnostics/spelling';
import type { EnumSyntax, ExpressionSyntax, Name, Suffix, VariableSyntax } from '../syntax/nodes';
import { PRIMITIVE_TYPES } from '../syntax/vocabulary';
import { integer } from '../tree/build';
import type { Expression } from '../tree/nodes';
import {
  type Enumeration,
  enumerationOf,
  INT,
  INT32,
  type IntegerType,
  sameType,
  type Type,
} from '../tree/types';
import { checkAttributes } from './attributes';
import { wrongCount } from './calls';
import { Context } from './context';
import { coerce, convert, isWhole, isZero } from './conversions';
import { checkAs } from './expressions';
import { access, unknown } from './names';
import { binary, unary } from './operators';
import { meaningOf } from './resolve';
import type { EnumSymbol, RecordSymbol, Symbols } from './symbols';

type Selection = Extract<Suffix, { readonly name: Name }>;

/** The value of a member that has none written: one more than that of the member before it. */
function successor(previous: Name | undefined, location: SourceLocation): ExpressionSyntax {
  const number = (value: bigint): ExpressionSyntax => ({ kind: 'literal', type: INT, value, location });
  if (previous === undefined) return number(0n);
  const operands: ExpressionSyntax[] = [{ kind: 'name', text: previous.text, location }, number(1n)];
  return { kind: 'operators', operands, operators: [{ text: '+', location }], location };
}

/** The members are constants of the underlying type, in a class that the program cannot name. */
export function enumSymbol(symbols: Symbols, syntax: EnumSyntax): EnumSymbol {
  const { name, doc, modifiers, attributes } = syntax;
  const { location } = name;
  const underlying = (PRIMITIVE_TYPES.get(syntax.underlying?.text ?? '') ?? INT32) as IntegerType;
  const members = syntax.members.map(
    (member, i): VariableSyntax => ({
      ...member,
      kind: 'variable',
      modifiers: new Map([['const', member.name]]),
      type: { name: { text: underlying.name, location }, dimensions: [] },
      value: member.value ?? successor(syntax.members[i - 1]?.name, member.name.location),
    }),
  );
  const facts = { name: name.text, isPrivate: modifiers.has('private'), doc, location };
  const holder: RecordSymbol = {
    syntax: { kind: 'class', name, doc, modifiers, attributes, members },
    type: { kind: 'class', ...facts, fields: [] },
    values: new Map(),
    functions: new Map(),
    constructors: [],
    staticConstructor: undefined,
  };
  const isFlags = checkAttributes(new Context(symbols, undefined), syntax, 'Flags') !== undefined;
  const enumeration: Enumeration = { ...facts, underlying, isFlags, members: [] };
  return { holder, enumeration, type: { ...underlying, enumeration }, namer: undefined };
}

/** Lists the members in the type, once their values are resolved. */
export function listMembers({ reporter }: Symbols, { holder, enumeration }: EnumSymbol): void {
  let previous: bigint | undefined;
  for (const [name, { syntax, meaning }] of holder.values) {
    const value = meaning?.kind === 'constant' ? (meaning.value.value as bigint) : undefined;
    // Arithmetic wraps, so the successor of the greatest value is no error by itself.
    if (
      previous === enumeration.underlying.max &&
      value !== undefined &&
      syntax.value?.location === syntax.name.location
    ) {
      reporter.error(
        syntax.name.location,
        `the value of '${name}' does not fit in '${enumeration.underlying.name}'`,
      );
    }
    if (value !== undefined) enumeration.members.push({ name, value, doc: syntax.doc });
    previous = value;
  }
}

/** As in C#, a member is a plain integer in the declaration of an enum. */
export function enumMember(
  context: Context,
  { holder, type }: EnumSymbol,
  { kind, name }: Selection,
): Expression {
  const { symbols, owner } = context;
  const symbol =
    holder.values.get(name.text) ??
    unknown(context, name, `'${holder.type.name}' has no member '${name.text}'`, () =>
      didYouMean(name.text, holder.values.keys()),
    );
  if (kind === 'method') context.reporter.fail(name.location, `'${name.text}' is not a method`);
  const value = access(context, meaningOf(symbols, symbol, name), name, undefined);
  return owner && symbols.enums.get(owner.type.name)?.holder === owner ? value : convert(value, type);
}

const asNumber = (value: Expression): Expression =>
  convert(value, enumerationOf(value.type)?.underlying ?? value.type);

export function complement(context: Context, value: Expression, location: SourceLocation): Expression {
  return convert(unary(context, '~', asNumber(value), location), value.type);
}

/** Undefined unless it is one of the operations that C# has for enums. */
export function enumOperation(
  context: Context,
  operator: Name,
  left: Expression,
  right: Expression,
): Expression | undefined {
  const type: Type = enumerationOf(left.type) ? left.type : right.type;
  const underlying = enumerationOf(type)?.underlying;
  if (underlying === undefined) return undefined;
  const { text } = operator;
  const apply = (): Expression =>
    binary(context, operator, convert(left, underlying), convert(right, underlying));
  if ((text === '+' && isWhole(left.type)) || ((text === '+' || text === '-') && isWhole(right.type))) {
    return convert(apply(), type);
  }
  if (![left, right].every((side) => sameType(side.type, type) || isZero(side))) return undefined;
  if (text === '-') return convert(apply(), underlying);
  if (['&', '|', '^'].includes(text)) return convert(apply(), type);
  return ['==', '!=', '<', '<=', '>', '>='].includes(text) ? apply() : undefined;
}

/** `value.HasFlag(flags)`: none of the flags is missing from the value. */
export function hasFlag(
  context: Context,
  value: Expression,
  name: Name,
  args: readonly ExpressionSyntax[],
): Expression {
  const { location } = name;
  if (args.length !== 1) wrongCount(context, name, 1, args.length);
  const flags = checkAs(context, args[0], value.type);
  const missing = binary(context, { text: '&', location }, complement(context, value, location), flags);
  return binary(
    context,
    { text: '==', location },
    missing,
    coerce(context, integer(0, location), value.type),
  );
}
