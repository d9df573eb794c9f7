// `Math` and `MathF`.

import { builtin } from '../../tree/build';
import { PURE_BUILTINS, type PureName } from '../../tree/builtins';
import { DOUBLE, FLOAT, type FloatType } from '../../tree/types';
import { coerce } from '../conversions';
import { fixed, type LibraryClass, type Member, method } from './member';

function mathsOf(type: FloatType): LibraryClass {
  const rounded = (value: number): Member => fixed(type, type === FLOAT ? Math.fround(value) : value);
  const real = (name: PureName): Member =>
    method([PURE_BUILTINS[name].parameters.length], (context, args, at) =>
      builtin(
        name,
        type,
        context.reporter.each(args, (value) => coerce(context, value, type)),
        at,
      ),
    );
  return {
    PI: rounded(Math.PI),
    E: rounded(Math.E),
    Sqrt: real('sqrt'),
    Pow: real('pow'),
    Exp: real('exp'),
    Log: real('log'),
    Sin: real('sin'),
    Cos: real('cos'),
  };
}

export const MATH: LibraryClass = mathsOf(DOUBLE);
export const MATH_F: LibraryClass = mathsOf(FLOAT);
