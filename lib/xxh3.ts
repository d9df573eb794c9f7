// XXH3-64 without the addon. It follows native/hash/xxh3.cc, and every constant is the algorithm's.
//
// Short inputs take a few operations on bigints. The loop over a long one is in numbers of 32 bits.

import { Buffer } from 'node:buffer';
import { bufferOf, byteOffsetOf, lengthOf } from './memory/bytes';

const { imul, round } = Math;
const wrap = (x: bigint): bigint => BigInt.asUintN(64, x);

const PRIME32 = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d];
const PRIME64 = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const MIXERS = [0x165667919e3779f9n, 0x9fb21c651e98df25n];

const SECRET = new DataView(new ArrayBuffer(192));
Buffer.from(SECRET.buffer).write(
  'b8fe6c3923a44bbe7c01812cf721ad1cded46de9839097db7240a4a4b7b3671fcb79e64eccc0e578825ad07dccff7221' +
    'b8084674f743248ee03590e6813a264c3c2852bb91c300cb88d0658b1b532ea371644897a20df94e3819ef46a9deacd8' +
    'a8fa763fe39c343ff9dcbbc7c70b4f1d8a51e04bcdb45931c89f7ec9d9787364eac5ac8334d3ebc3c581a0fffa1363eb' +
    '170ddd51b7f0da49d316552629d4689e2b16be587d47a1fc8ff8b8d17ad031ce45cb3a8f95160428afd7fbcabb4b407e',
  'hex',
);

const LANES = 8;
const STRIPE = 8 * LANES;
const LAST_SECRET = SECRET.byteLength - STRIPE;
// Each stripe of a block takes the secret from one word further on.
const STRIPES_PER_BLOCK = LAST_SECRET / 8;
const BLOCK = STRIPE * STRIPES_PER_BLOCK;
const FIRST_LANES = [
  ...[PRIME32[2], PRIME64[0], PRIME64[1], PRIME64[2]],
  ...[PRIME64[3], PRIME32[1], PRIME64[4], PRIME32[0]],
].map(BigInt);

const read = (bytes: DataView, at: number): bigint => bytes.getBigUint64(at, true);
const read32 = (bytes: DataView, at: number): bigint => BigInt(bytes.getUint32(at, true));
const secretPair = (at: number): bigint => read(SECRET, at) ^ read(SECRET, at + 8);
const rotate = (x: bigint, bits: bigint): bigint => wrap(x << bits) | (x >> (64n - bits));

/** The two halves of the 128-bit product, joined by exclusive or. */
function foldedProduct(a: bigint, b: bigint): bigint {
  const product = a * b;
  return wrap(product) ^ (product >> 64n);
}

function avalanche(sum: bigint): bigint {
  let x = wrap(sum);
  x = wrap((x ^ (x >> 37n)) * MIXERS[0]);
  return x ^ (x >> 32n);
}

function xxh64Avalanche(word: bigint): bigint {
  let x = wrap((word ^ (word >> 33n)) * PRIME64[1]);
  x = wrap((x ^ (x >> 29n)) * PRIME64[2]);
  return x ^ (x >> 32n);
}

function mix16(bytes: DataView, at: number, secret: number): bigint {
  return foldedProduct(
    read(bytes, at) ^ read(SECRET, secret),
    read(bytes, at + 8) ^ read(SECRET, secret + 8),
  );
}

function hashUpTo3(bytes: DataView, size: number): bigint {
  const word =
    bytes.getUint8(size - 1) | (size << 8) | (bytes.getUint8(0) << 16) | (bytes.getUint8(size >> 1) << 24);
  return xxh64Avalanche(BigInt(word >>> 0) ^ read32(SECRET, 0) ^ read32(SECRET, 4));
}

function hashUpTo8(bytes: DataView, size: number): bigint {
  let x = ((read32(bytes, 0) << 32n) | read32(bytes, size - 4)) ^ secretPair(8);
  x = wrap((x ^ rotate(x, 49n) ^ rotate(x, 24n)) * MIXERS[1]);
  x = wrap((x ^ ((x >> 35n) + BigInt(size))) * MIXERS[1]);
  return x ^ (x >> 28n);
}

const word = new DataView(new ArrayBuffer(8));

function hashUpTo16(bytes: DataView, size: number): bigint {
  const first = read(bytes, 0) ^ secretPair(24);
  const last = read(bytes, size - 8) ^ secretPair(40);
  word.setBigUint64(0, first, false);
  return avalanche(BigInt(size) + read(word, 0) + last + foldedProduct(first, last));
}

