// Names from the library of C#: the few that we have, and what to write for the others.

import type { Name } from '../syntax/nodes';
import { constant } from '../tree/build';
import type { Constant, Expression } from '../tree/nodes';
import type { ElementaryType } from '../tree/types';
import { isBuiltin } from './builtins';
import type { Context } from './context';

const LIBRARY_CLASSES: ReadonlySet<string> = new Set(
  'Math MathF Console Array Convert String System'.split(' '),
);

const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ['WriteLine', 'print'],
  ['Write', 'print'],
  ['printf', 'print'],
  ['println', 'print'],
  ['Ceiling', 'ceil'],
  ['ToInt32', 'to_int'],
  ['ToInt64', 'to_int'],
  ['ToSingle', 'to_float'],
]);

/** The name under which a method of C# would be built in. */
export function replacementFor(name: string): string {
  return REPLACEMENTS.get(name) ?? name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase();
}

function constantsOf(type: ElementaryType | undefined): [string, Constant['value']][] {
  if (type?.kind === 'integer') return Object.entries({ MinValue: type.min, MaxValue: type.max });
  if (type?.kind !== 'float') return [];
  const max = type.name === 'float' ? (2 - 2 ** -23) * 2 ** 127 : Number.MAX_VALUE;
  return Object.entries({
    MinValue: -max,
    MaxValue: max,
    NaN: Number.NaN,
    PositiveInfinity: Number.POSITIVE_INFINITY,
    NegativeInfinity: Number.NEGATIVE_INFINITY,
  });
}

/** A constant such as `int.MaxValue`. Undefined if `head` is neither a primitive type nor a class of C#. */
export function libraryMember(
  { reporter, symbols }: Context,
  head: Name,
  type: ElementaryType | undefined,
  { text }: Name,
): Expression | undefined {
  if (!type && (!LIBRARY_CLASSES.has(head.text) || symbols.skippedNames.has(head.text))) return undefined;
  const found = constantsOf(type).find(([name]) => name === text);
  if (type && found) return constant(type, found[1], head.location);
  const replacement =
    text === 'Parse' ? `to_${type?.kind === 'float' ? type.name : 'int'}` : replacementFor(text);
  let suggestion = isBuiltin(replacement) ? `call '${replacement}(...)'` : undefined;
  if (text === 'PI') suggestion = `declare it: 'const double PI = ${Math.PI};'`;
  return reporter.fail(head.location, `there is no '${head.text}.${text}'`, suggestion);
}
