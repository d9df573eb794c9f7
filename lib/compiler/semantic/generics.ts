// Generic functions. Each list of type arguments makes an instance, which is checked and compiled as any function is.

import { MAX_INSTANCE_DEPTH, MAX_INSTANCES, MAX_NAME_LENGTH } from '../source/limits';
import type { CallSyntax, FunctionSyntax, Name } from '../syntax/nodes';
import { type Type, typeName } from '../tree/types';
import type { Context } from './context';
import { quoted } from './conversions';
import { checkLateSignature } from './deferred';
import { boundsOn, satisfying } from './inference';
import { type Argument, takesCount } from './overloads';
import type { FunctionSymbol } from './symbols';
import { resolveType } from './type-names';

/** Whether this is a generic function as it is declared, which has no definition of its own. */
export const isGeneric = ({ syntax, instance }: FunctionSymbol): boolean =>
  syntax.typeParameters !== undefined && instance === undefined;

export function spellGeneric({ name, typeParameters = [], parameters }: FunctionSyntax): string {
  const list = parameters.map(
    ({ type, name }) => `${type.name.text}${'[]'.repeat(type.dimensions.length)} ${name.text}`,
  );
  return `'${name.text}<${typeParameters.map(({ text }) => text).join(', ')}>(${list.join(', ')})'`;
}

/** Of two functions whose parameters have the same types, the one that says more about them is the better. */
export function specificityOf({ syntax: { typeParameters, parameters } }: FunctionSymbol): number {
  if (typeParameters === undefined) return Infinity;
  const isSpelt = (name: Name): boolean => !typeParameters.some(({ text }) => text === name.text);
  return parameters.reduce((sum, { type }) => sum + type.dimensions.length + Number(isSpelt(type.name)), 0);
}

/** An integer type is copied, so that a value of type `T` can be told from one whose type is spelt out. */
const ownCopy = (type: Type): Type => (type.kind === 'integer' && type.bits < 64 ? { ...type } : type);

function instantiate(
  context: Context,
  generic: FunctionSymbol,
  types: readonly Type[],
  at: Name,
): FunctionSymbol {
  const { symbols, reporter } = context;
  const { name, typeParameters = [] } = generic.syntax;
  const list = types.map(typeName).join(', ');
  const key = list.replace(/\b(u?)long\b/g, '$1int');
  const instances = symbols.instances.get(generic) ?? new Map<string, FunctionSymbol>();
  symbols.instances.set(generic, instances);
  const known = instances.get(key);
  if (known) return known;

  const depth = (context.instance?.depth ?? 0) + 1;
  if (depth > MAX_INSTANCE_DEPTH || list.length > 2 * MAX_NAME_LENGTH) {
    const suggestion = 'a generic function must not call itself with ever larger types';
    reporter.fail(at.location, `the instances of '${name.text}' are nested too deeply`, suggestion);
  }
  if (++symbols.instanceCount > MAX_INSTANCES) {
    reporter.fail(at.location, `the generic functions have more than ${MAX_INSTANCES} instances`);
  }
  const own = typeParameters.map(({ text }, i): [string, Type] => [text, ownCopy(types[i])]);
  const symbol: FunctionSymbol = {
    ...generic,
    instance: {
      name: `${name.text}<${list}>`,
      types: new Map([...(generic.enclosing?.instance?.types ?? []), ...own]),
      depth,
      location: at.location,
    },
  };
  instances.set(key, symbol);
  checkLateSignature(symbols, symbol);
  return symbol;
}

/** Undefined if the arguments do not settle a type parameter. That is an error if `isAlone`. */
function infer(
  { reporter }: Context,
  generic: FunctionSymbol,
  name: Name,
  args: readonly Argument[],
  isAlone: boolean,
): Type[] | undefined {
  const types: Type[] = [];
  for (const { text } of generic.syntax.typeParameters ?? []) {
    const bounds = boundsOn(text, generic, args);
    const type = satisfying(bounds);
    if (type === undefined) {
      if (!isAlone) return undefined;
      const found = [...new Set(bounds.map((bound) => quoted(bound.type)))].join(' or ');
      const reason = found ? `it could be ${found}` : 'no argument tells it';
      const suggestion = `name the types between '<' and '>' after '${name.text}'`;
      reporter.fail(name.location, `'${text}' of '${name.text}' cannot be inferred: ${reason}`, suggestion);
    }
    types.push(type as Type);
  }
  return types;
}

/** The overloads, with an instance in place of each generic one that this call can make an instance of. */
export function withInstances(
  context: Context,
  overloads: readonly FunctionSymbol[],
  { name, typeArguments }: Omit<CallSyntax, 'args'>,
  args: readonly Argument[],
): FunctionSymbol[] {
  const given = typeArguments && context.reporter.each(typeArguments, (type) => resolveType(context, type));
  const matching = overloads.filter(({ syntax }) => !given || syntax.typeParameters?.length === given.length);
  if (matching.length === 0) {
    const count = overloads.find(isGeneric)?.syntax.typeParameters?.length;
    const takes = `takes ${count} type argument${count === 1 ? '' : 's'}, but got ${given?.length}`;
    context.reporter.fail(name.location, `'${name.text}' ${count ? takes : 'is not generic'}`);
  }
  return matching.map((symbol) => {
    if (!isGeneric(symbol) || !takesCount(symbol, args.length)) return symbol;
    const types = given ?? infer(context, symbol, name, args, matching.length === 1);
    return types ? instantiate(context, symbol, types, name) : symbol;
  });
}
