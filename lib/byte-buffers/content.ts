import { outOfBounds } from '../argument-errors';
import {
  type Bytes,
  bufferOf,
  byteOffsetOf,
  checkInteger,
  checkRange,
  detachedError,
  isRange,
  kindOf,
  lengthOf,
  type RangeNames,
  readOnlyError,
  sizeOf,
} from '../memory/bytes';
import { copyAllBytes, copyBytes, fillBytes } from '../memory/routes';
import { allocate, bufferOver } from './buffers';

/** A stretch of memory, with every view of it that a ByteBuffer needs. */
export class Block {
  // Declared, not defined: a field that starts as undefined loses V8's knowledge of its type.
  declare readonly bytes: Uint8Array;
  declare readonly size: number;
  declare readonly buffer: ArrayBufferLike;
  declare readonly byteOffset: number;
  declare readonly view: DataView;

  /** `bytes` is plain and of fixed length, so it becomes empty once any of its memory is gone. */
  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.size = bytes.length;
    this.buffer = bufferOf(bytes);
    this.byteOffset = byteOffsetOf(bytes);
    this.view = new DataView(this.buffer, this.byteOffset, this.size);
  }
}

/** A quick test that passes nearly every valid offset or count. The full checks decide the others. */
const isIndex = (value: unknown): boolean => typeof value === 'number' && (value & 0x3fffffff) === value;

/** The length of a Buffer or Uint8Array, else 0. Once it has read an element, V8 inlines the getter. */
function byteArrayLength(value: unknown): number {
  return kindOf(value) === 'Uint8Array' && (value as Uint8Array)[0] !== undefined
    ? lengthOf(value as Uint8Array)
    : 0;
}

/** Up to here a buffer doubles even if little of it is in use, so that a stream of small chunks seldom allocates. */
const STREAM_CAPACITY = 16384;

const NAMES: RangeNames = { array: 'ByteBuffer', offset: 'offset', count: 'count' };

/**
 * The bytes of a ByteBuffer and its position: a double-ended queue in one block.
 *
 *     floor <= head <= head + limit <= ceiling
 *
 * The content starts at `head`. The rest between `floor` and `ceiling` is room, which nobody else can see.
 * Once the block is `shared` with a view or with its owner, no byte in it moves and no dropped byte becomes
 * room again, so that only an explicit overwrite changes what a view shows.
 */
export class Content {
  declare block: Block;
  head = 0;
  limit = 0;
  position = 0;
  private floor = 0;
  private ceiling = 0;
  private shared = false;
  private writable = true;
  readonly #genuine = true;
  private names: RangeNames = NAMES;

  /** Empty, with all of `block` as room. */
  constructor(block: Block) {
    this.block = block;
    this.ceiling = block.size;
  }

  /** Whether `value` was made here, so that its numbers can be trusted. */
  static is(value: unknown): value is Content {
    return typeof value === 'object' && value !== null && #genuine in value;
  }

  /** `count` bytes at `start` of a block that belongs to someone else. */
  static borrow(block: Block, start: number, count: number, writable: boolean, name?: string): Content {
    const content = new Content(block);
    content.floor = start;
    content.head = start;
    content.limit = count;
    content.ceiling = start + count;
    content.shared = true;
    content.writable = writable;
    if (name !== undefined && name !== NAMES.array) content.names = { ...NAMES, array: name };
    return content;
  }

  /** Throws unless the memory is live and the range lies in the content. */
  check(offset: unknown, count: unknown): void {
    const { bytes, size } = this.block;
    if (bytes.length !== size) throw detachedError('the content of a ByteBuffer');
    if (!isRange(offset, count, this.limit)) checkRange(offset, count, this.limit, this.names);
  }

  /** Throws unless the memory is live and `place` is from 0 to `limit`. */
  checkPlace(place: unknown, name: string): void {
    this.check(0, 0);
    if (!isRange(place, 0, this.limit)) this.refusePlace(place, name);
  }

  private refusePlace(place: unknown, name: string): never {
    checkInteger(place, name);
    throw outOfBounds({ array: this.names.array, index: place, length: this.limit });
  }

  /** Where in the block to read `count` bytes: at `offset`, or else at the position, which then advances. */
  take(count: number, offset: number | undefined): number {
    const start = offset === undefined ? this.position : offset;
    if (
      !(isIndex(start) && isIndex(count) && start + count <= this.limit && this.block.bytes[0] !== undefined)
    ) {
      this.check(start, count);
    }
    if (offset === undefined) this.position = start + count;
    return this.head + start;
  }

  /** Like `take`, for a write of a valid `count`, which may extend the content and replace the block. A gap is zeroed. */
  put(count: number, offset: number | undefined): number {
    const start = offset === undefined ? this.position : offset;
    const { limit } = this;
    if (
      isIndex(start) &&
      start <= limit &&
      this.head + start + count <= this.ceiling &&
      this.writable === true &&
      this.block.bytes[0] !== undefined
    ) {
      if (start + count > limit) this.limit = start + count;
    } else {
      this.makeRoom(start, count);
    }
    if (offset === undefined) this.position = start + count;
    return this.head + start;
  }

  /** Makes the content reach `count` bytes past `start`, or throws. */
  private makeRoom(start: number, count: number): void {
    const { limit } = this;
    this.check(0, 0);
    if (!isRange(start, count, Number.MAX_SAFE_INTEGER)) checkRange(start, count, limit, this.names);
    if (!this.writable) throw this.readOnly();
    const end = start + count;
    if (end > limit) {
      if (this.head + end > this.ceiling) this.rearrange(limit, end - limit);
      else this.limit = end;
      if (start > limit) fillBytes(this.block.bytes, 0, this.head + limit, start - limit);
    }
  }

