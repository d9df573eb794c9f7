// The jobs in plain JavaScript on typed arrays, with 32-bit arithmetic spelt so that V8 keeps it in integers.
const { imul } = Math;

const rotateLeft = (x, bits) => (x << bits) | (x >>> (32 - bits));
const rotateRight = (x, bits) => (x >>> bits) | (x << (32 - bits));
const readLittle = (data, at) => data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
const readBig = (data, at) => (data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8) | data[at + 3];

function crc32(data, table) {
  let crc = -1;
  let i = 0;
  for (; i + 4 <= data.length; i += 4) {
    crc ^= readLittle(data, i);
    crc =
      table[768 + (crc & 0xff)] ^
      table[512 + ((crc >>> 8) & 0xff)] ^
      table[256 + ((crc >>> 16) & 0xff)] ^
      table[crc >>> 24];
  }
  for (; i < data.length; i++) crc = table[(crc ^ data[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function adler32(data) {
  let a = 1;
  let b = 0;
  for (let start = 0; start < data.length; start += 5552) {
    const end = Math.min(start + 5552, data.length);
    for (let i = start; i < end; i++) {
      a = (a + data[i]) | 0;
      b = (b + a) | 0;
    }
    a %= 65521;
    b = ((b >>> 0) % 65521) | 0;
  }
  return ((b << 16) | a) >>> 0;
}

function fnv1a(data) {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < data.length; i++) hash = imul(hash ^ data[i], 0x01000193);
  return hash >>> 0;
}

const PRIME1 = 0x9e3779b1 | 0;
const PRIME2 = 0x85ebca77 | 0;
const PRIME3 = 0xc2b2ae3d | 0;
const PRIME4 = 0x27d4eb2f;
const PRIME5 = 0x165667b1;
const accumulate = (lane, word) => imul(rotateLeft((lane + imul(word, PRIME2)) | 0, 13), PRIME1);

function xxHash32(data, seed) {
  let i = 0;
  let hash = (seed + PRIME5) | 0;
  if (data.length >= 16) {
    let a = (seed + PRIME1 + PRIME2) | 0;
    let b = (seed + PRIME2) | 0;
    let c = seed | 0;
    let d = (seed - PRIME1) | 0;
    for (; i + 16 <= data.length; i += 16) {
      a = accumulate(a, readLittle(data, i));
      b = accumulate(b, readLittle(data, i + 4));
      c = accumulate(c, readLittle(data, i + 8));
      d = accumulate(d, readLittle(data, i + 12));
    }
    hash = (rotateLeft(a, 1) + rotateLeft(b, 7) + rotateLeft(c, 12) + rotateLeft(d, 18)) | 0;
  }
  hash = (hash + data.length) | 0;
  for (; i + 4 <= data.length; i += 4)
    hash = imul(rotateLeft((hash + imul(readLittle(data, i), PRIME3)) | 0, 17), PRIME4);
  for (; i < data.length; i++) hash = imul(rotateLeft((hash + imul(data[i], PRIME5)) | 0, 11), PRIME1);
  hash = imul(hash ^ (hash >>> 15), PRIME2);
  hash = imul(hash ^ (hash >>> 13), PRIME3);
  return (hash ^ (hash >>> 16)) >>> 0;
}

const scramble = (word) => imul(rotateLeft(imul(word, 0xcc9e2d51), 15), 0x1b873593);

function murmur3(data, seed) {
  let hash = seed | 0;
  const whole = data.length & ~3;
  for (let i = 0; i < whole; i += 4) {
    hash = (imul(rotateLeft(hash ^ scramble(readLittle(data, i)), 13), 5) + (0xe6546b64 | 0)) | 0;
  }
  let tail = 0;
  for (let i = data.length - 1; i >= whole; i--) tail = (tail << 8) | data[i];
  hash ^= scramble(tail) ^ data.length;
  hash = imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

// SHA-256's constants are the fractions of the roots of the first primes.
const primes = [];
for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
const INITIAL = Int32Array.from(primes.slice(0, 8), (prime) => (Math.sqrt(prime) % 1) * 2 ** 32);
const ROUND_CONSTANTS = Int32Array.from(primes, (prime) => (Math.cbrt(prime) % 1) * 2 ** 32);
const w = new Int32Array(64);

function compress(state, data, at) {
  for (let t = 0; t < 16; t++) w[t] = readBig(data, at + 4 * t);
  for (let t = 16; t < 64; t++) {
    const s0 = rotateRight(w[t - 15], 7) ^ rotateRight(w[t - 15], 18) ^ (w[t - 15] >>> 3);
    const s1 = rotateRight(w[t - 2], 17) ^ rotateRight(w[t - 2], 19) ^ (w[t - 2] >>> 10);
    w[t] = w[t - 16] + s0 + w[t - 7] + s1;
  }
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let e = state[4];
  let f = state[5];
  let g = state[6];
  let h = state[7];
  for (let t = 0; t < 64; t++) {
    const sum1 = rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25);
    const sum0 = rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22);
    const first = (h + sum1 + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[t] + w[t]) | 0;
    const second = (sum0 + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
  state[5] += f;
  state[6] += g;
  state[7] += h;
}

function sha256(data, digest) {
  const state = INITIAL.slice();
  const whole = data.length & ~63;
  for (let at = 0; at < whole; at += 64) compress(state, data, at);

  const last = new Uint8Array(128);
  const rest = data.length - whole;
  last.set(data.subarray(whole));
  last[rest] = 0x80;
  const end = rest < 56 ? 64 : 128;
  new DataView(last.buffer).setBigUint64(end - 8, BigInt(data.length * 8));
  for (let at = 0; at < end; at += 64) compress(state, last, at);
  for (let i = 0; i < 32; i++) digest[i] = state[i >> 2] >>> (24 - 8 * (i & 3));
}

function quarterRound(x, a, b, c, d) {
  x[a] += x[b];
  x[d] = rotateLeft(x[d] ^ x[a], 16);
  x[c] += x[d];
  x[b] = rotateLeft(x[b] ^ x[c], 12);
  x[a] += x[b];
  x[d] = rotateLeft(x[d] ^ x[a], 8);
  x[c] += x[d];
  x[b] = rotateLeft(x[b] ^ x[c], 7);
}

function keyStream(state, x) {
  x.set(state);
  for (let pass = 0; pass < 10; pass++) {
    quarterRound(x, 0, 4, 8, 12);
    quarterRound(x, 1, 5, 9, 13);
    quarterRound(x, 2, 6, 10, 14);
    quarterRound(x, 3, 7, 11, 15);
    quarterRound(x, 0, 5, 10, 15);
    quarterRound(x, 1, 6, 11, 12);
    quarterRound(x, 2, 7, 8, 13);
    quarterRound(x, 3, 4, 9, 14);
  }
  for (let i = 0; i < 16; i++) x[i] += state[i];
}

function chaCha20(key, nonce, counter, input, output) {
  const state = new Int32Array(16);
  state.set([0x61707865, 0x3320646e, 0x79622d32, 0x6b206574]);
  for (let i = 0; i < 8; i++) state[4 + i] = readLittle(key, 4 * i);
  state[12] = counter;
  for (let i = 0; i < 3; i++) state[13 + i] = readLittle(nonce, 4 * i);

  const words = new Int32Array(16);
  const stream = new Uint8Array(words.buffer);
  for (let at = 0; at < input.length; at += 64) {
    keyStream(state, words);
    state[12]++;
    const count = Math.min(64, input.length - at);
    for (let i = 0; i < count; i++) output[at + i] = input[at + i] ^ stream[i];
  }
}

function encodeVarints(values, output) {
  let n = 0;
  for (let i = 0; i < values.length; i++) {
    let value = values[i];
    for (; value >= 0x80; value >>>= 7) output[n++] = value | 0x80;
    output[n++] = value;
  }
  return n;
}

function decodeVarints(data, values) {
  let count = 0;
  let at = 0;
  while (at < data.length) {
    let value = 0;
    let shift = 0;
    let next;
    do {
      next = data[at++];
      value |= (next & 0x7f) << shift;
      shift += 7;
    } while (next >= 0x80);
    values[count++] = value;
  }
  return count;
}

const [ZERO, NINE, MINUS, POINT, COMMA, RETURN, NEWLINE, EQUALS, LETTER_A] = Buffer.from('09-.,\r\n=a');
const isDigit = (c) => c >= ZERO && c <= NINE;

function parseCsv(text, numbers) {
  let count = 0;
  let at = 0;
  while (at < text.length) {
    const negative = text[at] === MINUS;
    if (negative) at++;
    let digits = 0;
    let divisor = 1;
    while (at < text.length && isDigit(text[at])) digits = digits * 10 + (text[at++] - ZERO);
    if (at < text.length && text[at] === POINT) {
      at++;
      while (at < text.length && isDigit(text[at])) {
        digits = digits * 10 + (text[at++] - ZERO);
        divisor *= 10;
      }
    }
    numbers[count++] = (negative ? -digits : digits) / divisor;
    if (at < text.length && text[at] === RETURN) at++;
    if (at < text.length && text[at] !== COMMA && text[at] !== NEWLINE) return -1;
    at++;
  }
  return count;
}

function lz4Decompress(block, output) {
  let at = 0;
  let n = 0;
  while (at < block.length) {
    const token = block[at++];
    let literals = token >> 4;
    if (literals === 15) {
      do literals += block[at];
      while (block[at++] === 255);
    }
    for (let i = 0; i < literals; i++) output[n++] = block[at++];
    if (at === block.length) break;

    const offset = block[at] | (block[at + 1] << 8);
    at += 2;
    let matched = (token & 15) + 4;
    if (matched === 19) {
      do matched += block[at];
      while (block[at++] === 255);
    }
    for (let i = 0; i < matched; i++) output[n + i] = output[n + i - offset];
    n += matched;
  }
  return n;
}

function base64Encode(data, alphabet, text) {
  let n = 0;
  let i = 0;
  for (; i + 2 < data.length; i += 3) {
    const group = (data[i] << 16) | (data[i + 1] << 8) | data[i + 2];
    text[n++] = alphabet[group >> 18];
    text[n++] = alphabet[(group >> 12) & 63];
    text[n++] = alphabet[(group >> 6) & 63];
    text[n++] = alphabet[group & 63];
  }
  if (i < data.length) {
    const two = i + 1 < data.length;
    const group = (data[i] << 16) | (two ? data[i + 1] << 8 : 0);
    text[n++] = alphabet[group >> 18];
    text[n++] = alphabet[(group >> 12) & 63];
    text[n++] = two ? alphabet[(group >> 6) & 63] : EQUALS;
    text[n++] = EQUALS;
  }
  return n;
}

const hexDigit = (nibble) => (nibble < 10 ? ZERO + nibble : LETTER_A + nibble - 10);
// V8 would branch on each digit.
const HEX_DIGITS = Uint8Array.from({ length: 16 }, (_, nibble) => hexDigit(nibble));

function hexEncode(data, text) {
  for (let i = 0; i < data.length; i++) {
    const value = data[i];
    text[2 * i] = HEX_DIGITS[value >> 4];
    text[2 * i + 1] = HEX_DIGITS[value & 15];
  }
}

function validateUtf8(text) {
  let i = 0;
  while (i < text.length) {
    const lead = text[i];
    if (lead < 0x80) {
      i++;
      continue;
    }
    if (lead < 0xc2 || lead > 0xf4) return i;
    const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (i + size > text.length) return i;
    let point = lead & (0x7f >> size);
    for (let k = 1; k < size; k++) {
      if ((text[i + k] & 0xc0) !== 0x80) return i;
      point = (point << 6) | (text[i + k] & 0x3f);
    }
    if (size === 3 && (point < 0x800 || (point >= 0xd800 && point <= 0xdfff))) return i;
    if (size === 4 && (point < 0x10000 || point > 0x10ffff)) return i;
    i += size;
  }
  return -1;
}

function editDistance(a, b, row) {
  for (let j = 0; j <= b.length; j++) row[j] = j;
  for (let i = 1; i <= a.length; i++) {
    let diagonal = row[0];
    row[0] = i;
    for (let j = 1; j <= b.length; j++) {
      const above = row[j];
      row[j] = Math.min(above + 1, row[j - 1] + 1, diagonal + (a[i - 1] === b[j - 1] ? 0 : 1));
      diagonal = above;
    }
  }
  return row[b.length];
}

function sortRange(values, low, high) {
  if (low >= high) return;
  const pivot = values[(low + high) >> 1];
  let i = low;
  let j = high;
  while (i <= j) {
    while (values[i] < pivot) i++;
    while (values[j] > pivot) j--;
    if (i <= j) {
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
  }
  sortRange(values, low, j);
  sortRange(values, i, high);
}

function quickSort(values) {
  sortRange(values, 0, values.length - 1);
}

function sortByByte(source, target, count, shift) {
  const places = new Int32Array(256);
  for (let i = 0; i < count; i++) places[(source[i] >>> shift) & 255]++;
  let total = 0;
  for (let digit = 0; digit < 256; digit++) {
    const found = places[digit];
    places[digit] = total;
    total += found;
  }
  for (let i = 0; i < count; i++) {
    const value = source[i];
    target[places[(value >>> shift) & 255]++] = value;
  }
}

function radixSort(values, spare) {
  for (let shift = 0; shift < 32; shift += 16) {
    sortByByte(values, spare, values.length, shift);
    sortByByte(spare, values, values.length, shift + 8);
  }
}

function sobel(image, edges, width, height) {
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const i = y * width + x;
      const falling = image[i + width + 1] - image[i - width - 1];
      const rising = image[i - width + 1] - image[i + width - 1];
      const across = falling + rising + 2 * (image[i + 1] - image[i - 1]);
      const down = falling - rising + 2 * (image[i + width] - image[i - width]);
      edges[i] = Math.min(Math.abs(across) + Math.abs(down), 255);
    }
  }
}

const blend = (a, b, weight) => a * (256 - weight) + b * weight;

function resize(source, width, height, target, newWidth, newHeight) {
  const stepX = ((width * 256) / newWidth) | 0;
  const stepY = ((height * 256) / newHeight) | 0;
  for (let y = 0; y < newHeight; y++) {
    const top = (y * stepY) >> 8;
    const bottom = Math.min(top + 1, height - 1);
    const down = (y * stepY) & 255;
    for (let x = 0; x < newWidth; x++) {
      const left = (x * stepX) >> 8;
      const right = Math.min(left + 1, width - 1);
      const across = (x * stepX) & 255;
      for (let c = 0; c < 4; c++) {
        const upper = blend(
          source[(top * width + left) * 4 + c],
          source[(top * width + right) * 4 + c],
          across,
        );
        const lower = blend(
          source[(bottom * width + left) * 4 + c],
          source[(bottom * width + right) * 4 + c],
          across,
        );
        target[(y * newWidth + x) * 4 + c] = blend(upper, lower, down) >> 16;
      }
    }
  }
}

function fir(samples, taps, output) {
  for (let i = 0; i + taps.length <= samples.length; i++) {
    let total = 0;
    for (let k = 0; k < taps.length; k++) total = (total + samples[i + k] * taps[k]) | 0;
    output[i] = total >> 15;
  }
}

function butterfly(data, even, odd, cosine, sine) {
  const real = data[odd] * cosine - data[odd + 1] * sine;
  const imaginary = data[odd] * sine + data[odd + 1] * cosine;
  data[odd] = data[even] - real;
  data[odd + 1] = data[even + 1] - imaginary;
  data[even] += real;
  data[even + 1] += imaginary;
}

function fft(signal, roots, spectrum) {
  const n = signal.length >> 1;
  let reversed = 0;
  for (let i = 0; i < n; i++) {
    spectrum[2 * reversed] = signal[2 * i];
    spectrum[2 * reversed + 1] = signal[2 * i + 1];
    let bit = n >> 1;
    for (; (reversed & bit) !== 0; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = 1; half < n; half *= 2) {
    const step = (n / half) | 0;
    for (let start = 0; start < n; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        butterfly(spectrum, 2 * (start + k), 2 * (start + k + half), roots[k * step], roots[k * step + 1]);
      }
    }
  }
}

module.exports = {
  crc32,
  adler32,
  fnv1a,
  xxHash32,
  murmur3,
  sha256,
  chaCha20,
  encodeVarints,
  decodeVarints,
  parseCsv,
  lz4Decompress,
  base64Encode,
  hexEncode,
  validateUtf8,
  editDistance,
  quickSort,
  radixSort,
  sobel,
  resize,
  fir,
  fft,
};
