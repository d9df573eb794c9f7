import { type Bytes, checkInteger, isDetached, plainBytesOf, sizeOf } from '../memory/bytes';
import { regionOf } from '../memory/region';
import { INSPECT } from '../spans/nested';
import { allocate, checkSize } from './buffers';
import { Block, Content } from './content';
import { NumberCursor } from './number-cursor';

/**
 * Bytes that grow at either end, with a cursor. The content is `[0, limit)`; no other byte can be read.
 * A call that throws leaves content and position as they were.
 */
export class ByteBuffer extends NumberCursor {
  readonly #content: Content;

  /** An empty buffer that needs no new memory for its first `capacity` bytes. */
  constructor(capacity?: number);
  /** @internal */
  constructor(content: Content);
  constructor(from: number | Content = 256) {
    const content = Content.is(from) ? from : emptyContent(from);
    super(content);
    this.#content = content;
  }

  static {
    // No other base class can be put in NumberCursor's place, where it would be handed the Content.
    Object.preventExtensions(ByteBuffer);
  }

  /**
   * A buffer whose content is `bytes`, without a copy, at position 0. Writes within the content change `bytes`,
   * until it grows or loses a range in its middle and so moves to memory of its own.
   */
  static wrap(bytes: Bytes): ByteBuffer {
    const view = plainBytesOf(bytes, 'bytes');
    const region = regionOf(bytes);
    // An empty view could not tell when its buffer is detached.
    const block = new Block(view.length === 0 ? allocate(0, 'bytes') : view);
    return new ByteBuffer(Content.borrow(block, 0, block.size, region?.writable ?? true, region?.name));
  }

  /** Where the next read or write happens: from 0 to `limit`. */
  get position(): number {
    return this.#content.position;
  }

  set position(position: number) {
    this.#content.checkPlace(position, 'position');
    this.#content.position = position + 0;
  }

  /** The length of the content. It can be set lower, which drops the end; a position there moves down with it. */
  get limit(): number {
    return this.#content.limit;
  }

  set limit(limit: number) {
    this.#content.checkPlace(limit, 'limit');
    this.#content.remove(limit + 0, this.#content.limit - limit);
  }

  /** The number of bytes from `position` to `limit`. */
  get remaining(): number {
    return this.#content.limit - this.#content.position;
  }

  /** Adds a copy of `bytes` at `limit`, and moves `position` to the new limit. */
  append(bytes: Bytes): this {
    this.#content.append(bytes);
    return this;
  }

  /** The same as `insert(0, bytes)`, in amortised constant time per byte. */
  prepend(bytes: Bytes): this {
    return this.insert(0, bytes);
  }

  /** Inserts a copy of `bytes` at `offset`. A position beyond `offset`, or at `limit`, moves up. */
  insert(offset: number, bytes: Bytes): this {
    this.#content.insert(offset, bytes, sizeOf(bytes, 'bytes'));
    return this;
  }

  /** Removes `count` bytes at `offset`. A position beyond them moves down; one among them goes to `offset`. */
  remove(offset: number, count: number): this {
    this.#content.remove(offset, count);
    return this;
  }

  /** Turns from writing to reading: sets `limit` to `position`, then `position` to 0. */
  flip(): this {
    this.limit = this.#content.position;
    this.#content.position = 0;
    return this;
  }

  /** Drops the bytes before `position`, which becomes 0, in constant time. */
  compact(): this {
    return this.remove(0, this.#content.position);
  }

  /**
   * A buffer over `[start, end)`, by default the remaining bytes, without a copy and with its own position.
   * Each sees the other's overwrites until either grows or loses a range in its middle, and nothing else.
   */
  slice(start: number = this.#content.position, end: number = this.#content.limit): ByteBuffer {
    checkInteger(start, 'start');
    checkInteger(end, 'end');
    return new ByteBuffer(this.#content.slice(start, end - start));
  }

  /**
   * Reads `count` bytes as a Buffer, without a copy unless the content is read-only. Appending, inserting,
   * removing and compacting never change it; overwriting those bytes may.
   */
  readBytes(count: number, offset?: number): Buffer {
    return this.#content.lend(this.#content.take(count, offset), count);
  }

  /** Writes `bytes` over the content, and extends it where they reach past `limit`. */
  writeBytes(bytes: Bytes, offset?: number): this {
    this.#content.write(bytes, offset);
    return this;
  }

  /** A copy of the whole content, wherever `position` is. */
  toBuffer(): Buffer {
    return this.#content.copy(this.#content.take(this.#content.limit, 0), this.#content.limit);
  }

  /** @internal */
  [INSPECT](): string | this {
    if (!(#content in this)) return this;
    const { block, head, limit, position } = this.#content;
    const shown = Math.min(limit, 50);
    const bytes = isDetached(block.bytes)
      ? 'detached'
      : this.#content
          .copy(head, shown)
          .toString('hex')
          .replace(/..(?!$)/g, '$& ');
    return `ByteBuffer (position ${position}, limit ${limit}) <${bytes}${shown < limit ? ' ...' : ''}>`;
  }
}

function emptyContent(capacity: unknown): Content {
  checkSize(capacity, 'capacity');
  return new Content(new Block(allocate(capacity, 'capacity')));
}
