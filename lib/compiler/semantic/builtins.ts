// The built-in functions. `text.contains(part)` is `contains(text, part)`.

import type { SourceLocation } from '../../errors';
import { abandon } from '../diagnostics/reporter';
import type { ExpressionSyntax, Name } from '../syntax/nodes';
import { builtin, compare, constant, declare, integer, lengthOf, local, sequence } from '../tree/build';
import { BUILTINS, type BuiltinName, type Signature } from '../tree/builtins';
import type { Expression, Variable } from '../tree/nodes';
import { type ArrayType, CHAR, DOUBLE, FLOAT, INT, STRING, sameType, type Type, VOID } from '../tree/types';
import { wrongCount } from './calls';
import type { Context } from './context';
import {
  arithmeticType,
  cast,
  coerce,
  convert,
  isNumeric,
  isWhole,
  MIXED_SIGNS,
  printable,
  quoted,
  startOf,
  toText,
  typeAmong,
} from './conversions';
import { checkValue, requireConstant } from './expressions';

/** The number of arguments, and what makes the call's node from them. */
type Rule = readonly [
  count: number,
  make: (context: Context, args: Expression[], at: SourceLocation) => Expression,
];

function expected({ reporter }: Context, what: string, value: Expression): never {
  return reporter.fail(startOf(value), `expected ${what}, but found ${quoted(value.type)}`);
}

function numberOf(context: Context, value: Expression): Expression {
  return isNumeric(value.type) ? value : expected(context, 'a number', value);
}

function arrayTypeOf(context: Context, value: Expression): ArrayType {
  return value.type.kind === 'array' ? value.type : expected(context, 'an array', value);
}

export function lengthOfValue(context: Context, value: Expression): Expression {
  if (value.type.kind === 'array') return lengthOf(value, 0);
  if (value.type !== STRING) expected(context, 'an array or a string', value);
  return builtin('stringLength', INT, [value], value.location);
}

/** The arguments of `name`, converted to the types that the table of built-ins gives. */
function typed(context: Context, name: BuiltinName, args: Expression[], at: SourceLocation): Expression {
  const { parameters, result }: Signature = BUILTINS[name];
  let shared: Type = VOID;
  const values = context.reporter.each(args, (value, i) => {
    const wanted = parameters[i];
    if (typeof wanted === 'object') return coerce(context, value, wanted);
    return numberOf(context, value);
  });
  if (parameters[0] === 'real') shared = values[0].type === FLOAT ? FLOAT : DOUBLE;
  if (parameters[0] === 'number') {
    const types = values.map(({ type }) => quoted(type)).join(' and ');
    shared = arithmeticType(values) ?? context.reporter.fail(at, `the arguments are ${types}`, MIXED_SIGNS);
  }
  const converted = values.map((value, i) =>
    typeof parameters[i] === 'object' ? value : convert(value, shared),
  );
  const node = builtin(name, typeof result === 'string' ? shared : result, converted, at);
  return parameters[0] === 'number' ? convert(node, typeAmong(context, values) ?? shared) : node;
}

const plain = (name: BuiltinName): Rule => [
  BUILTINS[name].parameters.length,
  (context, args, at) => typed(context, name, args, at),
];

/** The source's own give an `int`. */
const rounding = (name: BuiltinName): Rule => [
  1,
  (context, [value], at) =>
    convert(isWhole(numberOf(context, value).type) ? value : typed(context, name, [value], at), INT),
];

const parsing = (name: BuiltinName, parsed: Type, result: Type): Rule => [
  1,
  (context, [value], at) =>
    value.type === STRING
      ? convert(builtin(name, parsed, [value], at), result)
      : cast(context, value, result, at),
];

const indexOf: Rule[1] = (context, [text, part], at) => {
  const sought = part.type === CHAR ? toText(context, part) : part;
  return typed(context, 'indexOf', [text, sought], at);
};

/** The public compiler's `string_length` takes null for empty. */
const lengthOrZero: Rule[1] = (context, [value], at) => {
  const text: Variable = { name: 'text', type: STRING };
  const condition = compare('==', local(text, at), constant(STRING, null, at));
  const whenFalse = lengthOfValue(context, local(text, at));
  return sequence([declare(text, coerce(context, value, STRING), at)], {
    kind: 'conditional',
    type: INT,
    condition,
    whenTrue: integer(0, at),
    whenFalse,
    location: at,
  });
};

