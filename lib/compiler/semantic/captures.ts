// Lambda lifting: each outer variable that a local function uses becomes one more of its parameters. The later stages
// then see only plain functions, and a change to such a variable is a write through a `ref` like any other.

import type { SourceLocation } from '../../errors';
import type { Reporter } from '../diagnostics/reporter';
import { MAX_PARAMETERS } from '../source/limits';
import { local } from '../tree/build';
import { calleeOf, redirectedBy } from '../tree/calls';
import type { Call, FunctionDefinition, Variable } from '../tree/nodes';
import { sameType } from '../tree/types';
import { childrenOf, type TreeNode, walk } from '../tree/walk';
import type { Context } from './context';
import { boxFor } from './references';
import { type FunctionSymbol, isStatic, type Symbols } from './symbols';
import { opened } from './tuple-types';

interface Closure {
  readonly symbol: FunctionSymbol;
  readonly definition: FunctionDefinition;
  readonly own: Set<Variable>;
  /** The outer variables that it, or a local function that it calls, uses, and whether one of them assigns it. */
  readonly captured: Map<Variable, boolean>;
  readonly callers: Set<Closure>;
}

type Closures = ReadonlyMap<FunctionDefinition, Closure>;

const declaredBy = (node: TreeNode): Variable | undefined =>
  node.kind === 'declare' || node.kind === 'bind' ? node.variable : undefined;

function findCaptures(closures: Closures, reporter: Reporter): void {
  const news: [Closure, Variable, boolean][] = [];
  for (const closure of closures.values()) {
    const { definition, own } = closure;
    walk(definition.body, (node) => {
      const declared = declaredBy(node);
      if (declared) own.add(declared);
      if (node.kind === 'call') closures.get(node.callee)?.callers.add(closure);
      if (node.kind === 'local' && !own.has(node.variable)) news.push([closure, node.variable, false]);
      const assigned =
        node.kind === 'assign' && node.target.kind === 'local'
          ? [node.target]
          : redirectedBy(node).map(([array]) => array);
      for (const { variable, location } of assigned.filter(({ variable }) => !own.has(variable))) {
        if (sameType(variable.type, opened(variable.type))) news.push([closure, variable, true]);
        else {
          const message = `a local function cannot assign '${variable.name}', whose rows have a fixed length`;
          reporter.error(location, message, 'leave every dimension of its type open');
        }
      }
    });
  }
  for (const [{ own, captured, callers }, variable, isAssigned] of news) {
    const known = captured.get(variable);
    if (own.has(variable) || known || known === isAssigned || captured.size > MAX_PARAMETERS) continue;
    captured.set(variable, isAssigned);
    for (const caller of callers) news.push([caller, variable, isAssigned]);
  }
}

function checkCaptures({ symbol: { syntax }, captured }: Closure, reporter: Reporter): void {
  const { text, location } = syntax.name;
  const [first] = captured.keys();
  if (first && isStatic(syntax)) {
    reporter.error(location, `'${text}' is static, so it cannot use '${first.name}'`, "remove 'static'");
  }
  if (captured.size > MAX_PARAMETERS) {
    reporter.error(location, `a local function can use at most ${MAX_PARAMETERS} outer variables`);
  }
}

/** The variables that may be changed under another name, by way of a reference. */
function findReferred(functions: readonly FunctionDefinition[]): Set<Variable> {
  const referred = new Set<Variable>();
  const refer = ({ passing, type, box }: Variable, node: TreeNode): void => {
    if ((type.kind === 'array' ? box : passing) && node.kind === 'local') referred.add(node.variable);
  };
  for (const { body } of functions) {
    walk(body, (node) => {
      if (node.kind === 'bind') refer(node.variable, node.value);
      const parameters = calleeOf(node)?.parameters ?? [];
      if ('args' in node) for (const [i, parameter] of parameters.entries()) refer(parameter, node.args[i]);
    });
  }
  return referred;
}

