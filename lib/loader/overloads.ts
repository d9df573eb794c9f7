// One function for all the overloads of a name. It only chooses: the one that is chosen checks its arguments anew.

import { describeValue } from '../argument-errors';
import { ArgumentError } from '../errors';
import { kindOf, lengthOf } from '../memory/bytes';
import { regionOf } from '../memory/region';
import type { Parameter, ValueType } from '../object/manifest';
import { arrayKindsOf, INTEGERS, SCALAR_TYPES } from '../scalar-types';
import { isUntyped, spell as spellArray } from './arguments';
import type { AnyKernel } from './callee';
import { type InstanceType, instanceAddress } from './instance';
import { codePointOf, fitsInteger } from './scalars';
import { fewestOf, isOptional, isPlainObject, looksLike } from './signatures';

export interface Overload {
  readonly parameters: readonly Parameter[];
  readonly kernel: AnyKernel;
}

/** How far an argument is from what a parameter takes most naturally. */
type Distance = number;

const REFUSED: Distance = Number.POSITIVE_INFINITY;
/** More than any scalars add up to, so that arrays decide first. */
const OTHER_ARRAY: Distance = 2 ** 20;

const distance = (fits: boolean, value: Distance = 0): Distance => (fits ? value : REFUSED);

// A number is a double whatever its value, so that 2 and 2.5 reach the same overload.
function valueDistance(type: ValueType, value: unknown): Distance {
  if (typeof type === 'object') {
    if (!looksLike(type, value)) return REFUSED;
    const { positional, parts } = type;
    const unused = positional ? 0 : Math.max(0, Object.keys(value).length - parts.length);
    return parts.reduce(
      (sum, part, i) => sum + valueDistance(part.type, value[positional ? i : part.name]),
      8 * unused,
    );
  }
  switch (type) {
    case 'string':
      return distance(typeof value === 'string' || value === null);
    case 'char':
      return distance(codePointOf(value) !== undefined, 1);
    case 'bool':
      return distance(typeof value === 'boolean');
    case 'double':
    case 'float':
      return distance(typeof value === 'number', type === 'double' ? 0 : 1);
    default:
      return distance(fitsInteger(type, value), 2 + Math.log2(64 / INTEGERS[type].bits));
  }
}

function arrayDistance({ type, shape }: Extract<Parameter, { kind: 'array' }>, value: unknown): Distance {
  if (isUntyped(value)) return distance(type === 'byte' && (shape.length === 1 || !shape.includes(null)));
  const region = regionOf(value);
  const kind = region ? SCALAR_TYPES[region.type].array.name : kindOf(value);
  if (!arrayKindsOf(type).includes(kind as string)) return REFUSED;
  const isTwin = region ? region.type !== type : type === 'bool';
  const base = isTwin ? OTHER_ARRAY : 0;
  const given = region?.shape ?? [lengthOf(value as ArrayBufferView)];
  if (given.length === shape.length) {
    const fits = shape.every((length, i) => length === null || length === given[i]);
    return distance(fits, base + (shape.includes(null) ? 1 : 0));
  }
  const product = (lengths: readonly (number | null)[]): number =>
    lengths.reduce<number>((total, length) => total * (length ?? Number.NaN), 1);
  const isFlat = shape.length === 1 || given.length === 1;
  return distance(
    isFlat && (product(shape) === product(given) || (shape.length === 1 && shape[0] === null)),
    base + OTHER_ARRAY,
  );
}

function spell(parameter: Parameter): string {
  const { kind, name } = parameter;
  if (kind === 'array' || kind === 'records') return `${spellArray(parameter.type, parameter.shape)} ${name}`;
  return `${kind === 'struct' ? parameter.type.name : parameter.type} ${name}${isOptional(parameter) ? '?' : ''}`;
}

/** An argument whose class of typed array alone tells the candidates apart. */
interface ShortCut {
  readonly position: number;
  readonly byKind: ReadonlyMap<string | undefined, Overload>;
}

