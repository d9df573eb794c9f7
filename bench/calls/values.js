// What each kind of argument and result adds to a call, beside a call with two Buffers.
const { join } = require('node:path');
const { compileFile, load } = require('fluxbuf');
const { formatRatio, formatTime, median, race, speedUp, table } = require('../harness');

const { object } = compileFile(join(__dirname, 'values.fsh'));
const { buffers, strings, optional, across, point, divide, first, digest, head, Counter } =
  load(object).exports;

// Not constants, which the engine could encode ahead of the call.
const words = ['kitten', 'sitting', 'a text that has exactly 32 bytes', 'größer', 'é'.repeat(100)];
const [a, b] = words.map((word) => Buffer.from(word));
const [from, to] = [
  { x: 1.5, y: 2.5 },
  { x: 3.5, y: 4.5 },
];
const doubles = new Float64Array(64);
const { buffer } = doubles;
const counter = new Counter();

// The label, the call, and the most that it should take of the time with two Buffers.
const cases = [
  ['two short strings', () => strings(words[0], words[1]), 2.5],
  ['the same, not ASCII', () => strings(words[3], words[3]), 2.5],
  ['two strings of 32 bytes', () => strings(words[2], words[2])],
  ['two strings of 200 bytes', () => strings(words[4], words[4])],
  ['an ArrayBuffer', () => buffers(buffer, b)],
  ['a default parameter', () => optional(40)],
  ['an overload', () => head(doubles)],
  ['two structs', () => across(from, to)],
  ['an array of structs', () => first(doubles)],
  ['a struct as result', () => point(0.5)],
  ['a tuple as result', () => divide(7, 2)],
  ['32 bytes as result', () => digest(a)],
  ['a field, read and set', () => counter.count++],
];

async function compareValues() {
  const row = table('Other values', ['call', 'time', 'two Buffers', 'of that time', 'target']);
  // A copy that has seen nothing but Buffers.
  const plain = load(object).exports.buffers;
  for (const [label, ours, target] of cases) {
    const times = await race({ ours, base: () => plain(a, b) }, { rounds: 7, milliseconds: 30 });
    const share = speedUp(times.base, times.ours);
    const verdict = target && `at most ${target}: ${share.ratio <= target ? 'met' : 'missed'}`;
    row(label, formatTime(median(times.ours)), formatTime(median(times.base)), formatRatio(share), verdict);
  }
}

module.exports = { compareValues };
