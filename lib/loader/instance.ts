import { addressOf } from '../memory/bytes';
import type { Callee } from './callee';
import type { Report } from './host';
import { copyViews, type KeptArrays, linkViews } from './kept-arrays';
import type { Remains } from './results';
import { Status } from './status';

/** A class of one loaded module. Instances of any other, even of the same name, are not its instances. */
export interface InstanceType {
  readonly name: string;
  readonly size: number;
}

/** The bytes of an instance. WebAssembly cannot point to them, and moves them into its own memory for a while. */
export interface Storage {
  /** Where its fields are now. */
  memory: Uint8Array;
  /** The address of those in WebAssembly's memory, or 0. */
  address: number;
  kept: KeptArrays | undefined;
}

/** Where native code sees an instance of `type`, or 0 for any other value. */
export let instanceAddress: (value: unknown, type: InstanceType) => number;

/** Where an instance of `type` keeps the functions made for it alone; undefined for any other value. */
export let ownMethodsOf: (value: unknown, type: InstanceType) => unknown[] | undefined;

/** The storage of an instance of `type`; undefined for any other value. */
export let storageOf: (value: unknown, type: InstanceType) => Storage | undefined;

// A base whose constructor returns its argument lets a subclass put private fields on an existing object. So
// the class that users see needs no superclass through which they could forge an instance.
class Adopter {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: see above
    return object;
  }
}

class Fields extends Adopter {
  readonly #type: InstanceType;
  readonly #storage: Storage;
  readonly #address: number;
  readonly #methods: unknown[] = [];

  constructor(object: object, type: InstanceType) {
    super(object);
    this.#type = type;
    const memory = new Uint8Array(new ArrayBuffer(Math.max(type.size, 8)));
    this.#storage = { memory, address: 0, kept: undefined };
    this.#address = addressOf(memory);
  }

  static {
    const isOf = (value: unknown, type: InstanceType): value is Fields =>
      typeof value === 'object' && value !== null && #type in value && value.#type === type;
    instanceAddress = (value, type) => (isOf(value, type) ? value.#address : 0);
    storageOf = (value, type) => (isOf(value, type) ? value.#storage : undefined);
    ownMethodsOf = (value, type) => (isOf(value, type) ? value.#methods : undefined);
  }
}

/** Gives an object the fields of a class. They last as long as it does, and nobody can detach them. */
export function attachFields(object: object, type: InstanceType): void {
  new Fields(object, type);
}

/** After a constructor has returned: gives its instance the arrays that the fields refer to, and points those at them. */
export function keepViews(
  { receiver, views = [] }: Callee,
  self: unknown,
  read: Remains['read'],
  printed: Buffer | undefined,
): Report {
  const storage = storageOf(self, receiver as InstanceType) as Storage;
  const arrays = copyViews(storage.memory, views, read);
  if (typeof arrays === 'number') {
    const values = { first: BigInt(arrays), second: 0n, third: 0n };
    return { status: Status.outOfMemory, site: -1, ...values, array: 0, message: undefined, printed };
  }
  storage.kept = arrays;
  linkViews(storage.memory, arrays, addressOf(arrays.bytes));
  return { status: Status.returned, result: 0n, printed };
}