const getLength: Rule[1] = (context, [array, which]) => {
  const rank = arrayTypeOf(context, array).shape.length;
  const dimension = Number(requireConstant(context, coerce(context, which, INT), 'the dimension').value);
  if (dimension < 0 || dimension >= rank) {
    context.reporter.fail(
      which.location,
      `${quoted(array.type)} has no dimension ${dimension}`,
      'they count from 0',
    );
  }
  return lengthOf(array, dimension);
};

const copy: Rule[1] = (context, [source, target], at) => {
  const { element } = arrayTypeOf(context, source);
  if (!sameType(element, arrayTypeOf(context, target).element))
    expected(context, `an array of ${quoted(element)}`, target);
  return builtin('copy', VOID, [source, target], at);
};

const fill: Rule[1] = (context, [array, value], at) =>
  builtin('fill', VOID, [array, coerce(context, value, arrayTypeOf(context, array).element)], at);

const clear: Rule[1] = (context, [array], at) => {
  arrayTypeOf(context, array);
  return builtin('clear', VOID, [array], at);
};

const PRINT: Rule = [1, (context, [value], at) => builtin('print', VOID, [printable(context, value)], at)];
const TO_STRING: Rule = [1, (context, [value]) => toText(context, value)];
const READ_INT: Rule = [
  0,
  (_, __, at) => builtin('parseInt', INT, [builtin('readLine', STRING, [], at)], at),
];

const FUNCTIONS: ReadonlyMap<string, Rule> = new Map<string, Rule>(
  Object.entries<Rule>({
    print: PRINT,
    print_line: PRINT,
    serial_print: PRINT,
    print_int: PRINT,
    print_float: PRINT,
    PrintLine: PRINT,
    PrintInt: PRINT,
    read_line: plain('readLine'),
    read_int: READ_INT,
    getUserInput: READ_INT,
    abs: plain('abs'),
    min: plain('min'),
    max: plain('max'),
    pow: plain('pow'),
    abs_diff: plain('absDiff'),
    sqrt: plain('sqrt'),
    exp: plain('exp'),
    log: plain('log'),
    sin: plain('sin'),
    cos: plain('cos'),
    floor: rounding('floor'),
    ceil: rounding('ceil'),
    round: rounding('round'),
    length: [1, (context, [value]) => lengthOfValue(context, value)],
    string_length: [1, lengthOrZero],
    fill: [2, fill],
    clear: [1, clear],
    copy: [2, copy],
    substring: plain('substring'),
    char_at: plain('charAt'),
    index_of: [2, indexOf],
    contains: [2, (context, args, at) => compare('>=', indexOf(context, args, at), integer(0, at))],
    to_upper: plain('toUpper'),
    to_lower: plain('toLower'),
    to_string: TO_STRING,
    ToString: TO_STRING,
    to_int: parsing('parseInt', INT, INT),
    to_float: parsing('parseDouble', DOUBLE, FLOAT),
    to_double: parsing('parseDouble', DOUBLE, DOUBLE),
  }),
);

const ONLY_METHODS: ReadonlyMap<string, Rule> = new Map([['GetLength', [2, getLength]]]);

/** What can be called as a method, by the type of the receiver. */
export const BUILTIN_METHODS: Readonly<Record<'array' | 'string' | 'other', readonly string[]>> = {
  array: ['length', 'GetLength'],
  string: ['length', 'substring', 'char_at', 'index_of', 'contains', 'to_upper', 'to_lower', 'ToString'],
  other: ['ToString'],
};

export const isBuiltin = (name: string): boolean => FUNCTIONS.has(name);
export const builtinNames = (): Iterable<string> => FUNCTIONS.keys();

export function callBuiltin(
  context: Context,
  name: Name,
  syntax: readonly ExpressionSyntax[],
  receiver: Expression | undefined,
): Expression {
  const rule = FUNCTIONS.get(name.text) ?? ONLY_METHODS.get(name.text) ?? abandon();
  const [count, make] = rule;
  const args = context.reporter.each(syntax, (argument) => checkValue(context, argument));
  if (rule === PRINT && args.length === 0) args.push(constant(STRING, '', name.location));
  const wanted = receiver ? count - 1 : count;
  if (args.length !== wanted) {
    wrongCount(context, name, wanted, args.length, rule === PRINT ? "join the parts with '+'" : undefined);
  }
  return make(context, receiver ? [receiver, ...args] : args, receiver ? startOf(receiver) : name.location);
}
