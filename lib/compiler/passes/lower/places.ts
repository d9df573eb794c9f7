// Variables, elements, fields and views, with the checks on the way to them.

import type { SourceLocation } from '../../../errors';
import type { Access, Place as Address, Site, Value } from '../../tree/ir/nodes';
import { isNeverNull } from '../../tree/ir/operators';
import { typeRange } from '../../tree/ir/values';
import type {
  ArrayLiteral,
  Constant,
  Expression,
  Global,
  Index,
  Place,
  Reshape,
  Slice,
} from '../../tree/nodes';
import { hull, point, type Range } from '../../tree/range';
import { originOf, spell, spellLength } from '../../tree/spell';
import { elementOf, INT, isAggregate, sameType, shapeOf } from '../../tree/types';
import { isOpen } from '../../tree/views';
import { lowerValue } from './expressions';
import { type Lowering, lowerType } from './lowering';

/** A place whose parts have been evaluated. A plain store makes its check after it has computed its value. */
interface Located {
  /** Undefined for a variable. */
  readonly address?: Address;
  check(): void;
  read(): Value;
  write(value: Value): void;
}

/** What an error about `array` says. */
export function siteOf(array: Expression, location: SourceLocation, dimension = 0): Site {
  const origin = originOf(array);
  return { location, ...origin, dimension: origin.dimension + dimension };
}

/** Traps if `reference`, the value of `node`, is null. */
export function checkReference(
  lowering: Lowering,
  node: Expression,
  reference: Value,
  location: SourceLocation,
): void {
  if (!isNeverNull(reference)) lowering.check('null', [reference], { location, name: spell(node) });
}

export function locate(lowering: Lowering, node: Place): Located {
  const type = lowerType(node.type);
  const none = (): void => {};
  switch (node.kind) {
    case 'local':
      return {
        check: none,
        read: () => lowering.read(node.variable),
        write(value) {
          if (type.kind === 'struct') lowering.effect('copy', [value, this.read()], node.location);
          else lowering.write(node.variable, value);
        },
      };
    case 'global':
      return inMemory(lowering, node, { operator: 'global', type, operands: [], detail: node.global }, none);
    case 'field': {
      const record = lowerValue(lowering, node.record);
      const check =
        record.type.kind === 'class'
          ? () => checkReference(lowering, node.record, record, node.location)
          : none;
      return inMemory(
        lowering,
        node,
        { operator: 'field', type, operands: [record], detail: node.field },
        check,
      );
    }
    case 'index': {
      const [array, given] = [lowerValue(lowering, node.array), lowerValue(lowering, node.index)];
      const isSigned = sameType(given.type, INT);
      const index = isSigned ? given : lowering.builder.convert(INT, given);
      const check = (): void => checkAccess(lowering, node, array, [index], isSigned ? undefined : true);
      return inMemory(lowering, node, { operator: 'element', type, operands: [array, index] }, check);
    }
  }
}

function inMemory(lowering: Lowering, node: Expression, given: Address, check: () => void): Located {
  const { builder } = lowering;
  const place: Address = { ...given, source: node };
  const { operator, type, operands, detail } = place;
  const liesHere = isAggregate(type) && (operator === 'element' || !isOpen(type));
  return {
    address: place,
    check,
    read() {
      if (liesHere) return builder.operation(operator, type, operands, detail);
      const range = (type.kind === 'integer' && tableRange(lowering, node)) || typeRange(type);
      return builder.load(place, { name: spell(node, 3), type, range });
    },
    write(value) {
      if (liesHere) lowering.effect('copy', [value, this.read()], node.location);
      else builder.add({ kind: 'store', place, value });
    },
  };
}

