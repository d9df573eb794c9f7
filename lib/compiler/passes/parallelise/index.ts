// Loop versioning for [Parallel]. If the loop is long and its tests pass, the host's threads run an outlined copy of
// it. Otherwise it runs as it was written, so a short loop pays for one comparison.

import { type ParallelPlan, planParallel } from '../../analysis/parallel';
import type { Combiner, Label, Loop, Procedure, Statement, Value } from '../../tree/ir/nodes';
import { walk } from '../../tree/ir/walk';
import { BOOL, DOUBLE, elementOf, INT } from '../../tree/types';
import { type Pass, rewritten } from '../pass';
import { Rewriter } from '../rewriting/rewriter';
import { elementAt, Guard, newArray } from './guard';
import { advanced, forEach, type Inputs, outline } from './outline';
import { cellTypeOf, combined, fromCell, intoCell } from './totals';

/** In additions. A loop with less work is over before a helper could wake. Set by `npm run bench -- parallel`. */
const LEAST_SHARED_WORK = 100_000;
/** Adding up the lanes of a block's total then costs a few percent. */
const LEAST_BLOCK_WORK = 100_000;
const MOST_BLOCKS = 512;

class Paralleliser extends Rewriter {
  readonly outlined: Procedure[] = [];

  constructor(private readonly plans: ReadonlyMap<Statement, ParallelPlan>) {
    super();
  }

  protected override loop(loop: Loop): void {
    const plan = this.plans.get(loop);
    if (plan) this.builder.block('serial', [], (serial) => this.#share(plan, serial));
    super.loop(loop);
  }

  #share(plan: ParallelPlan, serial: Label): readonly Value[] {
    const { builder } = this;
    const { loop, exits, roles, activation } = plan;
    const { location } = loop.info;
    const guard = new Guard(this, activation.forms, serial, location);
    const count = guard.integer(plan.count);
    const each = guard.value(activation.forms.magnitudeOf(plan.work.plus(1n)));
    const work = builder.apply('*', builder.convert(DOUBLE, count), each);
    const isLong = plan.isWorkGuessed
      ? builder.constant(BOOL, true)
      : builder.compare(builder.constant(DOUBLE, LEAST_SHARED_WORK), '<=', work);
    guard.require([builder.operation('ifThreaded', BOOL, [isLong])]);
    // The two copies may round differently under [FastMath], and a clock must not choose between them.
    if (!activation.procedure.fastMath) guard.requireSlow(builder.convert(INT, work));
    // A lone iteration collides with no other, and so could change what was loaded for these tests.
    guard.require([builder.compare(builder.integer(1), '<', count)]);
    guard.require(plan.conditions.map((condition) => guard.value(condition)));
    for (const choice of plan.equations)
      guard.require([
        builder.join(
          '||',
          choice.map((equation) => guard.hasNoSolution(equation, count)),
        ),
      ]);

    const initial = this.getAll(loop.initial);
    const hasBlocks = initial.some(({ type }) => type.kind === 'float');
    const inputs: Inputs = {
      count,
      blockSize: hasBlocks ? this.#blockSize(plan, count, each) : undefined,
      initial,
      carriers: roles.map((role, i) => ('step' in role ? guard.integer(role.step) : this.#carrier(loop, i))),
      reduced: new Map([...plan.reduced.keys()].map((base) => [base, guard.value(base)])),
    };
    const units = inputs.blockSize ? this.#roundedUp(count, inputs.blockSize) : count;
    if (builder.isLive) this.#call(plan, inputs, units, work);
    this.setAll(loop.variables, this.#results(plan, inputs, units));

    // What runs of the iteration that leaves.
    const last = exits[exits.length - 1];
    this.statements(loop.body.statements.slice(0, loop.body.statements.indexOf(last)));
    return this.body(last.whenTrue);
  }

  #roundedUp(dividend: Value, divisor: Value): Value {
    const { builder } = this;
    const one = builder.integer(1);
    return builder.apply('+', builder.apply('/', builder.apply('-', dividend, one), divisor), one);
  }

  #blockSize({ isWorkGuessed }: ParallelPlan, count: Value, each: Value): Value {
    const { builder } = this;
    const least = isWorkGuessed
      ? builder.integer(1)
      : builder.convert(INT, builder.apply('/', builder.constant(DOUBLE, LEAST_BLOCK_WORK), each));
    const size = builder.apply('max', this.#roundedUp(count, builder.integer(MOST_BLOCKS)), least);
    return builder.apply('max', size, builder.integer(1));
  }

  #carrier({ variables, initial, info }: Loop, position: number): Value {
    const { builder } = this;
    const { name, type } = variables[position];
    const element = cellTypeOf(type);
    const array = newArray(builder, name, element, type.kind === 'float' ? MOST_BLOCKS : 1, info.location);
    const value = intoCell(builder, this.get(initial[position]));
    if (type.kind !== 'float')
      builder.add({ kind: 'store', place: elementAt(array, element, builder.integer(0)), value });
    return array;
  }

  #call(plan: ParallelPlan, inputs: Inputs, units: Value, work: Value): void {
    const { builder } = this;
    const reduced = new Map<Value, Combiner>();
    for (const [base, combiner] of plan.reduced) reduced.set(inputs.reduced.get(base) as Value, combiner);
    for (const [i, role] of plan.roles.entries())
      if ('combiner' in role && inputs.initial[i].type.kind !== 'float')
        reduced.set(inputs.carriers[i], role.combiner);
    const { callee, args } = outline(this, plan, inputs, [...reduced.keys()]);
    this.outlined.push(callee);
    builder.add({
      kind: 'call',
      callee,
      args: [builder.integer(0), units, builder.convert(INT, work), ...args],
      variable: undefined,
      location: plan.loop.info.location,
      isOpaque: false,
      parallel: { grain: inputs.blockSize ? 1n : plan.grain, combiners: [...reduced.values()] },
    });
  }

