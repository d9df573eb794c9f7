// `Trim`, `TrimStart` and `TrimEnd`.

import {
  assign,
  builtin,
  choose,
  compare,
  constant,
  declare,
  evaluate,
  integer,
  local,
  sequence,
} from '../../tree/build';
import type { Expression, Statement, Variable } from '../../tree/nodes';
import { BOOL, CHAR, INT, STRING } from '../../tree/types';
import { coerce, toText } from '../conversions';
import { connect, operate } from './making';
import type { LibraryClass, Member } from './member';
import { type Held, taking } from './operands';

const WHITE_SPACE =
  ' \t\n\v\f\r\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000';

type Side = 'start' | 'end';

const trimming = (...sides: Side[]): Member =>
  taking([0, 1, 2, 3, 4, 5, 6, 7, 8], (operands, [whole, ...given], at) => {
    const { context } = operands;
    const text = operands.value(whole);
    const unwanted = (
      given.length > 0
        ? given.map((value) => toText(context, coerce(context, value, CHAR)))
        : [...WHITE_SPACE].map((space) => constant(STRING, space, at))
    ).map((piece) => operands.value(piece));
    const lengthOf = (piece: Held): Expression => builtin('stringLength', INT, [piece()], at);
    const [start, end, step] = ['start', 'end', 'step'].map((name): Variable => ({ name, type: INT }));
    const loops = sides.map((side): Statement => {
      const edge = (): ReturnType<typeof local> => local(side === 'start' ? start : end, at);
      const width = unwanted.reduceRight<Expression>(
        (otherwise, piece) => {
          const position = side === 'start' ? edge() : operate('-', edge(), lengthOf(piece));
          return choose(
            builtin('matchesAt', BOOL, [text(), piece(), position], at),
            lengthOf(piece),
            otherwise,
          );
        },
        integer(0, at),
      );
      const condition = connect(
        '&&',
        compare('<', local(start, at), local(end, at)),
        compare('>', assign(local(step, at), width), integer(0, at)),
      );
      const moved = assign(edge(), operate(side === 'start' ? '+' : '-', edge(), local(step, at)));
      return { kind: 'loop', condition, testsFirst: true, body: [evaluate(moved)], step: [], location: at };
    });
    return sequence(
      [
        declare(start, undefined, at),
        declare(end, lengthOf(text), at),
        declare(step, undefined, at),
        ...loops,
      ],
      builtin('substring', STRING, [text(), local(start, at), local(end, at)], at),
    );
  });

export const TRIMMING: LibraryClass = {
  Trim: trimming('start', 'end'),
  TrimStart: trimming('start'),
  TrimEnd: trimming('end'),
};