  /** A new Buffer with `count` bytes at `at` of the block. */
  copy(at: number, count: number): Buffer {
    const copy = Buffer.allocUnsafe(count);
    copyBytes(this.block.bytes, at, copy, 0, count);
    return copy;
  }

  /** A Buffer over `count` bytes at `at` of the block. No Buffer is read-only, so such content is copied. */
  lend(at: number, count: number): Buffer {
    if (!this.writable || count === 0) return this.copy(at, count);
    this.shared = true;
    return bufferOver(this.block.buffer, this.block.byteOffset + at, count);
  }

  slice(start: number, count: number): Content {
    this.check(start, count);
    this.shared = true;
    return Content.borrow(this.block, this.head + start, count, this.writable, this.names.array);
  }

  append(source: Bytes): void {
    const count = byteArrayLength(source);
    const { block, limit } = this;
    const at = this.head + limit;
    // A Buffer that fits skips the general checks, which take as long as a small copy (bench/views, byte-buffer).
    if (count > 0 && at + count <= this.ceiling && this.writable && block.bytes[0] !== undefined) {
      copyAllBytes(source as Uint8Array, block.bytes, at, count);
      this.limit = limit + count;
    } else {
      this.write(source, limit);
    }
    this.position = this.limit;
  }

  /** Writes all of `source` where `put` says. */
  write(source: Bytes, offset: number | undefined): void {
    const quickCount = byteArrayLength(source);
    const count = quickCount > 0 ? quickCount : sizeOf(source, 'bytes');
    const at = this.put(count, offset);
    if (quickCount > 0) copyAllBytes(source as Uint8Array, this.block.bytes, at, count);
    else copyBytes(source, 0, this.block.bytes, at, count);
  }

  /** Inserts all `count` bytes of `source`. A position beyond `offset`, or at the end, moves up. */
  insert(offset: number, source: Bytes, count: number): void {
    this.checkPlace(offset, 'offset');
    if (!this.writable) throw this.readOnly();
    if (count === 0) return;
    const { head, limit, position } = this;
    const front = offset < limit - offset;
    const moved = front ? offset : limit - offset;
    const room = front ? head - this.floor : this.ceiling - head - limit;
    if (count > room || (moved > 0 && this.shared)) {
      this.rearrange(offset, count);
    } else {
      if (front) this.head -= count;
      this.limit += count;
      if (moved > 0 && front) this.move(head, head - count, moved);
      else if (moved > 0) this.move(head + offset, head + offset + count, moved);
    }
    copyBytes(source, 0, this.block.bytes, this.head + offset, count);
    if (position > offset || position === limit) this.position += count;
  }

  /** Removes a range. A position beyond it moves down, and one inside it goes to `offset`. */
  remove(offset: number, count: number): void {
    this.check(offset, count);
    if (count === 0) return;
    const after = this.limit - offset - count;
    if (this.shared && offset > 0 && after > 0) {
      this.rearrange(offset, -count);
    } else if (offset < after) {
      this.move(this.head, this.head + count, offset);
      this.head += count;
      this.limit -= count;
      if (this.shared) this.floor = this.head;
    } else if (offset === 0) {
      // All is gone. The room at the back stays, for the next chunk of a stream.
      this.head = this.shared ? this.head + count : this.floor;
      this.floor = this.head;
      this.limit = 0;
    } else {
      this.move(this.head + offset + count, this.head + offset, after);
      this.limit -= count;
      if (this.shared) this.ceiling = this.head + this.limit;
    }
    if (this.position > offset) this.position = Math.max(offset, this.position - count);
  }

  private move(from: number, to: number, count: number): void {
    copyBytes(this.block.bytes, from, this.block.bytes, to, count);
  }

  /**
   * Lays the content out anew, with a hole of `change` bytes at `offset`, or without `-change` bytes there.
   * The nearer end gets room in proportion to the content and the other keeps what it has, up to half. So
   * appending and prepending, in any mixture, take amortised constant time per byte.
   */
  private rearrange(offset: number, change: number): void {
    const { block, head, limit, floor, ceiling } = this;
    const needed = limit + change;
    const inPlace = !this.shared && needed + limit / 2 <= block.size;
    const target = inPlace ? block : this.newBlock(needed);
    const spare = target.size - needed;
    const half = Math.floor(spare / 2);
    const start =
      offset < limit - offset ? spare - Math.min(half, ceiling - head - limit) : Math.min(half, head - floor);

    const rest = offset + Math.max(0, -change);
    const copyFront = (): void => copyBytes(block.bytes, head, target.bytes, start, offset);
    // Within one block, neither part may land on the other before that has moved.
    if (start <= head) copyFront();
    copyBytes(block.bytes, head + rest, target.bytes, start + rest + change, limit - rest);
    if (start > head) copyFront();

    this.block = target;
    this.floor = 0;
    this.head = start;
    this.limit = needed;
    this.ceiling = target.size;
    this.shared = false;
  }

  private newBlock(needed: number): Block {
    const kept = Math.min(needed, this.limit);
    const roomy = Math.max(needed, 2 * kept, Math.min(2 * (this.ceiling - this.floor), STREAM_CAPACITY));
    try {
      return new Block(allocate(roomy, 'the content'));
    } catch {
      // Near the limit of a typed array or of the machine, less room may still be had.
      return new Block(allocate(needed, 'the content'));
    }
  }

  private readOnly(): Error {
    return readOnlyError('the content of a ByteBuffer');
  }
}
