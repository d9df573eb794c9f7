// What follows a value or the name of a type: members, methods, indices and slices.

import { didYouMean } from '../diagnostics/spelling';
import type { ExpressionOf, ExpressionSyntax, Name, Suffix } from '../syntax/nodes';
import { PRIMITIVE_TYPES } from '../syntax/vocabulary';
import { builtin, element } from '../tree/build';
import type { Expression } from '../tree/nodes';
import { originOf } from '../tree/spell';
import type { Type } from '../tree/types';
import { type ArrayType, CHAR, enumerationOf, INT, STRING, tupleOf } from '../tree/types';
import { checkPosition, checkPositions } from './arrays';
import { BUILTIN_METHODS, callBuiltin, lengthOfValue } from './builtins';
import { callMethod } from './calls';
import type { Context } from './context';
import { convert, NULL, quoted, startOf } from './conversions';
import { limitDepth } from './depth';
import { enumMember, hasFlag } from './enums';
import { checkValue, requireValue } from './expressions';
import { comparisonMethod, numberMember } from './generic-values';
import { afterNamespace, libraryMember, libraryMethod, replacementFor } from './library';
import { isEmpty, isSpanMethod, spanOf } from './library/spans';
import { access, checkStaticUse, checkVisible, isValueName, unknown } from './names';
import { getProperty, hasProperty } from './properties';
import { meaningOf } from './resolve';
import type { RecordSymbol } from './symbols';
import { tupleMember } from './tuples';
import { relocated } from './upper-half';
import { getLane } from './vectors/members';
import { findVectorType } from './vectors/types';

type Selection = Extract<Suffix, { readonly name: Name }>;

export function checkPostfix(context: Context, { head, suffixes }: ExpressionOf<'postfix'>): Expression {
  const [start, rest] = (head.kind === 'name' && staticStart(context, head, suffixes)) || [
    undefined,
    suffixes,
  ];
  let value = start ? relocated(start, head.location) : checkValue(context, head);
  for (const suffix of rest) {
    value = limitDepth(context, applySuffix(context, requireValue(context, value), suffix));
  }
  return value;
}

/** The member of a type with which an expression begins, and the suffixes that are left. */
function staticStart(
  context: Context,
  head: Name,
  suffixes: readonly Suffix[],
): [Expression, Suffix[]] | undefined {
  const { text } = head;
  const { records, enums } = context.symbols;
  const isSystem = text === 'System' && !isValueName(context, text) && !records.has(text) && !enums.has(text);
  const qualified = isSystem ? afterNamespace(suffixes) : undefined;
  const [owner, first, ...rest] = qualified ?? [head, ...suffixes];
  if (!('name' in first)) return undefined;
  const member = qualified
    ? libraryMember(context, owner, undefined, first)
    : staticMember(context, owner, first);
  return member && [member, rest];
}

/** Undefined if `head` is not the name of a type. */
function staticMember(context: Context, head: Name, selection: Selection): Expression | undefined {
  const enumeration = context.symbols.enums.get(head.text);
  // As in C#, `Color.Red` is a member even where a variable is called `Color`.
  if (enumeration?.holder.values.has(selection.name.text)) return enumMember(context, enumeration, selection);
  if (isValueName(context, head.text)) return undefined;
  const given = context.instance?.types.get(head.text);
  if (given) return typeMember(context, head, given, selection);
  if (enumeration) return enumMember(context, enumeration, selection);
  const record = context.symbols.records.get(head.text);
  if (record) return recordMember(context, record, selection, undefined);
  const primitive = PRIMITIVE_TYPES.get(head.text) ?? findVectorType(context, head);
  return primitive
    ? typeMember(context, head, primitive, selection)
    : libraryMember(context, head, undefined, selection);
}

/** A member of a primitive type, or of the one that a type parameter stands for. */
function typeMember(context: Context, head: Name, type: Type, selection: Selection): Expression | undefined {
  const record = 'fields' in type ? context.symbols.recordOf(type) : undefined;
  if (record) return recordMember(context, record, selection, undefined);
  if (type.kind === 'array') return undefined;
  return numberMember(context, type, selection) ?? libraryMember(context, head, type, selection);
}

function applySuffix(context: Context, value: Expression, suffix: Suffix): Expression {
  const { type } = value;
  const tuple = tupleOf(type);
  if (tuple && suffix.kind === 'member') return tupleMember(context, value, tuple, suffix.name);
  if ('name' in suffix) {
    const record = 'fields' in type && type !== NULL ? context.symbols.recordOf(type) : undefined;
    return record ? recordMember(context, record, suffix, value) : builtinMember(context, value, suffix);
  }
  if (type.kind === 'array') {
    return suffix.kind === 'index'
      ? index(context, value, type, suffix.index)
      : slice(context, value, type, suffix);
  }
  if (type.kind === 'vector' && suffix.kind === 'index')
    return getLane(context, value, checkValue(context, suffix.index));
  if (type === STRING && suffix.kind === 'index') {
    const [text, at] = checkPositions(context, value, [suffix.index]);
    return builtin('charAt', CHAR, [text, convert(at as Expression, INT)], value.location);
  }
  const verb = suffix.kind === 'index' ? 'indexed' : 'sliced';
  const suggestion = type === STRING ? "call 'substring(text, start, end)'" : undefined;
  return context.reporter.fail(startOf(value), `${quoted(type)} cannot be ${verb}`, suggestion);
}

