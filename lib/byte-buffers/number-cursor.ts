import { badArgument } from '../argument-errors';
import { ELEMENTS, type Element } from '../spans/elements';
import type { Content } from './content';

const { byte, sbyte, short, ushort, int32, uint32, long, ulong, float, double } = ELEMENTS;

/** Half the number of values that so many bytes can hold. `**` would be a call. */
const HALF_RANGES = Array.from({ length: 7 }, (_, size) => 256 ** size / 2);

function notInRange(value: unknown, least: number, most: number): Error {
  return badArgument('value', `an integer in ${least}..${most}`, value);
}

function checkByteLength(byteLength: number): void {
  if (!Number.isInteger(byteLength) || byteLength < 1 || byteLength > 6) {
    throw badArgument('byteLength', 'an integer in 1..6', byteLength);
  }
}

/**
 * The reads and writes of a ByteBuffer, for every width that Buffer has. Each works at `position` and advances
 * it, unless it is given an offset. A read past `limit` throws, and a write there extends the content.
 */
export abstract class NumberCursor {
  readonly #content: Content;

  /** @internal */
  constructor(content: Content) {
    this.#content = content;
  }

  /** Reads an unsigned 8-bit integer. */
  readUInt8(offset?: number): number {
    return this.#content.block.view.getUint8(this.#content.take(1, offset));
  }

  /** Reads a signed 8-bit integer. */
  readInt8(offset?: number): number {
    return this.#content.block.view.getInt8(this.#content.take(1, offset));
  }

  /** Reads an unsigned 16-bit integer, little-endian. */
  readUInt16LE(offset?: number): number {
    return this.#content.block.view.getUint16(this.#content.take(2, offset), true);
  }

  /** Reads an unsigned 16-bit integer, big-endian. */
  readUInt16BE(offset?: number): number {
    return this.#content.block.view.getUint16(this.#content.take(2, offset));
  }

  /** Reads a signed 16-bit integer, little-endian. */
  readInt16LE(offset?: number): number {
    return this.#content.block.view.getInt16(this.#content.take(2, offset), true);
  }

  /** Reads a signed 16-bit integer, big-endian. */
  readInt16BE(offset?: number): number {
    return this.#content.block.view.getInt16(this.#content.take(2, offset));
  }

  /** Reads an unsigned 32-bit integer, little-endian. */
  readUInt32LE(offset?: number): number {
    return this.#content.block.view.getUint32(this.#content.take(4, offset), true);
  }

  /** Reads an unsigned 32-bit integer, big-endian. */
  readUInt32BE(offset?: number): number {
    return this.#content.block.view.getUint32(this.#content.take(4, offset));
  }

  /** Reads a signed 32-bit integer, little-endian. */
  readInt32LE(offset?: number): number {
    return this.#content.block.view.getInt32(this.#content.take(4, offset), true);
  }

  /** Reads a signed 32-bit integer, big-endian. */
  readInt32BE(offset?: number): number {
    return this.#content.block.view.getInt32(this.#content.take(4, offset));
  }

  /** Reads an unsigned 64-bit integer, little-endian. */
  readBigUInt64LE(offset?: number): bigint {
    return this.#content.block.view.getBigUint64(this.#content.take(8, offset), true);
  }

  /** Reads an unsigned 64-bit integer, big-endian. */
  readBigUInt64BE(offset?: number): bigint {
    return this.#content.block.view.getBigUint64(this.#content.take(8, offset));
  }

  /** Reads a signed 64-bit integer, little-endian. */
  readBigInt64LE(offset?: number): bigint {
    return this.#content.block.view.getBigInt64(this.#content.take(8, offset), true);
  }

  /** Reads a signed 64-bit integer, big-endian. */
  readBigInt64BE(offset?: number): bigint {
    return this.#content.block.view.getBigInt64(this.#content.take(8, offset));
  }

  /** Reads a 32-bit float, little-endian. */
  readFloatLE(offset?: number): number {
    return this.#content.block.view.getFloat32(this.#content.take(4, offset), true);
  }

  /** Reads a 32-bit float, big-endian. */
  readFloatBE(offset?: number): number {
    return this.#content.block.view.getFloat32(this.#content.take(4, offset));
  }

