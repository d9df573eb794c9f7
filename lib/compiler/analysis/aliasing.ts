// Which stores can change what a load reads. Arguments may overlap, whatever their element types.

import { targetOf } from '../tree/ir/effects';
import type { Expression, Place, Statement, Value } from '../tree/ir/nodes';
import { isThroughReference } from '../tree/ir/references';
import type { Global } from '../tree/nodes';
import { elementOf, sameType } from '../tree/types';

/** The global or the variable in whose memory an address lies. An object's is its reference. */
export function rootOf(address: Value | Expression): Value | Global {
  // A chain of slices may be longer than the stack is deep.
  let part = address;
  while ('operator' in part && part.operator !== 'select') {
    if (part.operator === 'global') return part.detail as Global;
    part = part.operands[0];
  }
  return part as Value;
}

const isGlobal = (root: Value | Global): root is Global => 'isConstant' in root;
const hasRole = (root: Value | Global, ...roles: string[]): boolean =>
  'role' in root && roles.includes(root.role);

export const isReadOnly = (address: Value | Expression): boolean => {
  const root = rootOf(address);
  return isGlobal(root) && root.isConstant;
};

/** Whether two addresses may lie in the same memory. */
export function mayAlias(first: Value | Expression, second: Value | Expression): boolean {
  const [a, b] = [rootOf(first), rootOf(second)];
  if (a === b) return true;
  if (isGlobal(a) && isGlobal(b)) return false;
  // Storage is younger than every argument.
  const isOlderOrOwn = (root: Value | Global): boolean =>
    isGlobal(root) || hasRole(root, 'parameter', 'self', 'storage');
  return !(isOlderOrOwn(a) && isOlderOrOwn(b) && (hasRole(a, 'storage') || hasRole(b, 'storage')));
}

export const isNamed = ({ operator }: Place): boolean => operator === 'field' || operator === 'global';

/** Whether the statement itself, and not a procedure that it calls, may change what `place` holds. */
export function mayOverwrite(statement: Statement, place: Place): boolean {
  if (isReadOnly(place)) return false;
  if (statement.kind === 'store') {
    if (isThroughReference(place) || isThroughReference(statement.place)) {
      const isBetweenViews = !isNamed(place) && !isNamed(statement.place);
      return (
        (isBetweenViews || sameType(place.type, statement.place.type)) && mayAlias(statement.place, place)
      );
    }
    // No other view reaches a field that is no array.
    if (isNamed(place) || isNamed(statement.place)) return place.detail === statement.place.detail;
    return mayAlias(statement.place, place);
  }
  const target = statement.kind === 'effect' ? targetOf(statement) : undefined;
  if (target === undefined || place.operator === 'global') return false;
  const reachesFields = elementOf(target.type).kind === 'struct' && place.operands[0].type.kind === 'struct';
  return (reachesFields || place.operator !== 'field') && mayAlias(target, place);
}
