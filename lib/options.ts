import { badArgument } from './argument-errors';
import { ArgumentError } from './errors';

/**
 * Throws unless `options` is an object, not a list, with no keys but `known`, since a misspelt option would
 * silently do nothing. It may run the caller's code.
 */
export function checkOptions(
  options: unknown,
  known: readonly string[],
  name = 'options',
): asserts options is object {
  if (typeof options !== 'object' || options === null || Symbol.iterator in options) {
    throw badArgument(name, 'an object', options);
  }
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) throw new ArgumentError(`there is no option '${key}'. ${listing(known)}`);
  }
}

function listing(known: readonly string[]): string {
  if (known.length === 1) return `The only one is ${known[0]}`;
  return `The options are ${known.slice(0, -1).join(', ')} and ${known.at(-1)}`;
}
