// The scalar fields that are not private, as accessors.

import { badArgument } from '../argument-errors';
import { ArgumentError } from '../errors';
import { bufferOf, byteOffsetOf } from '../memory/bytes';
import type { FieldEntry } from '../object/manifest';
import { holderOf } from '../scalar-types';
import type { Callable } from './callee';
import { type InstanceType, storageOf } from './instance';
import { checkScalar, imprecise, scalarOf } from './scalars';

/** A typed array of one element. It is read or written at once, so another thread never sees half a value. */
type Cell = Record<number, number | bigint>;

const readOnlyField = (label: string): ArgumentError =>
  new ArgumentError(`${label} is readonly, so it cannot be assigned`);

/** For the prototype of the class `owner`. */
export function instanceProperty(
  owner: InstanceType,
  { name, type, offset, readonly }: FieldEntry,
): PropertyDescriptor {
  const label = `${owner.name}.${name}`;
  const Holder = holderOf(type) as new (buffer: ArrayBufferLike, offset: number, length: number) => Cell;
  const isFloat = type === 'float' || type === 'double';
  const holdsBigint = !isFloat && holderOf(type).BYTES_PER_ELEMENT === 8;
  // By memory, since that of an instance may move.
  const cells = new WeakMap<Uint8Array, Cell>();

  function cellOf(instance: object): Cell {
    const memory = storageOf(instance, owner)?.memory;
    if (memory === undefined)
      throw badArgument(`'this' in ${label}`, `an instance of this module's ${owner.name}`, instance);
    let cell = cells.get(memory);
    if (cell !== undefined) return cell;
    cell = new Holder(bufferOf(memory), byteOffsetOf(memory) + offset, 1);
    cells.set(memory, cell);
    return cell;
  }

  return {
    configurable: true,
    get(this: object): unknown {
      // Tools that list the members of a class read its prototypes.
      if (!storageOf(this, owner) && Object.hasOwn(this, 'constructor')) return undefined;
      const stored = cellOf(this)[0];
      if (isFloat) return stored;
      const value = scalarOf(type, BigInt(stored));
      if (value === undefined) throw imprecise(type, BigInt(stored), `${label} is`, 'field', undefined);
      return value;
    },
    set(this: object, value: unknown): void {
      const cell = cellOf(this);
      if (readonly) throw readOnlyField(label);
      const checked = checkScalar(label, type, value);
      cell[0] = holdsBigint ? BigInt(checked) : checked;
    },
  };
}

/** For a class itself. `set` checks the value, and is absent if the field is readonly. */
export function staticProperty(label: string, get: Callable, set: Callable | undefined): PropertyDescriptor {
  return {
    configurable: true,
    get: (): unknown => get(),
    set(value: unknown): void {
      if (set === undefined) throw readOnlyField(label);
      set(value);
    },
  };
}
