// The words and operators of the language.

import { BOOL, CHAR, DOUBLE, type ElementaryType, FLOAT, INTEGER_TYPES, STRING, VOID } from '../tree/types';

export const PRIMITIVE_TYPES: ReadonlyMap<string, ElementaryType> = new Map(
  [...INTEGER_TYPES, FLOAT, DOUBLE, BOOL, CHAR, STRING, VOID].map((type) => [type.name, type]),
);

export const MODIFIERS: ReadonlySet<string> = new Set(['public', 'private', 'static', 'const', 'readonly']);

export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set(
  'if while do for foreach break continue return'.split(' '),
);

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...PRIMITIVE_TYPES.keys(),
  ...MODIFIERS,
  ...STATEMENT_KEYWORDS,
  ...'else class struct using new this true false null'.split(' '),
]);

/** Words that go on with an expression or a pattern. They are not reserved. */
export const PATTERN_WORDS: ReadonlySet<string> = new Set(['switch', 'is', 'and', 'or', 'when']);

/** A higher number binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '== !=', '< <= > >=', '|', '^', '&', '<< >> >>>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator): [string, number] => [operator, level]),
  ),
);

export const ASSIGNMENTS: ReadonlySet<string> = new Set('= += -= *= /= %= &= |= ^= <<= >>= >>>='.split(' '));

/** An error's message, and its suggestion if it has one. */
export type Complaint = readonly [message: string, suggestion?: string];

export const NO_INHERITANCE: Complaint = ['inheritance is not supported yet'];
export const NO_POINTERS: Complaint = [
  "pointers and 'malloc' are not supported yet",
  "declare an array, as in 'byte[1024] data;'",
];
export const NO_LAMBDAS: Complaint = ['lambdas are not supported', 'declare a function, and call it by name'];
const NO_ASYNC: Complaint = [
  "'async' and 'await' are not supported yet",
  "write a plain function, and call it from JavaScript with '.async(...)'",
];
const NO_EXCEPTIONS: Complaint = [
  "'try' and 'catch' are not supported yet",
  'return a value that tells of the failure, or catch the error in JavaScript',
];

/** Words of C# that begin something we do not compile. They are not reserved, so they still serve as names. */
export const UNSUPPORTED_WORDS: ReadonlyMap<string, Complaint> = new Map([
  ['async', NO_ASYNC],
  ['await', NO_ASYNC],
  ['try', NO_EXCEPTIONS],
  ...'abstract virtual override protected interface'
    .split(' ')
    .map((word): [string, Complaint] => [word, [`'${word}' needs inheritance, which is not supported yet`]]),
  ['goto', ["there is no 'goto'"]],
  ['unsafe', ["there is no 'unsafe' keyword", "write '#[unsafe] { ... }' to omit bounds checks"]],
]);

/** Operators of C# that we do not compile. */
export const UNSUPPORTED_SYMBOLS: ReadonlyMap<string, Complaint> = new Map<string, Complaint>([
  ['??', ["there is no '??'", "write 'a != null ? a : b'"]],
  ['?.', ["there is no '?.'", "test for null first, as in 'a != null ? a.b : 0'"]],
  ['->', ["there is no '->'", "write '.'"]],
]);
