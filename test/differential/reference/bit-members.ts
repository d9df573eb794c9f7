// `BitOperations`, `BitConverter` and `BinaryPrimitives`, as .NET defines them.
import { rangeOf } from './array-members';
import { bytesOf, decoder, encoder } from './arrays';
import { TYPES } from './numbers';

/** The types by their names in .NET. */
export const WORD_TYPES = {
  Int16: 'short',
  UInt16: 'ushort',
  Int32: 'int32',
  UInt32: 'uint32',
  Int64: 'long',
  UInt64: 'ulong',
  Single: 'float',
  Double: 'double',
};

/** The bytes of a value, the least significant first, and the value of such bytes. */
const toBytes = (type, value) => bytesOf(TYPES[type].View.of(encoder(type)(value)));
const fromBytes = (type, bytes) => decoder(type)(new TYPES[type].View(Uint8Array.from(bytes).buffer)[0]);

const wordAt = (type, array, offset, site) =>
  rangeOf(array, offset, BigInt(TYPES[type].View.BYTES_PER_ELEMENT), site);

export function bitOperations(name, [{ type: given }]) {
  const bits = Math.max(TYPES[given].bits, 32);
  const digits = (value) => BigInt.asUintN(bits, value).toString(2).padStart(bits, '0');
  if (name.startsWith('Rotate')) {
    const compute = (value, count) => {
      const cut = Number((name === 'RotateLeft' ? count : -count) & BigInt(bits - 1));
      return BigInt(`0b${digits(value).slice(cut)}${digits(value).slice(0, cut)}`);
    };
    return { type: bits === 32 ? 'uint32' : 'uint', compute };
  }
  const count = {
    PopCount: (text) => text.replaceAll('0', '').length,
    LeadingZeroCount: (text) => /^0*/.exec(text)[0].length,
    TrailingZeroCount: (text) => bits - 1 - text.lastIndexOf('1'),
    Log2: (text) => (text.includes('1') ? bits - 1 - text.indexOf('1') : 0),
  }[name];
  return { type: 'int32', compute: (value) => BigInt(count(digits(value))) };
}

export function bitConverter(name, _operands, site) {
  const [from, type] = name
    .replace('Bits', '')
    .split('To')
    .map((word) => WORD_TYPES[word]);
  if (from) return { type, takes: [from], compute: (value) => fromBytes(type, toBytes(from, value)) };
  return { type, compute: (array, offset = 0n) => fromBytes(type, wordAt(type, array, offset, site)) };
}

export function binaryPrimitives(name, [first], site) {
  if (name === 'ReverseEndianness')
    return {
      type: first.type,
      compute: (value) => fromBytes(first.type, toBytes(first.type, value).reverse()),
    };
  const [, verb, word, order] = /^(Read|Write)(\w+?)(Little|Big)Endian$/.exec(name);
  const type = WORD_TYPES[word];
  const ordered = (bytes) => (order === 'Big' ? bytes.toReversed() : bytes);
  if (verb === 'Read')
    return { type, compute: (array) => fromBytes(type, ordered(wordAt(type, array, 0n, site))) };
  return {
    takes: [undefined, type],
    compute: (array, value) => wordAt(type, array, 0n, site).set(ordered(toBytes(type, value))),
  };
}
