import { builtin, constant } from '../../tree/build';
import { STRING, VOID } from '../../tree/types';
import { printable } from '../conversions';
import { type LibraryClass, method } from './member';

export const CONSOLE: LibraryClass = {
  WriteLine: method([0, 1], (context, [value], at) =>
    builtin('print', VOID, [value ? printable(context, value) : constant(STRING, '', at)], at),
  ),
  ReadLine: method([0], (_, __, at) => builtin('readLine', STRING, [], at)),
};
