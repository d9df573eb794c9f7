// Parameters that are not one argument each: structs, which become their fields, and those with a default. Getters
// and proxies run here, to the end, before anything looks at the memory of an array.

import { badArgument } from '../argument-errors';
import type { Parameter, ScalarName, StructType, ValueType } from '../object/manifest';
import { isIntegerName } from '../scalar-types';
import { wrongArity } from './arguments';
import type { AnyKernel, Callable } from './callee';
import { generate, literalOf, namedFunctionText } from './naming';

type FlatParameter = Exclude<Parameter, { kind: 'struct' }>;

const keyOf = ({ positional, parts }: StructType, position: number): string | number =>
  positional ? position : parts[position].name;

const pathOf = (name: string, { positional, parts }: StructType, position: number): string =>
  positional ? `${name}[${position}]` : `${name}.${parts[position].name}`;

// A string in a struct may be null, so that every result can be passed back.
function scalarsOf(name: string, type: ValueType): FlatParameter[] {
  if (typeof type === 'string')
    return [{ kind: 'scalar', name, type, ...(type === 'string' && { default: null }) }];
  return type.parts.flatMap((part, i) => scalarsOf(pathOf(name, type, i), part.type));
}

/** The parameters with each struct replaced by its fields, under names such as `box.min.x`. */
export function flatten(parameters: readonly Parameter[]): FlatParameter[] {
  return parameters.flatMap((it) => (it.kind === 'struct' ? scalarsOf(it.name, it.type) : it));
}

export const isOptional = (parameter: Parameter): boolean =>
  parameter.kind !== 'array' && parameter.kind !== 'records' && parameter.default !== undefined;

export const fewestOf = (parameters: readonly Parameter[]): number =>
  parameters.findLastIndex((parameter) => !isOptional(parameter)) + 1;

function scalarFrom(type: ScalarName, text: string): unknown {
  if (type === 'string') return text;
  if (type === 'bool') return text === 'true';
  const number = Number(text);
  // The source may cast any number to a `char`, but no string stands for most. The caller must then give one.
  if (type === 'char') return number <= 0x10ffff ? String.fromCodePoint(number) : undefined;
  return isIntegerName(type) && !Number.isSafeInteger(number) ? BigInt(text) : number;
}

