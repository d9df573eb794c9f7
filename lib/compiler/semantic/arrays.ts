// Arrays that are made while the program runs, and positions that count from an array's end.

import type { SourceLocation } from '../../errors';
import { MAX_RANK } from '../source/limits';
import type { ExpressionOf, ExpressionSyntax } from '../syntax/nodes';
import { builtin, declare, integer, lengthOf, local, sequence } from '../tree/build';
import type { Expression, NewArray, Variable } from '../tree/nodes';
import { originOf, spell } from '../tree/spell';
import {
  type ArrayType,
  type ElementaryType,
  INT,
  sameType,
  shapeOf,
  type Type,
  typeName,
} from '../tree/types';
import { isOpen } from '../tree/views';
import type { Context } from './context';
import { arithmeticType, coerce, convert, isNumeric, isWhole, NULL, promote, startOf } from './conversions';
import { checkAs, checkValue } from './expressions';
import { binary } from './operators';
import { resolveType } from './type-names';

type Creation = ExpressionOf<'newArray'>;

/** An index, an end of a slice or a size, as `int` or `uint`. */
export function checkPosition(context: Context, syntax: ExpressionSyntax): Expression {
  const value = checkValue(context, syntax);
  return isWhole(value.type) ? promote(value) : coerce(context, value, INT);
}

function checkSize(context: Context, syntax: ExpressionSyntax): Expression {
  const size = checkPosition(context, syntax);
  if (size.kind === 'constant' && Number(size.value) < 0)
    context.reporter.fail(syntax.location, `the size of an array cannot be ${size.value}`);
  return size;
}

/** The innermost items of a list. `shape` gets the lengths that it lacks from the first row of each level. */
function leavesOf(
  context: Context,
  syntax: ExpressionSyntax,
  shape: (number | undefined)[],
  level = 0,
): ExpressionSyntax[] {
  const { reporter } = context;
  if (level === shape.length) return [syntax];
  const row = level > 0 && syntax.kind === 'newArray' ? syntax.list : syntax;
  if (row?.kind !== 'list') return reporter.fail(syntax.location, 'expected a row, as a list in braces');
  const { length } = row.elements;
  const size = shape[level] ?? length;
  shape[level] = size;
  if (length !== size)
    reporter.fail(
      row.location,
      `expected ${size} element${size === 1 ? '' : 's'}, but the list has ${length}`,
    );
  return row.elements.flatMap((item) => leavesOf(context, item, shape, level + 1));
}

function inferElement({ reporter }: Context, values: readonly Expression[], location: SourceLocation): Type {
  const types = values.map(({ type }) => type).filter((type) => type !== NULL);
  const isUniform = types.every((type) => sameType(type, types[0]));
  const type = isUniform ? types[0] : types.every(isNumeric) ? arithmeticType(values) : undefined;
  if (type !== undefined && type.kind !== 'array') return type;
  return reporter.fail(location, 'the type of the elements cannot be inferred', "name it after 'new'");
}

export function made(
  element: Type,
  sizes: Expression[],
  elements: Expression[],
  location: SourceLocation,
): NewArray {
  const type: ArrayType = {
    kind: 'array',
    element: element as ElementaryType,
    shape: sizes.map(() => undefined),
  };
  return { kind: 'newArray', type, name: `new ${typeName(type)}`, sizes, elements, location };
}

export function checkNewArray(context: Context, syntax: Creation): NewArray {
  const { reporter, symbols } = context;
  const { list, location } = syntax;
  if (!symbols.hasLayouts) reporter.fail(location, "an array that is made with 'new' is not a constant");
  if (syntax.sizes.length > MAX_RANK)
    reporter.fail(location, `an array can have at most ${MAX_RANK} dimensions`);
  const named = syntax.element && resolveType(context, syntax.element);
  if (named?.kind === 'array')
    reporter.fail(location, `the elements of a new array cannot be '${typeName(named)}'`);
  const sizes = reporter.each(syntax.sizes, (size) => size && checkSize(context, size));
  if (list === undefined) {
    if (named && sizes.every((size) => size !== undefined)) return made(named, sizes, [], location);
    const example = `new ${named ? typeName(named) : 'int'}[${sizes.map((_, i) => i + 2).join(', ')}]`;
    const message =
      named && sizes[0]
        ? 'all rows of an array have one length, so each dimension needs a size'
        : 'an array needs a size, or a list of elements';
    return reporter.fail(location, message, `write it as in '${example}'`);
  }
  const shape = sizes.map((size) => {
    if (size === undefined || size.kind === 'constant') return size && Number(size.value);
    return reporter.fail(startOf(size), 'the size of an array with a list of elements must be a constant');
  });
  return listedArray(context, named, shape, list, location);
}

