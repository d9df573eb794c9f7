// Names from the library of C#: those that we have, and what to write for the others.

import { didYouMean } from '../../diagnostics/spelling';
import type { ExpressionSyntax, Name, Suffix } from '../../syntax/nodes';
import { constant } from '../../tree/build';
import type { Expression, Variable } from '../../tree/nodes';
import type { ElementaryType } from '../../tree/types';
import { isBuiltin } from '../builtins';
import type { Context } from '../context';
import { checkValue } from '../expressions';
import { checkArgument, passArgument } from '../references';
import { resolveType } from '../type-names';
import { libraryClasses, methodsOf } from './classes';
import type { LibraryClass, Member, Output } from './member';
import { membersOf } from './primitives';
import { arrayMaker } from './resizing';
import { NEW_STRING } from './text';

type Selection = Extract<Suffix, { readonly name: Name }>;

/** These are known by name even where they have no members, so that an error can say what to write. */
const FAMILIAR: ReadonlySet<string> = new Set('Console Array Convert String System'.split(' '));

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

const NAMESPACES: ReadonlySet<string> = new Set(['Numerics', 'Buffers', 'Binary', 'Runtime', 'Intrinsics']);

/** After `System`: the class that a path such as `.Numerics.BitOperations` names, and what follows it. */
export function afterNamespace(suffixes: readonly Suffix[]): [Name, Selection, ...Suffix[]] | undefined {
  const depth = suffixes.findIndex((suffix) => suffix.kind !== 'member' || !NAMESPACES.has(suffix.name.text));
  const [owner, selection, ...rest] = suffixes.slice(depth);
  const isClass = owner.kind === 'member' && Object.hasOwn(libraryClasses(), owner.name.text);
  return isClass && selection && 'name' in selection ? [owner.name, selection, ...rest] : undefined;
}

export function newString(context: Context, name: Name, args: readonly ExpressionSyntax[]): Expression {
  return use(context, NEW_STRING, { ...name, text: 'new string' }, { kind: 'method', name, args });
}

/** The name under which a method of C# would be built in. */
export function replacementFor(name: string): string {
  return REPLACEMENTS.get(name) ?? name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase();
}

function findClass({ symbols }: Context, name: string): LibraryClass | undefined {
  if (symbols.skippedNames.has(name)) return undefined;
  const classes = libraryClasses();
  if (Object.hasOwn(classes, name)) return classes[name];
  return FAMILIAR.has(name) ? {} : undefined;
}

function checkArguments(
  context: Context,
  output: Output | undefined,
  name: Name,
  syntax: readonly ExpressionSyntax[],
): Expression[] {
  const hasOutput = output?.position === syntax.length - 1;
  const args = context.reporter.each(hasOutput ? syntax.slice(0, -1) : syntax, (argument) =>
    checkValue(context, argument),
  );
  if (!hasOutput) return args;
  const last = checkArgument(context, syntax[output.position]);
  const parameter: Variable = { name: 'result', type: output.typeOf(args, last.type), passing: 'out' };
  return [...args, passArgument(context, last, parameter, name)];
}

/** `receiver` is what a method of a value is called on. It becomes the first argument. */
function use(
  context: Context,
  member: Member,
  { text, location }: Name,
  selection: Selection,
  receiver?: Expression,
): Expression {
  const { reporter } = context;
  if (member.kind !== 'method') {
    if (selection.kind === 'method') reporter.fail(location, `'${text}' is not a method`);
    return member.kind === 'constant' ? constant(member.type, member.value, location) : member.make(location);
  }
  if (selection.kind !== 'method') {
    return reporter.fail(location, `'${text}' is a method`, `call it: '${text}(...)'`);
  }
  const args = checkArguments(context, member.output, { text, location }, selection.args);
  if (!member.counts.includes(args.length)) {
    const counts = member.counts.join(', ').replace(/, (?=\d+$)/, ' or ');
    const takes = `${counts === '0' ? 'no' : counts} argument${counts === '1' ? '' : 's'}`;
    reporter.fail(location, `'${text}' takes ${takes}, but got ${args.length}`);
  }
  const types = selection.typeArguments?.map((type) => resolveType(context, type));
  const make = types
    ? (member.makeFor?.(types) ?? reporter.fail(location, `'${text}' is not generic`))
    : member.make;
  return make(context, receiver ? [receiver, ...args] : args, location, text);
}

/** A constant or a call. Undefined if `head` is neither a primitive type nor a class of C#. */
export function libraryMember(
  context: Context,
  head: Name,
  type: ElementaryType | undefined,
  selection: Selection,
): Expression | undefined {
  const members = type ? membersOf(type) : findClass(context, head.text);
  if (members === undefined) return undefined;
  const { text } = selection.name;
  const name: Name = { text: `${head.text}.${text}`, location: head.location };
  if (Object.hasOwn(members, text)) return use(context, members[text], name, selection);
  const array = selection.kind === 'method' ? arrayMaker(context, name, selection) : undefined;
  if (array) return array;
  const replacement =
    text === 'Parse' && (type?.kind === 'float' || type?.kind === 'integer')
      ? `to_${type?.kind === 'float' ? type.name : 'int'}`
      : replacementFor(text);
  const suggestion = isBuiltin(replacement)
    ? `call '${replacement}(...)'`
    : didYouMean(text, Object.keys(members));
  return context.reporter.fail(head.location, `there is no '${name.text}'`, suggestion);
}

/** A member that is named without its class, after `using static`. Undefined if no such class has it. */
export function openedMember(context: Context, selection: Selection): Expression | undefined {
  const { reporter, symbols } = context;
  const { text, location } = selection.name;
  const [owner, other] = [...symbols.opened].filter(
    (name) => !symbols.records.has(name) && Object.hasOwn(findClass(context, name) ?? {}, text),
  );
  if (other)
    reporter.fail(location, `both '${owner}' and '${other}' have '${text}'`, `write '${owner}.${text}'`);
  return owner === undefined
    ? undefined
    : libraryMember(context, { text: owner, location }, undefined, selection);
}

/** A call of one of .NET's methods of an array or a string. Undefined if there is none of that name. */
export function libraryMethod(
  context: Context,
  value: Expression,
  selection: Selection,
): Expression | undefined {
  const methods = methodsOf(value.type);
  const { text } = selection.name;
  if (!Object.hasOwn(methods, text)) return undefined;
  return use(context, methods[text], { text, location: value.location }, selection, value);
}