  /** The loop's variables after all iterations. */
  #results({ loop, roles }: ParallelPlan, { count, initial, carriers }: Inputs, blocks: Value): Value[] {
    const { builder } = this;
    return roles.map((role, i) => {
      if ('step' in role) return advanced(builder, initial[i], carriers[i], count);
      const { name, type } = loop.variables[i];
      const element = elementOf(carriers[i].type);
      const read = (index: Value): Value =>
        builder.load(elementAt(carriers[i], element, index), { name, type: element });
      if (type.kind !== 'float') return fromCell(builder, read(builder.integer(0)), type);
      const all = { from: builder.integer(0), to: blocks };
      return forEach(builder, loop, all, [initial[i]], (block, [total]) => [
        combined(builder, role, total, read(block)),
      ])[0];
    });
  }
}

export const parallelise: Pass = (module, { parallelLoops }) => {
  const plans = module.procedures.map((procedure) => {
    const own = new Map<Statement, ParallelPlan>();
    const visit = (statement: Statement, isNested: boolean): boolean => {
      if (statement.kind !== 'loop' || !statement.info.isParallel) return true;
      const plan = planParallel(procedure, statement);
      parallelLoops.push({ location: statement.info.location, plan, isNested });
      if (!isNested && 'loop' in plan) own.set(statement, plan);
      walk(statement.body, (inner) => visit(inner, true));
      return false;
    };
    walk(procedure.body, (statement) => visit(statement, false));
    return own;
  });
  // Only now, since a plan looks into the procedures that its loop calls.
  module.procedures = module.procedures.flatMap((procedure, i) => {
    if (plans[i].size === 0) return procedure;
    const paralleliser = new Paralleliser(plans[i]);
    procedure.body = rewritten(paralleliser, procedure.body);
    return [...paralleliser.outlined, procedure];
  });
};
