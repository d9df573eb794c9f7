// `throw`, which ends the call. An exception is only a name and a text.

import type { SourceLocation } from '../../errors';
import type { ExpressionOf, ExpressionSyntax } from '../syntax/nodes';
import { builtin, constant, declare, evaluate, local, sequence } from '../tree/build';
import type { Expression, Statement, Variable } from '../tree/nodes';
import { STRING, VOID } from '../tree/types';
import type { Context } from './context';
import { toText } from './conversions';
import { isDefaultLiteral } from './defaults';
import { checkAs, checkValue } from './expressions';
import { binary } from './operators';

type Role = 'message' | 'parameter' | 'value';

/** What the arguments mean in .NET's constructors, for each number of them. */
const USUAL: readonly (readonly Role[])[] = [[], ['message'], ['message', 'parameter']];
const PARAMETER_FIRST: readonly (readonly Role[])[] = [[], ['parameter'], ['parameter', 'message']];
const CONSTRUCTORS: ReadonlyMap<string, readonly (readonly Role[])[]> = new Map([
  ['ArgumentNullException', PARAMETER_FIRST],
  ['ArgumentOutOfRangeException', [...PARAMETER_FIRST, ['parameter', 'value', 'message']]],
]);

export function thrown(exception: string, text: Expression, location: SourceLocation): Expression {
  return builtin('throw', VOID, [constant(STRING, exception, location), text], location);
}

function checkThrow(context: Context, { name, args, location }: ExpressionOf<'throw'>): Expression {
  const { reporter } = context;
  const forms = CONSTRUCTORS.get(name.text) ?? USUAL;
  const roles =
    forms.at(args.length) ??
    reporter.fail(
      name.location,
      `'${name.text}' takes at most ${forms.length - 1} arguments, but got ${args.length}`,
    );
  // The text has the arguments in another order than that in which they are evaluated.
  const before: Statement[] = [];
  const texts = reporter.each(args, (argument, i) => {
    const text =
      roles[i] === 'value'
        ? toText(context, checkValue(context, argument))
        : checkAs(context, argument, STRING);
    if (text.kind === 'constant') return text;
    const variable: Variable = { name: roles[i], type: STRING };
    before.push(declare(variable, text, location));
    return local(variable, location);
  });
  const [message, parameter, value]: (Expression | undefined)[] = (
    ['message', 'parameter', 'value'] as const
  ).map((role) => texts[roles.indexOf(role)]);
  const parts: (Expression | string)[] = message ? [message] : [];
  if (parameter)
    parts.push(
      message ? " (parameter '" : "(parameter '",
      parameter,
      ...(value ? ["' is ", value, ')'] : ["')"]),
    );
  const [first = constant(STRING, '', location), ...rest] = parts.map((part) =>
    typeof part === 'string' ? constant(STRING, part, location) : part,
  );
  const text = rest.reduce((sofar, part) => binary(context, { text: '+', location }, sofar, part), first);
  return thrown(name.text, sequence(before, text), location);
}

export function checkThrowStatement(context: Context, syntax: ExpressionOf<'throw'>): Statement[] {
  context.isReachable = false;
  return [evaluate(checkThrow(context, syntax))];
}

/** An arm of `?:` or of a `switch`. One that throws is void, and `default` is undefined, until the others give a type. */
export function checkArm(context: Context, syntax: ExpressionSyntax): Expression | undefined {
  if (isDefaultLiteral(context, syntax)) return undefined;
  return syntax.kind === 'throw' ? checkThrow(context, syntax) : checkValue(context, syntax);
}