/** A new array of the elements in `list`, whose type is inferred unless it is `named`. */
export function listedArray(
  context: Context,
  named: Type | undefined,
  shape: (number | undefined)[],
  list: ExpressionSyntax,
  location: SourceLocation,
): NewArray {
  const { reporter } = context;
  const values = reporter.each(leavesOf(context, list, shape), (leaf) =>
    named ? checkAs(context, leaf, named) : checkValue(context, leaf),
  );
  const element = named ?? inferElement(context, values, location);
  const elements = reporter.each(values, (value) => coerce(context, value, element));
  return made(
    element,
    shape.map((size) => integer(size ?? 0, location)),
    elements,
    location,
  );
}

/** `value`, which errors call `name` if it makes an array. */
export const namedAs = (name: string, value: Expression): Expression =>
  value.kind === 'newArray' ? { ...value, name } : value;

/** Only a variable or a field of open length refers to its elements. Any other array holds them. */
export function checkReassignable(context: Context, target: Expression, type: ArrayType): void {
  const { reporter, name, self, isConstructor } = context;
  const { kind, location } = target;
  const copying = "copy its elements with 'copy(source, target)'";
  if (kind !== 'local' && kind !== 'field' && kind !== 'global')
    reporter.fail(location, `${kind === 'index' ? 'a row' : 'this array'} cannot be assigned`, copying);
  if (!isOpen(type)) {
    const open = typeName({ ...type, shape: type.shape.map(() => undefined) });
    const message = `'${spell(target)}' has a fixed length, so it cannot be assigned`;
    reporter.fail(location, message, `declare it as '${open}' and make it with 'new', or ${copying}`);
  }
  const runsAtStart = isConstructor ? self === undefined : name === undefined && context.owner === undefined;
  if (kind === 'global' && !runsAtStart) {
    const message = `'${spell(target)}' cannot be assigned here: it outlives the call, and arrays do not`;
    reporter.fail(location, message, `give it an array where it is declared, and ${copying}`);
  }
}

/** C# fills a field on first use after such a test, which here would never hold. */
export function refuseNullTest({ reporter }: Context, array: Expression): void {
  if ((array.kind !== 'field' && array.kind !== 'global') || !isOpen(array.type)) return;
  const message = `'${spell(array)}' is never null: it is empty until it is assigned`;
  reporter.fail(array.location, message, `test '${spell(array)}.Length'`);
}

/** An array or a string, and positions in it, any of which may be `^n`. It is evaluated once, and first. */
export function checkPositions(
  context: Context,
  subject: Expression,
  positions: readonly (ExpressionSyntax | undefined)[],
): [Expression, ...(Expression | undefined)[]] {
  const { type, location } = subject;
  const [size] = shapeOf(type);
  const isHeld =
    size === undefined &&
    subject.kind !== 'local' &&
    positions.some((position) => position?.kind === 'fromEnd');
  const { name, message } = originOf(subject);
  const variable: Variable =
    subject.kind === 'local' ? subject.variable : { name, type, boundsMessage: message };
  const length = (): Expression => {
    if (size !== undefined) return integer(size, location);
    const held = local(variable, location);
    return type.kind === 'array' ? lengthOf(held, 0) : builtin('stringLength', INT, [held], location);
  };
  const values = context.reporter.each(positions, (position) => {
    if (position?.kind !== 'fromEnd') return position && checkPosition(context, position);
    const distance = convert(checkPosition(context, position.operand), INT);
    return binary(context, { text: '-', location: position.location }, length(), distance);
  });
  if (!isHeld) return [subject, ...values];
  const hold =
    type.kind === 'array'
      ? ({ kind: 'bind', variable, value: subject } as const)
      : declare(variable, subject, location);
  return [sequence([hold], local(variable, location)), ...values];
}