function shortCutOf(candidates: readonly Overload[], count: number): ShortCut | undefined {
  for (let position = 0; position < count; position++) {
    const kinds = candidates.map(({ parameters: { [position]: it } }) =>
      it.kind === 'array' ? arrayKindsOf(it.type) : [],
    );
    const pairs = kinds.flatMap((own, i) => own.map((kind) => [kind, candidates[i]] as const));
    const byKind = new Map(pairs);
    if (byKind.size === pairs.length && kinds.every((own) => own.length > 0)) return { position, byKind };
  }
  return undefined;
}

/** A function that calls whichever of `overloads` suits its arguments best, and the first of equals. */
export function overloaded(
  label: string,
  overloads: readonly Overload[],
  classes: ReadonlyMap<string, InstanceType>,
): AnyKernel {
  function argumentDistance(parameter: Parameter, value: unknown): Distance {
    if (value === undefined) return distance(isOptional(parameter));
    if (value === null)
      return distance(parameter.kind !== 'struct' && 'default' in parameter && parameter.default === null);
    switch (parameter.kind) {
      case 'scalar':
      case 'struct':
        return valueDistance(parameter.type, value);
      case 'instance':
        return distance(instanceAddress(value, classes.get(parameter.type) as InstanceType) !== 0);
      case 'array':
        return arrayDistance(parameter, value);
      case 'records':
        return distance(
          isUntyped(value) || kindOf(value) !== undefined || regionOf(value) !== undefined,
          3 * OTHER_ARRAY,
        );
    }
  }

  const most = Math.max(...overloads.map(({ parameters }) => parameters.length));
  const byCount = Array.from({ length: most + 1 }, (_, count) =>
    overloads.filter(({ parameters }) => count >= fewestOf(parameters) && count <= parameters.length),
  );
  const shortCuts = byCount.map(shortCutOf);
  const taking = (count: number): Overload[] => (count <= most ? byCount[count] : []);

  function nearest(candidates: readonly Overload[], args: readonly unknown[]): Overload | undefined {
    let best: Overload | undefined;
    let least = REFUSED;
    for (const candidate of candidates) {
      const { parameters } = candidate;
      let sum = parameters.length > args.length ? 0.5 : 0;
      for (let i = 0; i < args.length && sum < least; i++) sum += argumentDistance(parameters[i], args[i]);
      if (sum >= least) continue;
      best = candidate;
      least = sum;
    }
    return best;
  }

  // A lone candidate can say best what is wrong with its arguments.
  function choose(args: readonly unknown[]): Overload {
    const candidates = taking(args.length);
    if (candidates.length === 1) return candidates[0];
    const shortCut = candidates.length > 0 ? shortCuts[args.length] : undefined;
    const chosen = shortCut?.byKind.get(kindOf(args[shortCut.position])) ?? nearest(candidates, args);
    if (chosen !== undefined) return chosen;
    const known = overloads.map(({ parameters }) => `(${parameters.map(spell).join(', ')})`);
    throw new ArgumentError(
      `no overload of ${label} takes (${args.map(describeValue).join(', ')}). It takes ${known.join(' or ')}`,
    );
  }

  function kernel(this: unknown, ...args: unknown[]): unknown {
    return choose(args).kernel.apply(this, args);
  }
  kernel.async = async function (this: unknown, ...args: unknown[]): Promise<unknown> {
    const whole = nearest(taking(args.length), args);
    const last = args.at(-1);
    const endsInOptions =
      whole === undefined && args.length > 0 && (last === undefined || isPlainObject(last));
    const given = endsInOptions ? args.slice(0, -1) : args;
    const chosen = whole ?? choose(given);
    const padded = chosen.parameters.map((_, i) => given[i]);
    return await chosen.kernel.async.call(this, ...padded, endsInOptions ? last : undefined);
  };
  return kernel;
}
