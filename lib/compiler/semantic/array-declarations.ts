// Whether a declared array holds its elements, and has its length in its type, or refers to them.

import { MAX_RANK } from '../source/limits';
import type { Body, ExpressionSyntax, TypeSyntax, VariableSyntax } from '../syntax/nodes';
import { reassignedIn } from '../syntax/reassigned';
import type { NewArray } from '../tree/nodes';
import { INT, type Type } from '../tree/types';
import { checkNewArray } from './arrays';
import type { Context } from './context';
import { checkValue } from './expressions';
import { findValue } from './names';
import { isStatic, type Symbols } from './symbols';
import { opened } from './tuple-types';

/** In elements. A longer array is made when its initialiser runs, and counts against the memory limit. */
const LONGEST_HELD = 1 << 20;

const elementOf = (type: TypeSyntax): TypeSyntax => ({ ...type, dimensions: [] });
const isOpen = ({ dimensions }: TypeSyntax): boolean => dimensions.includes(undefined);

/** The array of `T[n] a;`, unless its sizes are such that they can be part of its type. */
export function checkSizedAtRunTime(
  context: Context,
  { type, value, name }: VariableSyntax,
): NewArray | undefined {
  const { dimensions: sizes } = type;
  if (value || sizes.length === 0 || sizes.length > MAX_RANK || isOpen(type)) return undefined;
  const { location } = name;
  const array = checkNewArray(context, {
    kind: 'newArray',
    element: elementOf(type),
    sizes,
    list: undefined,
    location,
  });
  return array.sizes.every((size) => size.kind === 'constant' && size.value !== 0n) ? undefined : array;
}

/** The same declaration, with `new` before its list, or with an empty array if it has none. */
function asView(syntax: VariableSyntax): VariableSyntax {
  const { type, value: list } = syntax;
  const { location } = list ?? syntax.name;
  const zero: ExpressionSyntax = { kind: 'literal', type: INT, value: 0n, location };
  const sizes = list ? type.dimensions : type.dimensions.map((size) => size ?? zero);
  return { ...syntax, value: { kind: 'newArray', element: elementOf(type), sizes, list, location } };
}

const isEmptyList = (value: ExpressionSyntax | undefined): boolean =>
  value?.kind === 'list' && value.elements.length === 0;

/** For each local that is `var`: whether it may be assigned later. Few need to know, so it is found on demand. */
const mayChange = new WeakMap<VariableSyntax, () => boolean>();

/** The type of `var a = value`. It leaves out the length of an array if `a` is to refer to others. */
export function inferredType(syntax: VariableSyntax, type: Type): Type {
  return type.kind === 'array' && mayChange.get(syntax)?.() ? opened(type) : type;
}

/** `T[] a = {…}` takes its length into its type, and `T[] a;` lacks one, unless `a` is assigned later. */
export function withOpenLists({ symbols }: Context, body: Body): Body {
  let reassigned: Set<string> | undefined;
  const isReassigned = ({ name }: VariableSyntax): boolean => {
    reassigned ??= reassignedIn([body]);
    return reassigned.has(name.text);
  };
  return body.map((syntax) => {
    if (syntax.kind === 'variable' && syntax.type.name.text === 'var')
      mayChange.set(syntax, () => isReassigned(syntax));
    if (syntax.kind !== 'variable' || syntax.modifiers.has('const') || !isOpen(syntax.type)) return syntax;
    const { name, value } = syntax;
    const symbol = symbols.values.get(name.text);
    if ((value && value.kind !== 'list') || (symbol?.syntax === syntax && symbol.isResolved)) return syntax;
    return isReassigned(syntax) || isEmptyList(value) ? asView(syntax) : syntax;
  });
}

/** The sizes after `new`, which may decide the type of a field or a global. */
export const sizesIn = (value: ExpressionSyntax | undefined): TypeSyntax['dimensions'] =>
  value?.kind === 'newArray' ? value.sizes : [];

const assignedNames = new WeakMap<Symbols, Set<string>>();

/** By name alone, so it may say so of a field that is not. */
function mayBeAssigned({ symbols }: Context, { name, modifiers }: VariableSyntax): boolean {
  const names =
    assignedNames.get(symbols) ??
    reassignedIn([...symbols.script, ...symbols.allFunctions.map(({ syntax }) => syntax.body)]);
  assignedNames.set(symbols, names);
  return !modifiers.has('const') && (names.has(name.text) || names.has(`.${name.text}`));
}

/** Whether it is made of literals and constants alone, so that it can be evaluated before any function is known. */
function isConstant(context: Context, syntax: ExpressionSyntax): boolean {
  if (syntax.kind === 'name') return findValue(context, syntax.text)?.syntax.modifiers.has('const') === true;
  if (syntax.kind === 'operators') return syntax.operands.every((operand) => isConstant(context, operand));
  return syntax.kind === 'literal';
}

/** The declaration with the sizes of its `new` in its type, if they are constants that a type can have. */
function asStorage(context: Context, syntax: VariableSyntax): VariableSyntax | undefined {
  const { type, value } = syntax;
  if (value?.kind !== 'newArray' || value.sizes.length !== type.dimensions.length) return undefined;
  const { element, sizes, list } = value;
  if (isEmptyList(list) || (element && element.name.text !== type.name.text)) return undefined;
  let count = 1;
  for (const [i, size] of sizes.entries()) {
    if (type.dimensions[i] || (size ? !isConstant(context, size) : !list)) return undefined;
    const length = size && checkValue(context, size);
    if (length) count *= length.kind === 'constant' ? Math.max(0, Number(length.value)) : 0;
  }
  return count >= 1 && count <= LONGEST_HELD
    ? { ...syntax, type: { ...type, dimensions: sizes }, value: list }
    : undefined;
}

const decided = new WeakMap<VariableSyntax, VariableSyntax>();

/**
 * The declaration of a constant, a field or a global, as it is compiled. An array that nothing assigns lies in its
 * object or in static data where it can. Not so in a struct, whose copies must share it.
 */
export function settled(context: Context, syntax: VariableSyntax): VariableSyntax {
  const { type, value } = syntax;
  if (!isOpen(type) || (value?.kind !== 'list' && value?.kind !== 'newArray')) return syntax;
  let result = decided.get(syntax);
  if (result === undefined) {
    const isAssigned = mayBeAssigned(context, syntax);
    const isCopied = context.owner?.type.kind === 'struct' && !isStatic(syntax);
    // A list has always given a field its length, so a local of the same name must not change that.
    if (value.kind === 'list')
      result = isEmptyList(value) && !syntax.modifiers.has('const') ? asView(syntax) : syntax;
    else result = (!isAssigned && !isCopied && asStorage(context, syntax)) || syntax;
    decided.set(syntax, result);
  }
  return result;
}
