import { ArgumentError } from '../errors';
import type { ElementType } from '../scalar-types';

const { isView } = ArrayBuffer;

/** What a Span tells the memory operations and the kernel call path about itself. */
export interface RegionInfo {
  readonly name: string | undefined;
  readonly type: ElementType;
  readonly shape: readonly number[];
  /** A plain fixed-length view that holds its elements, and nothing else if it is contiguous. */
  readonly bytes: Uint8Array;
  /** The length that `bytes` had when it was made. Another length means a detached or shrunk buffer. */
  readonly byteLength: number;
  /** The address of its first element. Valid only while `bytes` has its length and is reachable. */
  readonly address: number;
  /** Whether the elements fill `bytes` in row-major order. */
  readonly contiguous: boolean;
  readonly writable: boolean;
}

/** The facts of a Span, or undefined for any other value. They cannot be forged or changed from outside. */
export let regionOf: (value: unknown) => RegionInfo | undefined;

/** What the memory operations need of a Span, in a form that takes one comparison to check. */
export interface Access {
  /** All its bytes if it is contiguous, else none. None either once its memory is gone. */
  readonly readable: Uint8Array;
  /** The same, but none if it is read-only. */
  readonly writable: Uint8Array;
  readonly address: number;
}

const NO_BYTES = new Uint8Array(0);

/** The Access of all that is not a contiguous Span. */
export const NO_ACCESS: Access = { readable: NO_BYTES, writable: NO_BYTES, address: Number.NaN };

/** Never throws. Keep views away from it, since it slows down once it has seen many classes. */
export let accessOf: (value: unknown) => Access;

/** Like `regionOf`, but quicker for a Span and far slower for all else. */
export let expectedRegionOf: (value: unknown) => RegionInfo | undefined;

/**
 * Proves to Region's constructor, which users can reach through Span's prototype chain, that the library
 * is calling. A subclass must be non-extensible (`Object.freeze(Span)`), or a user could put a class of
 * their own above it and be handed this key.
 * @internal
 */
export const REGION_KEY: unique symbol = Symbol('region');

/** Memory whose address is known. The base of Span, so that lower layers need not import it. */
export abstract class Region {
  readonly #info: RegionInfo;
  readonly #access: Access;

  /** @internal */
  constructor(info: RegionInfo, key: typeof REGION_KEY) {
    if (key !== REGION_KEY) throw new ArgumentError('a Span comes from Span.of() or from a BoundsRegistry');
    this.#info = info;
    const { bytes, address } = info;
    this.#access = info.contiguous
      ? { readable: bytes, writable: info.writable ? bytes : NO_BYTES, address }
      : NO_ACCESS;
  }

  static {
    accessOf = (value) => {
      // `in` throws for a primitive. A test for one would cost every call more than all its other checks.
      try {
        return #access in (value as object) ? (value as Region).#access : NO_ACCESS;
      } catch {
        return NO_ACCESS;
      }
    };
    // Views are kept from the test for #info, which slows down once it has seen many classes.
    regionOf = (value) =>
      typeof value === 'object' && value !== null && !isView(value) && #info in value
        ? value.#info
        : undefined;
    expectedRegionOf = (value) => {
      try {
        return (value as Region).#info;
      } catch {
        return undefined;
      }
    };
  }
}