/** The range of the elements, if `node` lies in a constant table. */
function tableRange(lowering: Lowering, node: Expression): Range | undefined {
  if (node.kind === 'index') return tableRange(lowering, node.array);
  if (node.kind !== 'global' || !node.global.isConstant) return undefined;
  const { tables } = lowering.shared;
  const range =
    tables.get(node.global) ??
    node.global.initial.reduce((all, { value }) => hull(all, point(value as bigint)), point(0n));
  tables.set(node.global, range);
  return range;
}

export function checkAccess(
  lowering: Lowering,
  node: Index | Slice,
  array: Value,
  bounds: Value[],
  unsigned?: true,
): void {
  const { options, accesses } = lowering.shared;
  const { location } = node;
  const { name, dimension } = originOf(node.array);
  const isUnsafe = node.unsafe && options.honourUnsafe;
  const access: Access = {
    location,
    array: name,
    dimension,
    whyUnsafe: !options.boundsChecks ? 'bounds checks are off' : isUnsafe ? 'inside #[unsafe]' : undefined,
    spelling() {
      const length = spellLength(node.array);
      if (node.kind === 'index') return [spell(node.index), length];
      const [start, end] = [node.start ? spell(node.start) : '0', node.end ? spell(node.end) : length];
      return [start, node.isCounted && node.start ? `${start} + ${end}` : end, length];
    },
  };
  accesses.push(access);
  if (access.whyUnsafe) return;
  const site = { ...siteOf(node.array, location), unsigned };
  lowering.check(
    node.kind === 'index' ? 'index' : 'range',
    [...bounds, lowering.builder.length(array)],
    site,
    array,
    access,
  );
}

/** The array, the start and the end, which are not yet checked. */
export function lowerBounds(lowering: Lowering, node: Slice): [Value, Value, Value] {
  const { builder } = lowering;
  const array = lowerValue(lowering, node.array);
  const start = node.start ? lowerValue(lowering, node.start) : builder.integer(0);
  const end = node.end ? lowerValue(lowering, node.end) : builder.length(array);
  return [array, start, node.isCounted ? builder.apply('+', start, end) : end];
}

export function lowerSlice(lowering: Lowering, node: Slice): Value {
  const [array, start, end] = lowerBounds(lowering, node);
  checkAccess(lowering, node, array, [start, end]);
  return lowering.builder.operation('slice', lowerType(node.type), [array, start, end]);
}

export function lowerReshape(lowering: Lowering, node: Reshape): Value {
  const { builder } = lowering;
  const array = lowerValue(lowering, node.array);
  if (shapeOf(node.type).length < shapeOf(array.type).length) return flattened(lowering, array);
  for (const [dimension, size] of shapeOf(node.type).entries()) {
    if (size === undefined || size === shapeOf(array.type)[dimension]) continue;
    const lengths = [builder.integer(size), builder.length(array, dimension)];
    lowering.check('shape', lengths, siteOf(node.array, node.location, dimension), array);
  }
  return builder.operation('reshape', lowerType(node.type), [array]);
}

export function flattened({ builder }: Lowering, array: Value): Value {
  if (shapeOf(array.type).length === 1) return array;
  return builder.operation('flatten', { kind: 'array', element: elementOf(array.type), shape: [undefined] }, [
    array,
  ]);
}

/** Stores every element of an initialiser. */
export function initialise(
  lowering: Lowering,
  array: Value,
  { elements, type, location }: ArrayLiteral,
): void {
  const { builder } = lowering;
  if (elements.every((element): element is Constant => element.kind === 'constant')) {
    const table: Global = { name: 'elements', type, initial: elements, isConstant: true };
    lowering.shared.globals.push(table);
    lowering.effect('copy', [builder.operation('global', lowerType(type), [], table), array], location);
    return;
  }
  const flat = flattened(lowering, array);
  for (const [i, element] of elements.entries()) {
    const place: Address = {
      operator: 'element',
      type: elementOf(array.type),
      operands: [flat, builder.integer(i)],
    };
    inMemory(lowering, element, place, () => {}).write(lowerValue(lowering, element));
  }
}