function zeroOf(type: ValueType): unknown {
  if (typeof type === 'string') return type === 'string' ? null : scalarFrom(type, '0');
  const entries = type.parts.map((part) => [part.name, zeroOf(part.type)]);
  return type.positional ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function defaultOf(parameter: Parameter): unknown {
  if (!isOptional(parameter)) return undefined;
  if (parameter.kind === 'struct') return zeroOf(parameter.type);
  return parameter.kind === 'scalar' && typeof parameter.default === 'string'
    ? scalarFrom(parameter.type, parameter.default)
    : null;
}

/** Whether `value` has the outward form of a struct, whatever is in it. */
export function looksLike(
  { positional, parts }: StructType,
  value: unknown,
): value is Record<string, unknown> {
  if (positional) return Array.isArray(value) && value.length === parts.length;
  return typeof value === 'object' && value !== null;
}

/** Whether it is an object as a literal makes it, in any realm. */
export function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function wrongStruct(name: string, type: StructType, value: unknown): Error {
  const { positional, parts } = type;
  const form = positional
    ? `an array of ${parts.length} values`
    : `an object { ${parts.map((part) => part.name).join(', ')} }`;
  return badArgument(name, `${form} (${type.name})`, value);
}

function spreadValue(name: string, type: ValueType, value: unknown, list: unknown[]): void {
  if (typeof type === 'string') list.push(value);
  else if (!looksLike(type, value)) throw wrongStruct(name, type, value);
  else
    for (const [i, part] of type.parts.entries())
      spreadValue(pathOf(name, type, i), part.type, value[keyOf(type, i)], list);
}

/** Turns the arguments of a call into those of `flatten(parameters)`. Each field is read once. */
function spreaderOf(
  label: string,
  parameters: readonly Parameter[],
): (args: readonly unknown[]) => unknown[] {
  const fewest = fewestOf(parameters);
  const defaults = parameters.map(defaultOf);
  return (args) => {
    if (args.length < fewest || args.length > parameters.length)
      throw wrongArity(label, parameters, args.length, fewest);
    const list: unknown[] = [];
    for (const [i, parameter] of parameters.entries()) {
      const value = i < args.length && args[i] !== undefined ? args[i] : defaults[i];
      if (parameter.kind === 'struct') spreadValue(parameter.name, parameter.type, value, list);
      else list.push(value);
    }
    return list;
  };
}

/** Does what `spreaderOf` does, without a list, and calls `kernel`. Undefined where no code may be generated. */
function quickAdapter(
  label: string,
  parameters: readonly Parameter[],
  kernel: Callable,
): Callable | undefined {
  const fewest = fewestOf(parameters);
  const lines: string[] = [];
  const structs: [string, StructType][] = [];
  const read = (variable: string, name: string, type: ValueType): string[] => {
    if (typeof type === 'string') return [variable];
    const misfit = type.positional
      ? `!isArray(${variable}) || ${variable}.length !== ${type.parts.length}`
      : `typeof ${variable} !== 'object' || ${variable} === null`;
    lines.push(
      `if (${misfit}) throw wrongStruct(...structs[${structs.push([name, type]) - 1}], ${variable});`,
    );
    return type.parts.flatMap((part, i) => {
      lines.push(`const ${variable}_${i} = ${variable}[${literalOf(keyOf(type, i))}];`);
      return read(`${variable}_${i}`, pathOf(name, type, i), part.type);
    });
  };
  const flat = parameters.flatMap((parameter, i) => {
    if (isOptional(parameter)) lines.push(`if (a${i} === undefined) a${i} = defaults[${i}];`);
    return parameter.kind === 'struct' ? read(`a${i}`, parameter.name, parameter.type) : `a${i}`;
  });
  const body = `
    if (arguments.length < ${fewest} || arguments.length > ${parameters.length}) throw wrongCount(arguments.length);
    ${lines.join('\n')}
    return kernel.call(${['this', ...flat]});`;
  const adapter = namedFunctionText(label, parameters.map((_, i) => `a${i}`).join(), body);
  const wrongCount = (count: number): Error => wrongArity(label, parameters, count, fewest);
  const given = {
    kernel,
    structs,
    wrongStruct,
    wrongCount,
    isArray: Array.isArray,
    defaults: parameters.map(defaultOf),
  };
  return generate<Callable>('given', `const { ${Object.keys(given)} } = given; return ${adapter};`)?.(given);
}

/** Whether the last argument of an asynchronous call is its options. They may follow any number of optional ones. */
function endsInOptions(parameters: readonly Parameter[], args: readonly unknown[]): boolean {
  if (args.length > parameters.length) return args.length === parameters.length + 1;
  const [parameter, last] = [parameters[args.length - 1], args.at(-1)];
  if (args.length <= fewestOf(parameters) || !isPlainObject(last) || parameter.kind !== 'struct')
    return args.length > fewestOf(parameters) && isPlainObject(last);
  return parameter.type.positional || !parameter.type.parts.some(({ name }) => name in last);
}

/** A function with these parameters, given one that takes `flatten(parameters)`. */
export function adapted(label: string, parameters: readonly Parameter[], kernel: AnyKernel): AnyKernel {
  if (!parameters.some((parameter) => parameter.kind === 'struct' || isOptional(parameter))) return kernel;
  const spread = spreaderOf(label, parameters);
  const adapter =
    quickAdapter(label, parameters, kernel) ??
    function (this: unknown, ...args: unknown[]): unknown {
      return kernel.apply(this, spread(args));
    };
  return Object.assign(adapter, {
    async async(this: unknown, ...args: unknown[]): Promise<unknown> {
      const options = endsInOptions(parameters, args) ? args.pop() : undefined;
      return await kernel.async.call(this, ...spread(args), options);
    },
  });
}
