// Properties. An automatic one is a field, and any other is a method for each accessor, named as in `get Count`.

import { asInitialiser } from './collections';
import type { Cursor } from './cursor';
import { body } from './declarations';
import { initialiser } from './expressions';
import type { Body, FunctionSyntax, Name, Preamble, TypeSyntax, VariableSyntax } from './nodes';
import { allowModifiers, preamble } from './variables';

interface Accessor extends Preamble {
  readonly word: Name;
  /** Undefined if it is automatic. */
  readonly body: Body | undefined;
}

export const accessorName = (word: 'get' | 'set', property: string): string => `${word} ${property}`;

/** The property of which a method of this name is an accessor. */
export const propertyOf = (method: string): string | undefined => /^[gs]et (.+)/.exec(method)?.[1];

/** Whether the name of a property stands here, after its type. */
export const atProperty = (cursor: Cursor): boolean =>
  cursor.token.kind === 'name' &&
  (cursor.peek(1).text === '=>' ||
    (cursor.peek(1).text === '{' &&
      /^(get|set|init|private|internal|readonly|\[)$/.test(cursor.peek(2).text)));

/** accessor = preamble ("get" | "set" | "init") (";" | body) */
function accessor(cursor: Cursor): Accessor {
  const start = preamble(cursor);
  if (!['get', 'set', 'init'].includes(cursor.token.text)) cursor.expected("'get' or 'set'");
  const word = cursor.advance();
  allowModifiers(cursor, start, `'${word.text}'`, ['public', word.text === 'get' ? 'readonly' : 'private']);
  return { ...start, word, body: cursor.accept(';') ? undefined : body(cursor, word.text === 'get') };
}

function accessors(cursor: Cursor, name: Name): [getter: Accessor, setter?: Accessor] {
  if (!cursor.accept('{')) {
    return [{ doc: undefined, attributes: [], modifiers: new Map(), word: name, body: body(cursor, true) }];
  }
  const found = [accessor(cursor)];
  if (!cursor.at('}')) found.push(accessor(cursor));
  const getters = found.filter(({ word }) => word.text === 'get');
  if (getters.length !== 1) cursor.reporter.fail(name.location, `'${name.text}' needs exactly one 'get'`);
  const [getter] = getters;
  const setter = found.find((other) => other !== getter);
  if (setter && !setter.body !== !getter.body)
    cursor.reporter.fail(name.location, `both accessors of '${name.text}' need a body, or neither`);
  if (setter?.body && setter.word.text === 'init')
    cursor.reporter.fail(setter.word.location, "'init' cannot have a body", "write 'set'");
  cursor.expect('}');
  return [getter, setter];
}

function withModifiers(start: Preamble, words: readonly string[], { location }: Name): Preamble {
  const added = words.map((text): [string, Name] => [text, { text, location }]);
  return { ...start, modifiers: new Map([...start.modifiers, ...added]) };
}

function limitsOf(setter: Accessor | undefined): string[] {
  if (setter === undefined) return ['readonly'];
  if (setter.word.text === 'init') return ['readonly', 'init'];
  return setter.modifiers.has('private') ? ['private set'] : [];
}

/** As in C#, `static ReadOnlySpan<T> Table => [1, 2];` lies in static data, and is not made at each use. */
function tableOf(start: Preamble, type: TypeSyntax, name: Name, [first]: Body): VariableSyntax | undefined {
  if (!start.modifiers.has('static') || !type.isReadOnly || first?.kind !== 'return' || !first.value)
    return undefined;
  const value = asInitialiser(first.value, start, type);
  const list = value.kind === 'newArray' ? value.list : undefined;
  const isLiteral =
    list?.kind === 'list' &&
    list.elements.every(
      (element) => (element.kind === 'unary' ? element.operand : element).kind === 'literal',
    );
  return isLiteral
    ? { kind: 'variable', ...withModifiers(start, ['readonly'], name), type, name, value }
    : undefined;
}

/** property = name ("=>" expression ";" | "{" accessor accessor? "}" ("=" initialiser ";")?), after the type */
export function property(
  cursor: Cursor,
  start: Preamble,
  type: TypeSyntax,
): (VariableSyntax | FunctionSyntax)[] {
  allowModifiers(cursor, start, 'a property', ['public', 'private', 'static', 'readonly']);
  const name = cursor.advance();
  const [getter, setter] = accessors(cursor, name);
  if (getter.body === undefined) {
    const value = cursor.accept('=') ? asInitialiser(initialiser(cursor), start, type) : undefined;
    if (value) cursor.endStatement();
    return [{ kind: 'variable', ...withModifiers(start, limitsOf(setter), name), type, name, value }];
  }
  const table = setter ? undefined : tableOf(start, type, name, getter.body);
  if (table) return [table];
  const { location } = name;
  const method = (word: 'get' | 'set', own: Accessor): Omit<FunctionSyntax, 'result' | 'parameters'> => ({
    kind: 'function',
    ...withModifiers(start, [...own.modifiers.keys()], name),
    attributes: [...start.attributes, ...own.attributes],
    name: { text: accessorName(word, name.text), location },
    body: own.body ?? [],
  });
  const get: FunctionSyntax = { ...method('get', getter), result: type, parameters: [] };
  if (setter === undefined) return [get];
  const given: VariableSyntax = {
    kind: 'variable',
    doc: undefined,
    attributes: [],
    modifiers: new Map(),
    type,
    name: { text: 'value', location },
    value: undefined,
  };
  const result: TypeSyntax = { name: { text: 'void', location }, dimensions: [] };
  return [get, { ...method('set', setter), result, parameters: [given] }];
}
