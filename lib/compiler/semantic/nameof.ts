import type { ExpressionOf } from '../syntax/nodes';
import { constant } from '../tree/build';
import type { Expression } from '../tree/nodes';
import { STRING } from '../tree/types';
import { wrongCount } from './calls';
import type { Context } from './context';
import { findFunction, isValueName, unknown } from './names';

/** `nameof(a.b)` is "b", and evaluates nothing. Undefined for any other call, or if the program has a `nameof`. */
export function nameOf(
  context: Context,
  { name, args, location }: ExpressionOf<'call'>,
): Expression | undefined {
  if (name.text !== 'nameof' || findFunction(context, name.text)) return undefined;
  if (args.length !== 1) wrongCount(context, name, 1, args.length);
  const { records, enums } = context.symbols;
  const isType = (text: string): boolean =>
    [records, enums, context.instance?.types].some((types) => types?.has(text));
  const [argument] = args;
  const { head, suffixes } = argument.kind === 'postfix' ? argument : { head: argument, suffixes: [] };
  const members = suffixes.flatMap((suffix) => (suffix.kind === 'member' ? suffix.name.text : []));
  const first = head.kind === 'name' ? head.text : undefined;
  const text = members.at(-1) ?? first;
  if (text === undefined || members.length < suffixes.length || !(first || head.kind === 'this')) {
    return context.reporter.fail(argument.location, "'nameof' takes a name");
  }
  if (first && !(isValueName(context, first) || findFunction(context, first) || isType(first))) {
    unknown(context, { text: first, location: head.location }, `'${first}' is not declared`, () => undefined);
  }
  return constant(STRING, text, location);
}
