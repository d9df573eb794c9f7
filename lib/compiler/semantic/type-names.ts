// From a type as it is written to the type that it names.

import type { SourceLocation } from '../../errors';
import { didYouMean } from '../diagnostics/spelling';
import { MAX_RANK, MAX_TYPE_BYTES } from '../source/limits';
import type { ExpressionSyntax, Name, TypeSyntax } from '../syntax/nodes';
import { PRIMITIVE_TYPES } from '../syntax/vocabulary';
import { layoutOf } from '../tree/layout';
import { type ArrayType, elementOf, INT, shapeOf, type Type, VOID } from '../tree/types';
import type { Context } from './context';
import { coerce, isReference, isWhole, quoted } from './conversions';
import { checkValue, requireConstant } from './expressions';
import { unknown } from './names';
import type { RecordSymbol, Symbols } from './symbols';
import { resolveTuple } from './tuple-types';
import { findVectorType } from './vectors/types';

const FOREIGN_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    boolean: 'bool',
    decimal: 'double',
    int64: 'long',
    uint64: 'ulong',
    uint8: 'byte',
    int16: 'short',
  }),
);

export function findRecord(context: Context, name: Name): RecordSymbol {
  const { records, enums } = context.symbols;
  const { text } = name;
  if (enums.has(text))
    context.reporter.fail(name.location, `'${text}' is an enum`, `name one of its members, or cast a number`);
  return (
    records.get(text) ??
    unknown(context, name, `there is no type '${text}'`, () => {
      if (text === 'var') return "'var' is only for a local variable, so name the type";
      if (/^Vector(128|256|512)$/.test(text)) return `name the type of its lanes, as in '${text}<float>'`;
      const own = FOREIGN_TYPES.get(text.toLowerCase());
      return own
        ? `did you mean '${own}'?`
        : didYouMean(text, records.keys(), enums.keys(), PRIMITIVE_TYPES.keys());
    })
  );
}

/** Whether this is `var`, which takes the type of a value. */
export function isInferred({ symbols }: Context, { name, dimensions }: TypeSyntax): boolean {
  return name.text === 'var' && dimensions.length === 0 && !symbols.records.has('var');
}

export const isFixed = ({ shape }: ArrayType): boolean => !shape.includes(undefined);

function checkDimension(context: Context, syntax: ExpressionSyntax): number {
  const value = checkValue(context, syntax);
  const whole = isWhole(value.type) ? value : coerce(context, value, INT);
  const size = Number(requireConstant(context, whole, 'the size of an array').value);
  if (size < 1)
    context.reporter.fail(syntax.location, `the size of an array must be at least 1, not ${size}`);
  return size;
}

/** The type of a value, so never `void`. A list in `initialiser` gives the sizes that the type leaves open. */
export function resolveType(context: Context, syntax: TypeSyntax, initialiser?: ExpressionSyntax): Type {
  const { reporter, symbols } = context;
  const { name, isNullable, dimensions } = syntax;
  const named =
    resolveTuple(context, syntax) ??
    context.instance?.types.get(name.text) ??
    PRIMITIVE_TYPES.get(name.text) ??
    symbols.enums.get(name.text)?.type ??
    findVectorType(context, name) ??
    findRecord(context, name).type;
  if (named === VOID) reporter.fail(name.location, "only the result of a function can be 'void'");
  if (isNullable && !isReference(named) && !context.instance?.types.has(name.text)) {
    const suggestion = "remove '?', and tell of a missing value with a 'bool'";
    reporter.error(
      name.location,
      `${quoted(named)} cannot be null; only a string or an object can`,
      suggestion,
    );
  }
  if (dimensions.length === 0) return named;
  if (dimensions.length + shapeOf(named).length > MAX_RANK)
    reporter.fail(name.location, `an array can have at most ${MAX_RANK} dimensions`);
  let level = initialiser;
  const shape = dimensions.map((dimension) => {
    const list = level?.kind === 'list' ? level : undefined;
    level = list?.elements[0];
    if (dimension) return checkDimension(context, dimension);
    if (list?.elements.length === 0) reporter.fail(list.location, 'an array needs at least one element');
    return list?.elements.length;
  });
  const type: ArrayType = { kind: 'array', element: elementOf(named), shape: [...shape, ...shapeOf(named)] };
  checkSize(symbols, type, name.location);
  return type;
}

function checkSize({ hasLayouts, reporter }: Symbols, type: Type, location: SourceLocation): void {
  const [element, shape] = type.kind === 'array' ? [type.element, type.shape] : [type, []];
  const unit = hasLayouts || element.kind !== 'struct' ? layoutOf(element).size : 1;
  if (shape.reduce<number>((total, size) => total * (size ?? 1), unit) > MAX_TYPE_BYTES) {
    reporter.fail(location, `${quoted(type)} is larger than ${MAX_TYPE_BYTES / 2 ** 40} TiB`);
  }
}
