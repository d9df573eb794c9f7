// .NET's members of `string` and `char`, in terms of the built-in functions. Positions count bytes.

import type { SourceLocation } from '../../../errors';
import { builtin, choose, compare, constant, integer } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import { BOOL, CHAR, INT, STRING } from '../../tree/types';
import { coerce, convert, toText } from '../conversions';
import { range } from './array';
import { connect, operate } from './making';
import { fixed, type LibraryClass, type Member } from './member';
import { type Body, elementsOf, type Held, type Operands, taking } from './operands';

const lengthOf = (text: Held): Expression => builtin('stringLength', INT, [text()], text().location);

const textOf = (operands: Operands, value: Expression): Held =>
  operands.value(coerce(operands.context, value, STRING));

const substring: Body = (operands, [whole, first, second], at) => {
  const text = textOf(operands, whole);
  const start = operands.position(first);
  const end = second ? operate('+', start(), operands.position(second)()) : lengthOf(text);
  return builtin('substring', STRING, [text(), start(), end], at);
};

const indexOf: Body = (operands, [whole, part, from], at) => {
  const text = textOf(operands, whole);
  const isChar = part.type === CHAR;
  const sought = isChar ? operands.value(part) : textOf(operands, part);
  const search = (within: Expression): Expression =>
    builtin(isChar ? 'indexOfChar' : 'indexOf', INT, [within, sought()], at);
  if (from === undefined) return search(text());
  const start = operands.position(from);
  const found = operands.value(search(builtin('substring', STRING, [text(), start(), lengthOf(text)], at)));
  return choose(compare('<', found(), integer(0, at)), found(), operate('+', found(), start()));
};

const matching =
  (side: 'start' | 'end'): Body =>
  (operands, [whole, given], at) => {
    const text = textOf(operands, whole);
    const part = textOf(operands, given.type === CHAR ? toText(operands.context, given) : given);
    const position = side === 'start' ? integer(0, at) : operate('-', lengthOf(text), lengthOf(part));
    return builtin('matchesAt', BOOL, [text(), part(), position], at);
  };

const recasing = (name: 'toUpper' | 'toLower'): Member =>
  taking([0], (_, [text], at) => builtin(name, STRING, [text], at));

/** Their counts leave out the string, and their arguments begin with it. */
export const STRING_METHODS: LibraryClass = {
  Substring: taking([1, 2], substring),
  IndexOf: taking([1, 2], indexOf),
  Contains: taking([1], (operands, args, at) => compare('>=', indexOf(operands, args, at), integer(0, at))),
  StartsWith: taking([1], matching('start')),
  EndsWith: taking([1], matching('end')),
  ToUpper: recasing('toUpper'),
  ToUpperInvariant: recasing('toUpper'),
  ToLower: recasing('toLower'),
  ToLowerInvariant: recasing('toLower'),
};

export const STRING_MEMBERS: LibraryClass = {
  Empty: fixed(STRING, ''),
  IsNullOrEmpty: taking([1], (operands, [value], at) => {
    const text = textOf(operands, value);
    const isNull = compare('==', text(), constant(STRING, null, at));
    return connect('||', isNull, compare('==', lengthOf(text), integer(0, at)));
  }),
};

/** `new string(chars)` and `new string(chars, start, count)`. */
export const NEW_STRING: Member = taking([1, 3], (operands, [source, ...rest], at) => {
  const chars = operands.array(source, 'one');
  if (elementsOf(chars) !== CHAR) operands.refuse(source, "an array of 'char'");
  const [start, count] = operands.positions(rest);
  return builtin('fromChars', STRING, [range(chars, start, count)], at);
});

/** Each is a character, or the first and the last of a run. */
type Runs = readonly string[];

function isAmong(code: Held, runs: Runs, at: SourceLocation): Expression {
  const tests = runs.map((run): Expression => {
    const [first, last] = [run.charCodeAt(0), run.charCodeAt(run.length - 1)];
    return connect('&&', compare('>=', code(), integer(first, at)), compare('<=', code(), integer(last, at)));
  });
  return tests.reduce((left, right) => connect('||', left, right));
}

const codeOf = (operands: Operands, value: Expression): Held =>
  operands.value(convert(coerce(operands.context, value, CHAR), INT));

const among = (...runs: Runs): Member =>
  taking([1], (operands, [value], at) => isAmong(codeOf(operands, value), runs, at));

/** In both ASCII and Latin-1, the two cases of a letter differ in one bit. */
const flipping = (...runs: Runs): Member =>
  taking([1], (operands, [value], at) => {
    const code = codeOf(operands, value);
    return convert(choose(isAmong(code, runs, at), operate('^', code(), integer(32, at)), code()), CHAR);
  });

const TO_UPPER = flipping('az', 'àö', 'øþ');
const TO_LOWER = flipping('AZ', 'ÀÖ', 'ØÞ');

export const CHAR_MEMBERS: LibraryClass = {
  IsAscii: among('\0\x7f'),
  IsDigit: among('09'),
  IsAsciiDigit: among('09'),
  IsAsciiHexDigit: among('09', 'AF', 'af'),
  IsAsciiLetter: among('AZ', 'az'),
  IsAsciiLetterLower: among('az'),
  IsAsciiLetterUpper: among('AZ'),
  IsAsciiLetterOrDigit: among('09', 'AZ', 'az'),
  IsWhiteSpace: among(...'\t\r| |\x85|\xa0|\u1680|\u2000\u200a|\u2028\u2029|\u202f|\u205f|\u3000'.split('|')),
  ToUpper: TO_UPPER,
  ToUpperInvariant: TO_UPPER,
  ToLower: TO_LOWER,
  ToLowerInvariant: TO_LOWER,
};
