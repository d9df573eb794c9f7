// Properties with accessors of their own, and object initialisers.

import type { ExpressionOf, ExpressionSyntax, Name } from '../syntax/nodes';
import { accessorName, propertyOf } from '../syntax/properties';
import { declare, evaluate, local, sequence } from '../tree/build';
import type { Call, Expression, Place, Statement, Variable } from '../tree/nodes';
import { spell } from '../tree/spell';
import { VOID } from '../tree/types';
import { checkAssignment, isInTemporary, whyFrozen } from './assignments';
import { callMethod } from './calls';
import type { Context } from './context';
import { checkVisible } from './names';
import { definitionOf } from './overloads';
import type { Members } from './symbols';
import { type Held, hold } from './tuples';

export const hasProperty = ({ functions }: Members, name: string): boolean =>
  functions.has(accessorName('get', name));

export function getProperty(
  context: Context,
  { functions }: Members,
  name: Name,
  instance: Expression | undefined,
): Expression {
  return callMethod(
    context,
    functions.get(accessorName('get', name.text)) ?? [],
    { name, args: [] },
    instance,
  );
}

export const isProperty = (value: Expression): value is Call =>
  value.kind === 'call' && propertyOf(value.callee.name) !== undefined;

/** A struct is changed where it lies, so it is held by reference. */
function holdReceiver(context: Context, receiver: Expression, body: Statement[]): Held {
  const { type, location } = receiver;
  if (type.kind !== 'struct') return hold(receiver, body);
  const reason = isInTemporary(receiver) ? 'this struct is a temporary copy' : whyFrozen(context, receiver);
  if (reason) context.reporter.fail(location, `${reason}, so it cannot be changed`);
  const variable: Variable = { name: spell(receiver), type, passing: 'ref' };
  body.push({ kind: 'bind', variable, value: receiver });
  return () => local(variable, location);
}

/** Applies `change` to a variable that stands in for the property, and hands that to the setter. */
export function setProperty(
  context: Context,
  get: Call,
  reads: boolean,
  change: (standIn: Place) => Expression,
): Expression {
  const { callee, type, location } = get;
  const text = propertyOf(callee.name) as string;
  const owner = callee.owner && context.symbols.recordOf(callee.owner);
  const [setter] =
    owner?.functions.get(accessorName('set', text)) ??
    context.reporter.fail(location, `'${text}' has no 'set', so it cannot be changed`);
  checkVisible(context, setter, { text, location });
  const body: Statement[] = [];
  const receiver = get.receiver && holdReceiver(context, get.receiver, body);
  const variable: Variable = { name: text, type };
  if (type.kind === 'array')
    body.push({ kind: 'bind', variable, value: { kind: 'constant', type, value: null, location } });
  else body.push(declare(variable, reads ? { ...get, receiver: receiver?.() } : undefined, location));
  const result = hold(change(local(variable, location)), body);
  const args = [local(variable, location)];
  body.push(
    evaluate({
      kind: 'call',
      type: VOID,
      callee: definitionOf(setter),
      receiver: receiver?.(),
      args,
      location,
    }),
  );
  return sequence(body, result());
}

/** `made`, after the assignments of `{ X = 1 }`. */
export function withMembers(
  context: Context,
  made: Expression,
  { members, location }: ExpressionOf<'new'>,
): Expression {
  if (members === undefined) return made;
  const variable: Variable = { name: 'the new object', type: made.type };
  const head: ExpressionSyntax = { kind: 'name', text: variable.name, location };
  context.symbols.beingInitialised.add(variable);
  const stores = context.scoped(() => {
    context.scope.set(variable.name, { kind: 'local', variable });
    return context.reporter.each(members, ({ name, value }) => {
      const at = name.location;
      const target: ExpressionSyntax = {
        kind: 'postfix',
        head,
        suffixes: [{ kind: 'member', name }],
        location: at,
      };
      const operator: Name = { text: '=', location: at };
      return evaluate(checkAssignment(context, { kind: 'assign', operator, target, value, location: at }));
    });
  });
  return sequence([declare(variable, made, location), ...stores], local(variable, location));
}
