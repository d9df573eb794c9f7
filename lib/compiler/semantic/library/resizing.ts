// The methods that make an array from another: `Clone` and `Array.Resize`, and `Array.Empty<T>()`.

import type { SourceLocation } from '../../../errors';
import type { Name, Suffix } from '../../syntax/nodes';
import { assign, builtin, evaluate, integer, lengthOf, sequence } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import { spell } from '../../tree/spell';
import { INT, shapeOf, VOID } from '../../tree/types';
import { made } from '../arrays';
import { checkTarget } from '../assignments';
import type { Context } from '../context';
import { coerce } from '../conversions';
import { checkValue } from '../expressions';
import { resolveType } from '../type-names';
import { range } from './array';
import { elementsOf, type Held, Operands } from './operands';

type Method = Extract<Suffix, { readonly kind: 'method' }>;

export function clone(operands: Operands, [value]: Expression[], at: SourceLocation): Expression {
  const source = operands.shaped(value);
  const sizes = shapeOf(value.type).map((_, dimension) => lengthOf(source(), dimension));
  const target = operands.shaped(made(elementsOf(source), sizes, [], at));
  return sequence([evaluate(builtin('copy', VOID, [source(), target()], at))], target());
}

/** A variable, or a field of one, which can be named twice. */
const isPath = (node: Expression): boolean =>
  node.kind === 'field' ? isPath(node.record) : node.kind === 'local' || node.kind === 'global';

function resize(context: Context, { text, location }: Name, { args }: Method): Expression {
  const { reporter } = context;
  const [first, second] = args;
  if (args.length !== 2 || first.kind !== 'reference' || first.modifier !== 'ref')
    return reporter.fail(location, `'${text}' takes 'ref' before an array, and a length`);
  const target = checkTarget(context, first.operand);
  if (!isPath(target)) reporter.fail(first.location, `'${text}' needs a variable, or a field of one`);
  const operands = new Operands(context, text);
  const old = operands.array(checkValue(context, first.operand), 'one');
  const length = operands.position(checkValue(context, second));
  const fresh = operands.shaped({ ...made(elementsOf(old), [length()], [], location), name: spell(target) });
  const kept: Held = () => builtin('min', INT, [lengthOf(old(), 0), length()], location);
  const copied = builtin('copy', VOID, [range(old, undefined, kept), fresh()], location);
  return operands.before(sequence([evaluate(copied)], assign(target, coerce(context, fresh(), target.type))));
}

function empty(context: Context, { text, location }: Name, { args, typeArguments = [] }: Method): Expression {
  const element = typeArguments.length === 1 ? resolveType(context, typeArguments[0]) : undefined;
  if (element === undefined || element.kind === 'array' || args.length > 0)
    return context.reporter.fail(
      location,
      `'${text}' takes the type of the elements`,
      `write '${text}<int>()'`,
    );
  return made(element, [integer(0, location)], [], location);
}

/** Those of `Array` whose arguments are not all values. Undefined for any other. */
export function arrayMaker(context: Context, name: Name, call: Method): Expression | undefined {
  if (name.text === 'Array.Resize') return resize(context, name, call);
  return name.text === 'Array.Empty' ? empty(context, name, call) : undefined;
}