  /** Reads a 64-bit float, little-endian. */
  readDoubleLE(offset?: number): number {
    return this.#content.block.view.getFloat64(this.#content.take(8, offset), true);
  }

  /** Reads a 64-bit float, big-endian. */
  readDoubleBE(offset?: number): number {
    return this.#content.block.view.getFloat64(this.#content.take(8, offset));
  }

  /** Reads an unsigned integer of 1 to 6 bytes, little-endian. An undefined offset means `position`. */
  readUIntLE(offset: number | undefined, byteLength: number): number {
    return this.#readInteger(offset, byteLength, false, true);
  }

  /** Reads an unsigned integer of 1 to 6 bytes, big-endian. An undefined offset means `position`. */
  readUIntBE(offset: number | undefined, byteLength: number): number {
    return this.#readInteger(offset, byteLength, false, false);
  }

  /** Reads a signed integer of 1 to 6 bytes, little-endian. An undefined offset means `position`. */
  readIntLE(offset: number | undefined, byteLength: number): number {
    return this.#readInteger(offset, byteLength, true, true);
  }

  /** Reads a signed integer of 1 to 6 bytes, big-endian. An undefined offset means `position`. */
  readIntBE(offset: number | undefined, byteLength: number): number {
    return this.#readInteger(offset, byteLength, true, false);
  }

  /** Writes an unsigned 8-bit integer. */
  writeUInt8(value: number, offset?: number): this {
    const at = this.#put(byte, value, 1, offset);
    this.#content.block.view.setUint8(at, value);
    return this;
  }

  /** Writes a signed 8-bit integer. */
  writeInt8(value: number, offset?: number): this {
    const at = this.#put(sbyte, value, 1, offset);
    this.#content.block.view.setInt8(at, value);
    return this;
  }

  /** Writes an unsigned 16-bit integer, little-endian. */
  writeUInt16LE(value: number, offset?: number): this {
    const at = this.#put(ushort, value, 2, offset);
    this.#content.block.view.setUint16(at, value, true);
    return this;
  }

  /** Writes an unsigned 16-bit integer, big-endian. */
  writeUInt16BE(value: number, offset?: number): this {
    const at = this.#put(ushort, value, 2, offset);
    this.#content.block.view.setUint16(at, value);
    return this;
  }

  /** Writes a signed 16-bit integer, little-endian. */
  writeInt16LE(value: number, offset?: number): this {
    const at = this.#put(short, value, 2, offset);
    this.#content.block.view.setInt16(at, value, true);
    return this;
  }

  /** Writes a signed 16-bit integer, big-endian. */
  writeInt16BE(value: number, offset?: number): this {
    const at = this.#put(short, value, 2, offset);
    this.#content.block.view.setInt16(at, value);
    return this;
  }

  /** Writes an unsigned 32-bit integer, little-endian. */
  writeUInt32LE(value: number, offset?: number): this {
    const at = this.#put(uint32, value, 4, offset);
    this.#content.block.view.setUint32(at, value, true);
    return this;
  }

  /** Writes an unsigned 32-bit integer, big-endian. */
  writeUInt32BE(value: number, offset?: number): this {
    const at = this.#put(uint32, value, 4, offset);
    this.#content.block.view.setUint32(at, value);
    return this;
  }

  /** Writes a signed 32-bit integer, little-endian. */
  writeInt32LE(value: number, offset?: number): this {
    const at = this.#put(int32, value, 4, offset);
    this.#content.block.view.setInt32(at, value, true);
    return this;
  }

  /** Writes a signed 32-bit integer, big-endian. */
  writeInt32BE(value: number, offset?: number): this {
    const at = this.#put(int32, value, 4, offset);
    this.#content.block.view.setInt32(at, value);
    return this;
  }

  /** Writes an unsigned 64-bit integer, little-endian. */
  writeBigUInt64LE(value: bigint | number, offset?: number): this {
    const at = this.#put(ulong, value, 8, offset);
    this.#content.block.view.setBigUint64(at, BigInt(value), true);
    return this;
  }

  /** Writes an unsigned 64-bit integer, big-endian. */
  writeBigUInt64BE(value: bigint | number, offset?: number): this {
    const at = this.#put(ulong, value, 8, offset);
    this.#content.block.view.setBigUint64(at, BigInt(value));
    return this;
  }

