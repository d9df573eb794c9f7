// Which scalars must lie in memory for the sake of references, and which references need not be followed.

import { calleeOf } from '../../tree/calls';
import type { Expression, FunctionDefinition, Variable } from '../../tree/nodes';
import { isAggregate, type RecordType } from '../../tree/types';
import { walk } from '../../tree/walk';

export interface Sharing {
  /** The scalars and views that something refers to, each view with the struct that holds it. */
  readonly referred: ReadonlyMap<Variable, RecordType | undefined>;
  /**
   * The scalar parameters whose referent may be reached in another way during a call. Every other one refers to a
   * local of the caller, and to none that a second argument does. The callee works on a copy of such a one, and
   * writes that back when it returns. A trap ends the caller too, so nothing can tell.
   */
  readonly aliased: ReadonlySet<Variable>;
}

/** A view counts as a scalar. A struct is handled by its address anyway. */
export const isScalarReference = ({ passing, type, box }: Variable): boolean =>
  passing !== undefined && (!isAggregate(type) || box !== undefined);

/** Of a reference to a whole array, `written` tells only of the elements. */
export const isUnwritten = ({ passing, box, written }: Variable): boolean =>
  passing !== undefined && box === undefined && written === false;

export function findSharing(functions: readonly FunctionDefinition[]): Sharing {
  const referred = new Map<Variable, RecordType | undefined>();
  const aliased = new Set<Variable>();
  /** What each `ref` local refers to, which is no other `ref` local. */
  const referents = new Map<Variable, Expression>();
  /** The parameters to which each variable is passed. */
  const receivers = new Map<Variable, Variable[]>();

  function refer(node: Expression, box?: RecordType): Expression {
    const referent = (node.kind === 'local' && referents.get(node.variable)) || node;
    if (referent.kind === 'local') referred.set(referent.variable, box);
    return referent;
  }

  function pass({ parameters }: FunctionDefinition, args: readonly Expression[]): void {
    const taken = new Map<Variable, Variable>();
    for (const [i, parameter] of parameters.entries()) {
      if (!isScalarReference(parameter)) continue;
      const referent = refer(args[i], parameter.box);
      if (['global', 'field', 'index'].includes(referent.kind)) aliased.add(parameter);
      if (referent.kind !== 'local') continue;
      const { variable } = referent;
      const rival = taken.get(variable);
      if (rival) aliased.add(parameter).add(rival);
      taken.set(variable, parameter);
      const known = receivers.get(variable) ?? [];
      receivers.set(variable, known);
      known.push(parameter);
    }
  }

  for (const { body } of functions) {
    walk(body, (node) => {
      if (node.kind === 'bind' && isScalarReference(node.variable))
        referents.set(node.variable, refer(node.value));
      const callee = calleeOf(node);
      if (callee && 'args' in node) pass(callee, node.args);
    });
  }
  // Iterating a Set also visits what is added meanwhile.
  for (const parameter of aliased)
    for (const receiver of receivers.get(parameter) ?? []) aliased.add(receiver);
  return { referred, aliased };
}