/** From both ends towards the middle. */
function hashUpTo128(bytes: DataView, size: number): bigint {
  let sum = BigInt(size) * PRIME64[0];
  for (let i = 0; 2 * i < size; i += 16)
    sum += mix16(bytes, i, 2 * i) + mix16(bytes, size - 16 - i, 2 * i + 16);
  return avalanche(sum);
}

function hashUpTo240(bytes: DataView, size: number): bigint {
  let sum = BigInt(size) * PRIME64[0];
  for (let i = 0; i < 128; i += 16) sum += mix16(bytes, i, i);
  sum = avalanche(sum);
  for (let i = 128; i + 16 <= size; i += 16) sum += mix16(bytes, i, i - 128 + 3);
  return avalanche(sum + mix16(bytes, size - 16, 119));
}

const lanes = new DataView(new ArrayBuffer(STRIPE));

/**
 * The upper half of an integer of 64 bits, from its exact lower half and a double that is far nearer to it than 2^31.
 * A sum of 16 products is off by less than 2^20.
 */
const upperHalf = (nearly: number, lower: number): number => round((nearly - (lower >>> 0)) / 2 ** 32);

function addToLane(lane: number, nearly: number, lower: number, upper: number): void {
  const before = lanes.getUint32(lane, true);
  const low = (before + lower) | 0;
  lanes.setInt32(lane, low, true);
  lanes.setInt32(lane + 4, lanes.getInt32(lane + 4, true) + upper + upperHalf(nearly + before, low), true);
}

/** Adds stripes to the lanes: to each, the product of the halves of its keyed word, and its neighbour's word. */
function accumulate(bytes: DataView, start: number, stripes: number, secret: number): void {
  for (let lane = 0; lane < STRIPE; lane += 8) {
    let products = 0;
    let productsLower = 0;
    let wordsLower = 0;
    let wordsUpper = 0;
    for (let stripe = 0; stripe < stripes; stripe++) {
      const at = start + STRIPE * stripe + lane;
      const key = secret + 8 * stripe + lane;
      const lower = bytes.getInt32(at, true);
      const upper = bytes.getInt32(at + 4, true);
      const a = lower ^ SECRET.getInt32(key, true);
      const b = upper ^ SECRET.getInt32(key + 4, true);
      products += (a >>> 0) * (b >>> 0);
      productsLower = (productsLower + imul(a, b)) | 0;
      wordsLower += lower >>> 0;
      wordsUpper = (wordsUpper + upper) | 0;
    }
    addToLane(lane, products, productsLower, 0);
    addToLane(lane ^ 8, wordsLower, wordsLower | 0, wordsUpper);
  }
}

function scramble(): void {
  const [prime] = PRIME32;
  for (let lane = 0; lane < STRIPE; lane += 8) {
    const before = lanes.getInt32(lane + 4, true);
    const lower = lanes.getInt32(lane, true) ^ (before >>> 15) ^ SECRET.getInt32(LAST_SECRET + lane, true);
    const upper = before ^ SECRET.getInt32(LAST_SECRET + lane + 4, true);
    const low = imul(lower, prime);
    lanes.setInt32(lane, low, true);
    lanes.setInt32(lane + 4, imul(upper, prime) + upperHalf((lower >>> 0) * prime, low), true);
  }
}

function hashLong(bytes: DataView, size: number): bigint {
  for (let i = 0; i < LANES; i++) lanes.setBigUint64(8 * i, FIRST_LANES[i], true);
  let at = 0;
  for (; size - at > BLOCK; at += BLOCK) {
    accumulate(bytes, at, STRIPES_PER_BLOCK, 0);
    scramble();
  }
  // The last stripe is always a whole one, and may overlap the one before it.
  accumulate(bytes, at, Math.floor((size - at - 1) / STRIPE), 0);
  accumulate(bytes, size - STRIPE, 1, LAST_SECRET - 7);

  let sum = BigInt(size) * PRIME64[0];
  for (let lane = 0; lane < STRIPE; lane += 16) sum += mix16(lanes, lane, 11 + lane);
  return avalanche(sum);
}

export function xxh3(array: Uint8Array): bigint {
  const size = lengthOf(array);
  if (size === 0) return xxh64Avalanche(secretPair(56));
  const bytes = new DataView(bufferOf(array), byteOffsetOf(array), size);
  if (size <= 3) return hashUpTo3(bytes, size);
  if (size <= 8) return hashUpTo8(bytes, size);
  if (size <= 16) return hashUpTo16(bytes, size);
  if (size <= 128) return hashUpTo128(bytes, size);
  if (size <= 240) return hashUpTo240(bytes, size);
  return hashLong(bytes, size);
}