  /** Writes a signed 64-bit integer, little-endian. */
  writeBigInt64LE(value: bigint | number, offset?: number): this {
    const at = this.#put(long, value, 8, offset);
    this.#content.block.view.setBigInt64(at, BigInt(value), true);
    return this;
  }

  /** Writes a signed 64-bit integer, big-endian. */
  writeBigInt64BE(value: bigint | number, offset?: number): this {
    const at = this.#put(long, value, 8, offset);
    this.#content.block.view.setBigInt64(at, BigInt(value));
    return this;
  }

  /** Writes a 32-bit float, little-endian. */
  writeFloatLE(value: number, offset?: number): this {
    const at = this.#put(float, value, 4, offset);
    this.#content.block.view.setFloat32(at, value, true);
    return this;
  }

  /** Writes a 32-bit float, big-endian. */
  writeFloatBE(value: number, offset?: number): this {
    const at = this.#put(float, value, 4, offset);
    this.#content.block.view.setFloat32(at, value);
    return this;
  }

  /** Writes a 64-bit float, little-endian. */
  writeDoubleLE(value: number, offset?: number): this {
    const at = this.#put(double, value, 8, offset);
    this.#content.block.view.setFloat64(at, value, true);
    return this;
  }

  /** Writes a 64-bit float, big-endian. */
  writeDoubleBE(value: number, offset?: number): this {
    const at = this.#put(double, value, 8, offset);
    this.#content.block.view.setFloat64(at, value);
    return this;
  }

  /** Writes an unsigned integer of 1 to 6 bytes, little-endian. An undefined offset means `position`. */
  writeUIntLE(value: number, offset: number | undefined, byteLength: number): this {
    return this.#writeInteger(value, offset, byteLength, false, true);
  }

  /** Writes an unsigned integer of 1 to 6 bytes, big-endian. An undefined offset means `position`. */
  writeUIntBE(value: number, offset: number | undefined, byteLength: number): this {
    return this.#writeInteger(value, offset, byteLength, false, false);
  }

  /** Writes a signed integer of 1 to 6 bytes, little-endian. An undefined offset means `position`. */
  writeIntLE(value: number, offset: number | undefined, byteLength: number): this {
    return this.#writeInteger(value, offset, byteLength, true, true);
  }

  /** Writes a signed integer of 1 to 6 bytes, big-endian. An undefined offset means `position`. */
  writeIntBE(value: number, offset: number | undefined, byteLength: number): this {
    return this.#writeInteger(value, offset, byteLength, true, false);
  }

  /** Checks the value before anything changes. The block may be another afterwards. */
  #put(element: Element, value: unknown, size: number, offset: number | undefined): number {
    if (!element.accepts(value)) throw badArgument('value', element.expected, value);
    return this.#content.put(size, offset);
  }

  #readInteger(offset: number | undefined, size: number, signed: boolean, littleEndian: boolean): number {
    checkByteLength(size);
    const at = this.#content.take(size, offset);
    const { bytes } = this.#content.block;
    const first = littleEndian ? at + size - 1 : at;
    const step = littleEndian ? -1 : 1;
    let value = signed ? (bytes[first] << 24) >> 24 : bytes[first];
    for (let i = 1; i < size; i++) value = value * 256 + bytes[first + i * step];
    return value;
  }

  #writeInteger(
    value: number,
    offset: number | undefined,
    size: number,
    signed: boolean,
    littleEndian: boolean,
  ): this {
    checkByteLength(size);
    const half = HALF_RANGES[size];
    const least = signed ? -half : 0;
    const most = least + 2 * half - 1;
    if (!Number.isInteger(value) || value < least || value > most) throw notInRange(value, least, most);
    const at = this.#content.put(size, offset);
    const { bytes } = this.#content.block;
    const first = littleEndian ? at : at + size - 1;
    const step = littleEndian ? 1 : -1;
    // A shift keeps the lowest 32 bits and a store the lowest 8, also of a negative number.
    for (let i = 0, bits = value | 0; i < size; i++, bits >>= 8) {
      if (i === 4) bits = Math.floor(value / 2 ** 32);
      bytes[first + i * step] = bits;
    }
    return this;
  }
}
