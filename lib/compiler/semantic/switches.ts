// `switch`, as a chain of tests on a variable. C compilers make a jump table of a dense one.

import type { SourceLocation } from '../../errors';
import { abandon } from '../diagnostics/reporter';
import type { ExpressionOf, StatementOf, SwitchSection } from '../syntax/nodes';
import { constant, declare, sequence } from '../tree/build';
import type { Expression, Statement, Variable } from '../tree/nodes';
import { BOOL, STRING } from '../tree/types';
import { walk } from '../tree/walk';
import { chooseAmong } from './chains';
import type { Context, LoopState } from './context';
import { isAlways, joined, Subject } from './patterns';
import { checkStatements } from './statements';
import { checkArm, thrown } from './throws';

interface Section {
  /** Undefined if `default` is its only label. */
  readonly condition: Expression | undefined;
  readonly isDefault: boolean;
  readonly body: Statement[];
}

/**
 * The variables that sections declare directly, which later sections may use too. Control never passes from one
 * section to another, so each that uses such a variable declares it afresh.
 */
class SharedLocals {
  /** For each, whether a declaration without a value can give it storage. */
  readonly #earlier = new Map<Variable, boolean>();

  constructor(private readonly context: Context) {}

  /** Checks the statements of a section, in the scope that holds the variables of its labels. */
  check({ body: syntax }: SwitchSection, location: SourceLocation): Statement[] {
    const { context } = this;
    const own = new Set(context.scope.keys());
    const body = checkStatements(context, syntax);
    const used = new Set<Variable>();
    walk(body, (node) => {
      if (node.kind !== 'local' || !this.#earlier.has(node.variable)) return;
      if (this.#earlier.get(node.variable)) used.add(node.variable);
      else context.reporter.error(node.location, `'${node.variable.name}' belongs to another case`);
    });
    const declared = new Set(
      body.flatMap((statement) => (statement.kind === 'declare' ? statement.variable : [])),
    );
    for (const [name, binding] of context.scope) {
      if (own.has(name)) continue;
      context.scopes[context.scopes.length - 2].set(name, binding);
      if (binding.kind !== 'local') continue;
      const { variable } = binding;
      this.#earlier.set(variable, declared.has(variable) && variable.type.kind !== 'array');
    }
    return [...[...used].map((variable) => declare(variable, undefined, location)), ...body];
  }
}

function checkSections(
  context: Context,
  syntax: StatementOf<'switch'>,
  subject: Subject | undefined,
): Section[] {
  const { reporter, isReachable } = context;
  const locals = new SharedLocals(context);
  let hasDefault = false;
  return syntax.sections.map((section) =>
    context.scoped(() => {
      const [{ location }] = section.labels;
      const tests = section.labels.flatMap((label) => {
        if (label.pattern) {
          return reporter.attempt(() => subject?.test(label)) ?? constant(BOOL, false, label.location);
        }
        if (hasDefault) reporter.error(label.location, "this 'switch' already has a 'default'");
        hasDefault = true;
        return [];
      });
      context.isReachable = isReachable;
      const body = locals.check(section, location);
      if (context.isReachable) {
        reporter.error(location, 'control can fall out of this case', "end it with 'break;'");
        (context.loops.at(-1) as LoopState).breaks = true;
      }
      const condition = tests.length > 0 ? joined('||', tests) : undefined;
      return { condition, isDefault: tests.length < section.labels.length, body };
    }),
  );
}

/** Drops each `break` that would be the last thing to run. */
function withoutFinalBreak(body: readonly Statement[]): Statement[] {
  const last = body.at(-1);
  const before = body.slice(0, -1);
  if (last?.kind === 'break') return before;
  if (last?.kind === 'block' && !last.isBreakable)
    return [...before, { ...last, body: withoutFinalBreak(last.body) }];
  if (last?.kind !== 'if') return [...body];
  const branches = last.branches.map((branch) => ({ ...branch, body: withoutFinalBreak(branch.body) }));
  return [...before, { ...last, branches, otherwise: withoutFinalBreak(last.otherwise) }];
}

/** Whether a `break` in `body` leaves what holds it. */
function breaksOut(body: readonly Statement[]): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= node.kind === 'break';
    return node.kind === 'if' || (node.kind === 'block' && !node.isBreakable);
  });
  return found;
}

function chain(sections: readonly Section[]): Statement[] {
  const fallback = sections.find(({ isDefault }) => isDefault);
  const branches = sections.flatMap(({ condition, isDefault, body }) =>
    condition ? { condition, body: isDefault ? [] : body } : [],
  );
  if (branches.length === 0) return withoutFinalBreak(fallback?.body ?? []);
  // A `default` with other labels follows the chain, which every other section leaves by a jump.
  if (fallback?.condition)
    return withoutFinalBreak([{ kind: 'if', branches, otherwise: [] }, ...fallback.body]);
  const otherwise =
    fallback?.body ?? (isAlways(branches[branches.length - 1].condition) ? branches.pop()?.body : []);
  return withoutFinalBreak(
    branches.length > 0 ? [{ kind: 'if', branches, otherwise: otherwise ?? [] }] : (otherwise ?? []),
  );
}

export function checkSwitch(context: Context, syntax: StatementOf<'switch'>): Statement[] {
  const { isReachable } = context;
  const subject = context.reporter.attempt(() => new Subject(context, syntax.subject));
  const state: LoopState = { breaks: false, continues: false, isSwitch: true };
  context.loops.push(state);
  const sections = context.scoped(() => checkSections(context, syntax, subject));
  context.loops.pop();
  const isTotal = subject?.isExhausted || sections.some(({ isDefault }) => isDefault);
  context.isReachable = state.breaks || (isReachable && !isTotal);
  const body = [...(subject ?? abandon()).setup, ...chain(sections)];
  return [{ kind: 'block', body, isBreakable: breaksOut(body) }];
}

export function checkSwitchExpression(context: Context, syntax: ExpressionOf<'switch'>): Expression {
  const { location } = syntax;
  const subject = new Subject(context, syntax.subject);
  const checked = context.reporter.each(syntax.arms, ({ label, value }) =>
    context.scoped(() => ({ condition: subject.test(label), arm: checkArm(context, value) })),
  );
  const conditions = checked.map(({ condition }) => condition);
  const arms = checked.map(({ arm }) => arm);
  if (subject.isExhausted) conditions.pop();
  else
    arms.push(
      thrown('SwitchExpressionException', constant(STRING, 'no arm matches the value', location), location),
    );
  const chosen = chooseAmong(context, 'switch', conditions, arms, location);
  if (chosen.type.kind !== 'array') return sequence(subject.setup, chosen);
  // A sequence cannot yield an array. The first test runs before all else, so it can make the variables.
  if (chosen.kind !== 'conditional') {
    return context.reporter.fail(location, "a 'switch' among arrays needs at least two arms");
  }
  return { ...chosen, condition: sequence(subject.setup, chosen.condition) };
}
