import fc from 'fast-check';
import { testRows } from './cases';

const values = {
  string: fc.string({ unit: fc.constantFrom('a', 'b', 'É', 'é', '\0'), maxLength: 5 }),
  char: fc
    .oneof(
      fc.nat(0xff),
      fc.nat(0x7f),
      fc.integer({ min: 0x1fff, max: 0x2030 }),
      fc.constantFrom(0x61, 0xe9, 0x1680, 0x3000, 0x1f600),
    )
    .map((code) => String.fromCodePoint(code)),
  int: fc.integer({ min: -1, max: 6 }),
};

const size = (text) => Buffer.byteLength(text);
const indexOf = (text, part, from = 0) =>
  from < 0 || from > size(text) ? 'ERR_FLUX_BOUNDS' : Buffer.from(text).indexOf(part, from);
const cut = (text, start, count) =>
  start < 0 || count < 0 || start + count > size(text)
    ? 'ERR_FLUX_BOUNDS'
    : Buffer.from(text).toString('utf8', start, start + count);
const inLatin1 = (c, changed) => (c <= '\xff' && changed <= '\xff' && changed.length === 1 ? changed : c);

const CLASSES = {
  IsAscii: /\p{ASCII}/u,
  IsDigit: /\d/,
  IsAsciiDigit: /\d/,
  IsAsciiHexDigit: /\p{ASCII_Hex_Digit}/u,
  IsAsciiLetter: /[A-Za-z]/,
  IsAsciiLetterLower: /[a-z]/,
  IsAsciiLetterUpper: /[A-Z]/,
  IsAsciiLetterOrDigit: /[A-Za-z\d]/,
  IsWhiteSpace: /\p{White_Space}/u,
};

testRows(
  [
    ...['string', 'char'].flatMap((T) => [
      [`int(string, ${T})`, 'a.IndexOf(b)', indexOf],
      [`int(string, ${T}, int)`, 'a.IndexOf(b, c)', indexOf],
      [`bool(string, ${T})`, 'a.Contains(b)', (a, b) => a.includes(b)],
      [`bool(string, ${T})`, 'a.StartsWith(b)', (a, b) => a.startsWith(b)],
      [`bool(string, ${T})`, 'a.EndsWith(b)', (a, b) => a.endsWith(b)],
    ]),
    ['string(string, int)', 'a.Substring(b)', (a, b) => cut(a, b, size(a) - b)],
    ['string(string, int, int)', 'a.Substring(b, c)', cut],
    ['string(string)', 'a.ToUpper()', (a) => a.toUpperCase()],
    ['string(string)', 'a.ToLowerInvariant()', (a) => a.toLowerCase()],
    ['bool(string)', 'string.IsNullOrEmpty(a + string.Empty)', (a) => a === ''],
    ['bool()', 'string.IsNullOrEmpty(null)', () => true],
    ...Object.entries(CLASSES).map(([name, pattern]) => [
      'bool(char)',
      `char.${name}(a)`,
      (a) => pattern.test(a),
    ]),
    ['char(char)', 'char.ToUpper(a)', (a) => inLatin1(a, a.toUpperCase())],
    ['char(char)', 'char.ToLower(a)', (a) => inLatin1(a, a.toLowerCase())],
  ],
  { values },
);