function recordMember(
  context: Context,
  record: RecordSymbol,
  selection: Selection,
  instance: Expression | undefined,
): Expression {
  const { reporter, symbols } = context;
  const { name } = selection;
  const { text, location } = name;
  const [wanted, others] =
    selection.kind === 'method' ? [record.functions, record.values] : [record.values, record.functions];
  const symbol = wanted.get(text);
  if (symbol === undefined) {
    if (selection.kind === 'member' && hasProperty(record, text))
      return getProperty(context, record, name, instance);
    if (others.has(text) && selection.kind === 'method') reporter.fail(location, `'${text}' is not a method`);
    if (others.has(text)) reporter.fail(location, `'${text}' is a method`, `call it: '${text}(...)'`);
    return unknown(context, name, `'${record.type.name}' has no member '${text}'`, () =>
      didYouMean(text, wanted.keys(), others.keys()),
    );
  }
  if (Array.isArray(symbol)) {
    return callMethod(
      context,
      symbol,
      selection.kind === 'method' ? selection : { name, args: [] },
      instance,
    );
  }
  checkVisible(context, symbol, name);
  checkStaticUse(context, symbol, name, instance);
  return access(context, meaningOf(symbols, symbol, name), name, instance);
}

function builtinMember(context: Context, value: Expression, selection: Selection): Expression {
  const { type } = value;
  const { text, location } = selection.name;
  if (selection.kind === 'method' && text === 'HasFlag' && enumerationOf(type))
    return hasFlag(context, value, selection.name, selection.args);
  const hasLength = type.kind === 'array' || type === STRING;
  if (selection.kind === 'member' && /^[Ll]ength$/.test(text) && hasLength)
    return lengthOfValue(context, value);
  if (selection.kind === 'method' && type.kind === 'array' && isSpanMethod(text))
    return spanOf(context, value, type, selection.name, selection.args);
  if (selection.kind === 'member' && type.kind === 'array' && text === 'IsEmpty') return isEmpty(value);
  const called = libraryMethod(context, value, selection) ?? comparisonMethod(context, value, selection);
  if (called) return called;
  const methods =
    type === NULL
      ? []
      : BUILTIN_METHODS[type.kind === 'array' || type.kind === 'string' ? type.kind : 'other'];
  if (selection.kind === 'method' && methods.includes(text)) {
    return callBuiltin(context, selection.name, selection.args, value);
  }
  let suggestion = didYouMean(replacementFor(text), methods) ?? didYouMean(text, methods);
  if (methods.includes(replacementFor(text))) suggestion = `call '${replacementFor(text)}(...)'`;
  if (hasLength && /^(length|count|size)$/i.test(text)) suggestion = "write '.Length'";
  const what = selection.kind === 'method' ? 'method' : 'member';
  return context.reporter.fail(location, `${quoted(type)} has no ${what} '${text}'`, suggestion);
}

const known = (value: Expression | undefined): bigint | undefined =>
  value?.kind === 'constant' && typeof value.value === 'bigint' ? value.value : undefined;

function warnOutside(context: Context, array: Expression, type: ArrayType, what: string): void {
  const [size] = type.shape;
  const length = size === undefined ? '' : `, whose length is ${size}`;
  const outcome = context.isUnsafe ? 'nothing checks it here' : 'it traps when it is reached';
  const { name, dimension } = originOf(array);
  const subject = dimension === 0 ? `'${name}'` : `dimension ${dimension} of '${name}'`;
  context.reporter.warn(array.location, `${what} is outside ${subject}${length}; ${outcome}`);
}

function index(context: Context, subject: Expression, type: ArrayType, syntax: ExpressionSyntax): Expression {
  const [array, value] =
    syntax.kind === 'fromEnd'
      ? checkPositions(context, subject, [syntax])
      : [subject, checkPosition(context, syntax)];
  const at = known(value);
  if (at !== undefined && (at < 0n || at >= (type.shape[0] ?? INT.max))) {
    warnOutside(context, array, type, `index ${at}`);
  }
  return element(array, type, value as Expression, context.isUnsafe);
}

function slice(
  context: Context,
  subject: Expression,
  type: ArrayType,
  syntax: Extract<Suffix, { readonly kind: 'slice' }>,
): Expression {
  const [array, ...bounds] = checkPositions(context, subject, [syntax.start, syntax.end]);
  const [start, end] = bounds.map((bound) => bound && convert(bound, INT));
  const limit = type.shape[0] ?? INT.max;
  const [from, to] = [known(start) ?? 0n, known(end) ?? limit];
  if (from < 0n || from > to || to > limit) {
    warnOutside(context, array, type, `the slice ${known(start) ?? ''}..${known(end) ?? ''}`);
  }
  const cut: ArrayType = { ...type, shape: [undefined, ...type.shape.slice(1)] };
  return { kind: 'slice', type: cut, array, start, end, unsafe: context.isUnsafe, location: array.location };
}
