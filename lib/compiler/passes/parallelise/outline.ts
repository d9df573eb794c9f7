// Outlining: a procedure that runs any run of a parallel loop's iterations. Its parameters are the first and the end
// of the run, the work, each array that is reduced into, and then whatever else it needs from before the loop.

import type { ParallelPlan } from '../../analysis/parallel';
import { targetsOfExpression } from '../../analysis/parallel/addresses';
import type { If, Operation, Place, Procedure, Statement, Value, Variable } from '../../tree/ir/nodes';
import { costOf } from '../../tree/ir/operators';
import { direct } from '../../tree/ir/references';
import { integerOf, newVariable } from '../../tree/ir/values';
import { walkUses } from '../../tree/ir/walk';
import { elementOf, INT, isAggregate, VOID } from '../../tree/types';
import { isVectorName } from '../../tree/vectors';
import { Builder } from '../rewriting/builder';
import { withoutDeadCode } from '../rewriting/dead-code';
import { Rewriter } from '../rewriting/rewriter';
import { elementAt } from './guard';
import { cellTypeOf, joined, startOf } from './totals';

/** Values from before the loop, in the caller. The lists have an entry for each of the loop's variables. */
export interface Inputs {
  readonly count: Value;
  /** How many iterations a block has, if there are blocks. */
  readonly blockSize: Value | undefined;
  readonly initial: readonly Value[];
  /** The step of an induction variable, the cell of an integer total, or the results of the blocks. */
  readonly carriers: readonly Value[];
  /** Each base that is reduced into. */
  readonly reduced: ReadonlyMap<Value, Value>;
}

/** Cheap formulas are computed again, which keeps what the bounds analysis and the C compiler can know of them. */
const DEEPEST_RECOMPUTED = 6;
const DEAREST_RECOMPUTED = 2;
const NATURAL = { min: 0n, max: INT.max };

function isRecomputed(value: Operation, depth: number): boolean {
  const mayBeCheap = value.type.kind === 'integer' || isVectorName(value.operator);
  return (
    isAggregate(value.type) ||
    (mayBeCheap && depth < DEEPEST_RECOMPUTED && costOf(value) <= DEAREST_RECOMPUTED)
  );
}

class Outliner extends Rewriter {
  readonly parameters: Variable[] = [];
  readonly args: Value[] = [];
  readonly #passed = new Map<Value, Value>();

  constructor(
    private readonly caller: Rewriter,
    private readonly plan: ParallelPlan,
    private readonly inputs: Inputs,
  ) {
    super(new Builder());
  }

  /** The parameter that gets a value of the caller. */
  pass(value: Value): Value {
    if (value.kind === 'constant') return this.builder.constant(value.type, value.value);
    let parameter = this.#passed.get(value);
    if (parameter === undefined) {
      const role = value.kind === 'variable' && value.role === 'self' ? 'self' : 'parameter';
      parameter = newVariable({ name: value.name ?? 'given', type: value.type, range: value.range }, role);
      this.#passed.set(value, parameter);
      this.parameters.push(parameter);
      this.args.push(value);
    }
    return parameter;
  }