/** A scalar or a view that cannot change during the call is passed by value, so the caller keeps what it knows of it. */
function parameterFor({ symbol, definition }: Closure, variable: Variable, mayChange: boolean): Variable {
  const { name, type, boundsMessage, passing } = variable;
  if (type.kind === 'array') {
    const box =
      variable.box ??
      (mayChange ? boxFor(symbol.enclosing as Context, type, definition.location) : undefined);
    return { name, type, boundsMessage, written: false, passing: box && 'ref', box };
  }
  if (passing === 'in') return { name, type, passing, written: false };
  return mayChange || passing || type.kind === 'struct'
    ? { name, type, passing: 'ref', written: false }
    : { name, type };
}

/** Returns the parameter that stands for each captured variable. `this` stays `this`, which is never null. */
function addParameters(closure: Closure, referred: ReadonlySet<Variable>): Map<Variable, Variable> {
  const { symbol, definition, captured } = closure;
  const renamed = new Map<Variable, Variable>();
  for (const [variable, isAssigned] of captured) {
    const isSelf = variable === symbol.enclosing?.self;
    const copy = isSelf
      ? { ...variable }
      : parameterFor(closure, variable, isAssigned || referred.has(variable));
    renamed.set(variable, copy);
    Object.assign(definition, isSelf ? { self: copy } : { parameters: [...definition.parameters, copy] });
  }
  return renamed;
}

/** Makes the body of `definition` use its new parameters, and give each local function what that one captures. */
function rewrite(
  definition: FunctionDefinition,
  renamed: ReadonlyMap<Variable, Variable>,
  closures: Closures,
  reporter: Reporter,
): void {
  const alive = new Set([definition.self, ...definition.parameters]);

  function use(variable: Variable, callee: FunctionDefinition, location: SourceLocation): Call['args'][0] {
    const own = renamed.get(variable) ?? variable;
    if (!alive.has(own)) {
      reporter.error(location, `'${callee.name}' uses '${variable.name}', which has not been declared yet`);
    }
    return local(own, location);
  }

  function supply(call: Call): void {
    const { callee, args, location } = call;
    const closure = closures.get(callee);
    for (const variable of closure?.captured.keys() ?? []) {
      const value = use(variable, callee, location);
      if (variable === closure?.symbol.enclosing?.self) Object.assign(call, { receiver: value });
      else args.push(value);
    }
  }

  function visit(scope: readonly TreeNode[]): void {
    for (const node of scope) {
      if (node.kind !== 'if') visit(childrenOf(node));
      else {
        for (const { condition, body } of node.branches) visit([condition, ...body]);
        visit(node.otherwise);
      }
      if (node.kind === 'call') supply(node);
      if (node.kind === 'local')
        Object.assign(node, { variable: renamed.get(node.variable) ?? node.variable });
      alive.add(declaredBy(node));
    }
    for (const node of scope) alive.delete(declaredBy(node));
  }

  visit(definition.body);
}

export function liftCaptures(
  { deferred, reporter }: Symbols,
  functions: readonly FunctionDefinition[],
): void {
  const closures = new Map<FunctionDefinition, Closure>();
  for (const symbol of deferred) {
    const { definition, enclosing } = symbol;
    if (!definition || !enclosing) continue;
    const own = new Set(definition.parameters);
    closures.set(definition, { symbol, definition, own, captured: new Map(), callers: new Set() });
  }
  // After an error a declaration may be missing from the tree.
  if (closures.size === 0 || reporter.hasErrors) return;
  findCaptures(closures, reporter);
  for (const closure of closures.values()) checkCaptures(closure, reporter);
  if (reporter.hasErrors) return;

  const referred = findReferred(functions);
  for (const definition of functions) {
    const closure = closures.get(definition);
    rewrite(definition, closure ? addParameters(closure, referred) : new Map(), closures, reporter);
  }
}
