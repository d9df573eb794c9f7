import type { CallSyntax } from '../syntax/nodes';
import { constant } from '../tree/build';
import { layoutOf } from '../tree/layout';
import type { Expression } from '../tree/nodes';
import { INT, INT32 } from '../tree/types';
import type { Context } from './context';
import { quoted } from './conversions';
import { typeOperand } from './generic-values';
import { meant } from './upper-half';

/** `sizeof(T)`: the bytes of one element in an array of `T`. */
export function sizeOf(context: Context, syntax: CallSyntax): Expression {
  const { reporter, symbols, wraps } = context;
  const { location } = syntax.name;
  const type = typeOperand(context, syntax);
  if (type.kind === 'struct' && !symbols.hasLayouts)
    reporter.fail(location, 'the size of a struct is not a constant');
  // A reference has another size on each target.
  if (type.kind === 'array' || layoutOf(type).holdsReference)
    reporter.fail(location, `${quoted(type)} has no fixed size`);
  return meant(constant(wraps ? INT32 : INT, BigInt(layoutOf(type).size), location), INT32);
}