  /** Gives each value from before the loop one that stands for it here. */
  importAll(statements: readonly Statement[]): void {
    const { activation, loop } = this.plan;
    const depths = new Map<Value, number>();
    walkUses({ ...loop.body, statements }, (value) => {
      if (!activation.definitions.isInside(value, loop)) depths.set(value, 0);
    });
    const recomputed: Operation[] = [];
    // Iterating a Map also visits what is added meanwhile.
    for (const [value, depth] of depths) {
      if (value.kind === 'constant' || this.#redirect(value)) continue;
      if (value.kind === 'operation' && isRecomputed(value, depth)) {
        recomputed.push(value);
        for (const operand of value.operands) if (!depths.has(operand)) depths.set(operand, depth + 1);
      } else {
        this.bindAll([value], [this.pass(this.caller.get(value))]);
      }
    }
    for (const value of recomputed.sort((a, b) => a.id - b.id)) super.statement({ kind: 'let', value });
  }

  override place(given: Place): Place {
    const place = direct(given);
    const [target] =
      this.inputs.reduced.size > 0 && place.detail ? targetsOfExpression(this.plan.activation, place) : [];
    const reference =
      target?.kind === 'shared' && target.path.length === 0 && this.inputs.reduced.get(target.base);
    return reference
      ? elementAt(this.pass(reference), elementOf(place.type), this.builder.integer(0))
      : super.place(given);
  }

  override statement(statement: Statement): void {
    const [value] =
      statement.kind === 'let' ? [statement.value] : statement.kind === 'load' ? [statement.variable] : [];
    if (value === undefined || !this.#redirect(value)) super.statement(statement);
  }

  /** Puts the parameter in the place of an array that is reduced into. */
  #redirect(value: Value): boolean {
    const term =
      isAggregate(value.type) && this.inputs.reduced.size > 0 && this.plan.activation.termOf(value);
    const array = term && this.inputs.reduced.get(term);
    if (array) this.bindAll([value], [this.pass(array)]);
    return Boolean(array);
  }

  /** Writes the iterations from `from` up to `to`, and stores their totals. */
  iterate(statements: readonly Statement[], from: Value, to: Value, block: Value | undefined): void {
    const { builder, plan } = this;
    const { loop, roles, counter } = plan;
    const { variables } = loop;
    const carriers = this.inputs.carriers.map((carrier) => this.pass(carrier));
    const places = variables.map(({ type }, i) =>
      elementAt(carriers[i], cellTypeOf(type), type.kind === 'float' ? (block as Value) : builder.integer(0)),
    );
    const after = (i: number, trips: Value): Value =>
      advanced(builder, this.pass(this.inputs.initial[i]), carriers[i], trips);
    const initial = roles.map((role, i) => {
      return 'step' in role ? after(i, from) : startOf(builder, role, this.pass(this.inputs.initial[i]));
    });

    const stop = counter < 0 ? to : after(counter, to);
    const falls = counter >= 0 && (integerOf(carriers[counter]) ?? 0n) < 0n;
    const totals = builder.block('done', variables, (done) => {
      const info = { location: loop.info.location, isCold: false };
      const templates = [...variables, { name: 'trip', type: INT }];
      builder.loop(info, templates, [...initial, from], (copies) => {
        const [own, trip] = [copies.slice(0, -1), copies[copies.length - 1]];
        const position = own[counter] ?? trip;
        builder.when(
          falls ? builder.compare(position, '<=', stop) : builder.compare(stop, '<=', position),
          () => builder.jump(done, own),
        );
        this.setAll(variables, own);
        return [...this.body({ ...loop.body, statements }), builder.apply('+', trip, builder.integer(1))];
      });
      return [];
    });
    for (const [i, role] of roles.entries()) {
      if ('step' in role) continue;
      const [place, { name, type }] = [places[i], variables[i]];
      const held = type.kind === 'float' ? undefined : builder.load(place, { name, type: place.type });
      const value = held ? joined(builder, role, held, initial[i], totals[i]) : totals[i];
      builder.add({ kind: 'store', place, value });
    }
  }
}

/** An induction variable after so many iterations. */
export function advanced(builder: Builder, initial: Value, step: Value, trips: Value): Value {
  const moved = builder.apply('+', builder.convert(INT, initial), builder.apply('*', trips, step));
  return builder.convert(initial.type, moved);
}

/** The procedure, and its arguments after the first three. `reduced` come first among those. */
export function outline(
  caller: Rewriter,
  plan: ParallelPlan,
  inputs: Inputs,
  reduced: readonly Value[],
): { callee: Procedure; args: readonly Value[] } {
  const { loop, exits, activation } = plan;
  const outliner = new Outliner(caller, plan, inputs);
  const { builder } = outliner;
  const [from, to, work] = ['from', 'to', 'work'].map((name) =>
    newVariable({ name, type: INT, range: NATURAL }, 'parameter'),
  );
  const statements = loop.body.statements.filter((statement) => !exits.includes(statement as If));
  const body = builder.build(() => {
    for (const array of reduced) outliner.pass(array);
    outliner.importAll(statements);
    if (inputs.blockSize === undefined) {
      outliner.iterate(statements, from, to, undefined);
    } else {
      const [size, count] = [inputs.blockSize, inputs.count].map((value) => outliner.pass(value));
      forEach(builder, loop, { from, to }, [], (block) => {
        const first = builder.apply('*', block, size);
        outliner.iterate(
          statements,
          first,
          builder.apply('min', builder.apply('+', first, size), count),
          block,
        );
        return [];
      });
    }
    builder.end({ kind: 'return', values: [] });
  });
  const callee: Procedure = {
    ...activation.procedure,
    parameters: [from, to, work, ...outliner.parameters],
    result: VOID,
    body: withoutDeadCode(body),
  };
  return { callee, args: outliner.args };
}

/** A loop over the numbers from `from` up to `to`, which carries some values. */
export function forEach(
  builder: Builder,
  { info: { location } }: ParallelPlan['loop'],
  { from, to }: { from: Value; to: Value },
  initial: readonly Value[],
  write: (index: Value, values: readonly Value[]) => readonly Value[],
): readonly Value[] {
  const templates = initial.map(({ type }) => ({ name: 'total', type }));
  return builder.block('done', templates, (done) => {
    builder.loop(
      { location, isCold: false },
      [{ name: 'block', type: INT }, ...templates],
      [from, ...initial],
      ([index, ...values]) => {
        builder.when(builder.compare(to, '<=', index), () => builder.jump(done, values));
        const next = write(index, values);
        return [builder.apply('+', index, builder.integer(1)), ...next];
      },
    );
    return [];
  });
}
