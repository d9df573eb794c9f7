// What a user would write without fluxbuf. Each case has a process of its own, so each loop sees one class of array.

function fill(target, value, start, step, count) {
  for (let i = 0; i < count; i++) target[start + i * step] = value;
}

function fillRange(target, value, start, end) {
  for (let i = start; i < end; i++) target[i] = value;
}

function repeat(target, pattern) {
  for (let i = 0; i < target.length; i++) target[i] = pattern[i % pattern.length];
}

function copy(source, from, target, to, count) {
  for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

function gather(source, start, step, target) {
  for (let i = 0; i < target.length; i++) target[i] = source[start + i * step];
  return target;
}

function transpose(source, rows, columns, target) {
  for (let j = 0; j < columns; j++)
    for (let i = 0; i < rows; i++) target[j * rows + i] = source[i * columns + j];
}

function compare(a, aOffset, b, bOffset, count) {
  for (let i = 0; i < count; i++) {
    if (a[aOffset + i] !== b[bOffset + i]) return a[aOffset + i] < b[bOffset + i] ? -1 : 1;
  }
  return 0;
}

function mismatch(a, b) {
  const count = Math.min(a.length, b.length);
  for (let i = 0; i < count; i++) if (a[i] !== b[i]) return i;
  return a.length === b.length ? -1 : count;
}

function equalsColumn(source, start, step, other) {
  for (let i = 0; i < other.length; i++) if (source[start + i * step] !== other[i]) return false;
  return true;
}

const BITS = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll('0', '').length);

function countByTable(bytes) {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) count += BITS[bytes[i]];
  return count;
}

function countByWords(words) {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    let x = words[i];
    x -= (x >>> 1) & 0x55555555;
    x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
    count += Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

function setBits(bytes, start, end) {
  let bit = start;
  for (; bit < end && bit & 7; bit++) bytes[bit >> 3] |= 1 << (bit & 7);
  for (; bit + 8 <= end; bit += 8) bytes[bit >> 3] = 0xff;
  for (; bit < end; bit++) bytes[bit >> 3] |= 1 << (bit & 7);
}

function fnv1a(bytes) {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash;
}

// Twice, so that each loop sees one kind of iterator.
function sumOfArray(values) {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

function sumOfSpan(values) {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

function sumByIndex(array, count) {
  let total = 0;
  for (let i = 0; i < count; i++) total += array[i];
  return total;
}

function sumByGet(span, count) {
  let total = 0;
  for (let i = 0; i < count; i++) total += span.get(i);
  return total;
}

function fillBySet(span, value, count) {
  for (let i = 0; i < count; i++) span.set(i, value);
}

module.exports = {
  fill,
  fillRange,
  repeat,
  copy,
  gather,
  transpose,
  compare,
  mismatch,
  equalsColumn,
  countByTable,
  countByWords,
  setBits,
  fnv1a,
  sumOfArray,
  sumOfSpan,
  sumByIndex,
  sumByGet,
  fillBySet,
};
