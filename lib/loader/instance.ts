import { addressOf } from '../memory/bytes';
import { type KeptArrays, linkViews } from './kept-arrays';

/** A class of one loaded module. Instances of any other, even of the same name, are not its instances. */
export interface InstanceType {
  readonly name: string;
  readonly size: number;
}

/** The address of an instance of `type`, or 0 for any other value. */
export let instanceAddress: (value: unknown, type: InstanceType) => number;

/** Where an instance of `type` keeps the functions made for it alone; undefined for any other value. */
export let ownMethodsOf: (value: unknown, type: InstanceType) => unknown[] | undefined;

/** The bytes of an instance of `type`; undefined for any other value. */
export let memoryOf: (value: unknown, type: InstanceType) => Uint8Array | undefined;

/** Gives an instance the arrays that its fields refer to, and points those at them. */
export let keepArrays: (instance: unknown, arrays: KeptArrays) => void;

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
  readonly #memory: Uint8Array;
  readonly #address: number;
  readonly #methods: unknown[] = [];
  #arrays: KeptArrays | undefined;

  constructor(object: object, type: InstanceType) {
    super(object);
    this.#type = type;
    this.#memory = new Uint8Array(new ArrayBuffer(Math.max(type.size, 8)));
    this.#address = addressOf(this.#memory);
  }

  static {
    const isOf = (value: unknown, type: InstanceType): value is Fields =>
      typeof value === 'object' && value !== null && #type in value && value.#type === type;
    instanceAddress = (value, type) => (isOf(value, type) ? value.#address : 0);
    memoryOf = (value, type) => (isOf(value, type) ? value.#memory : undefined);
    keepArrays = (instance, arrays) => {
      const fields = instance as Fields;
      fields.#arrays = arrays;
      linkViews(fields.#memory, fields.#arrays, addressOf(arrays.bytes));
    };
    ownMethodsOf = (value, type) => (isOf(value, type) ? value.#methods : undefined);
  }
}

/** Gives an object the fields of a class. They last as long as it does, and nobody can detach them. */
export function attachFields(object: object, type: InstanceType): void {
  new Fields(object, type);
}
