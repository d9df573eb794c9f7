// The tests of `char` that need Unicode's categories. Node supplies those, and a kernel gets only the ones it uses.

import type { SourceLocation } from '../../../errors';
import { builtin, choose, compare, constant, integer } from '../../tree/build';
import type { Expression, Global } from '../../tree/nodes';
import { type ArrayType, CHAR, INT, INT32 } from '../../tree/types';
import { coerce, convert } from '../conversions';
import type { Symbols } from '../symbols';
import { connect, operate } from './making';
import type { LibraryClass, Member } from './member';
import { taking } from './operands';

const CODE_POINTS = 0x110000;
const ASCII = 0x80;

const knownEdges = new Map<RegExp, number[]>();

/** Each code point at which `pattern` begins or ceases to match. */
function edgesOf(pattern: RegExp): number[] {
  let edges = knownEdges.get(pattern);
  if (edges === undefined) {
    edges = [];
    for (let code = 0; code < CODE_POINTS; code++) {
      if (pattern.test(String.fromCodePoint(code)) !== (edges.length % 2 === 1)) edges.push(code);
    }
    knownEdges.set(pattern, edges);
  }
  return edges;
}

const tables = new WeakMap<Symbols, Map<RegExp, Global>>();

/** The edges, doubled. A search for an odd number then never finds one, and so tells how many lie below it. */
function tableOf(symbols: Symbols, pattern: RegExp, location: SourceLocation): Expression {
  const made = tables.get(symbols) ?? new Map<RegExp, Global>();
  tables.set(symbols, made);
  let global = made.get(pattern);
  if (global === undefined) {
    const initial = edgesOf(pattern).map((edge) => constant(INT32, BigInt(2 * edge), location));
    const type: ArrayType = { kind: 'array', element: INT32, shape: [initial.length] };
    global = { name: 'categories', type, initial, isConstant: true };
    made.set(pattern, global);
    symbols.globals.set(global, location);
  }
  const open: ArrayType = { kind: 'array', element: INT32, shape: [undefined] };
  return convert({ kind: 'global', type: global.type, global, location }, open);
}

const matching = (pattern: RegExp): Member =>
  taking([1], (operands, [value], at) => {
    const code = operands.value(convert(coerce(operands.context, value, CHAR), INT));
    const number = (n: number): Expression => integer(n, at);
    const edges = edgesOf(pattern);
    const inAscii = edges
      .flatMap((edge, i) =>
        i % 2 === 0 && edge < ASCII
          ? connect('&&', compare('>=', code(), number(edge)), compare('<', code(), number(edges[i + 1])))
          : [],
      )
      .reduce((left, right) => connect('||', left, right));
    const clamped = builtin('min', INT, [code(), number(CODE_POINTS)], at);
    const key = convert(operate('+', operate('*', clamped, number(2)), number(1)), INT32);
    const found = builtin(
      'binarySearch',
      INT,
      [tableOf(operands.context.symbols, pattern, at), key, number(0)],
      at,
    );
    return choose(
      compare('<', code(), number(ASCII)),
      inAscii,
      compare('==', operate('&', found, number(1)), number(0)),
    );
  });

export const CATEGORIES: LibraryClass = {
  IsLetter: matching(/\p{L}/u),
  IsLetterOrDigit: matching(/[\p{L}\p{Nd}]/u),
  IsUpper: matching(/\p{Lu}/u),
  IsLower: matching(/\p{Ll}/u),
  IsNumber: matching(/\p{N}/u),
  IsPunctuation: matching(/\p{P}/u),
  IsSymbol: matching(/\p{S}/u),
  IsSeparator: matching(/\p{Z}/u),
  IsControl: matching(/\p{Cc}/u),
};
