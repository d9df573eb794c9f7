// What is computed and tested before a parallel loop. Where a test fails, the loop runs as it was written.

import type { SourceLocation } from '../../../errors';
import type { Polynomial } from '../../analysis/logic/polynomial';
import type { Equation } from '../../analysis/parallel/equations';
import type { Forms } from '../../analysis/parallel/forms';
import type { Label, Place, Value } from '../../tree/ir/nodes';
import { newVariable } from '../../tree/ir/values';
import { BOOL, type ElementaryType, INT } from '../../tree/types';
import type { Builder } from '../rewriting/builder';
import { covers, validityOf } from '../rewriting/formulas';
import type { Rewriter } from '../rewriting/rewriter';

export const elementAt = (array: Value, type: ElementaryType, index: Value): Place => ({
  operator: 'element',
  type,
  operands: [array, index],
});

export function newArray(
  builder: Builder,
  name: string,
  element: ElementaryType,
  length: number,
  location: SourceLocation,
): Value {
  const variable = newVariable({ name, type: { kind: 'array', element, shape: [length] } }, 'storage');
  builder.add({ kind: 'allocate', variable, slot: { home: 'anywhere' }, location });
  return variable;
}

export class Guard {
  readonly #values = new Map<Value, Value>();

  constructor(
    private readonly rewriter: Rewriter,
    private readonly forms: Forms,
    private readonly serial: Label,
    private readonly location: SourceLocation,
  ) {}

  require(conditions: readonly Value[]): void {
    const { builder } = this.rewriter;
    const fails = builder.apply('!', builder.join('&&', conditions));
    if (fails.kind !== 'constant') builder.when(fails, () => builder.jump(this.serial, []));
    else if (fails.value) builder.jump(this.serial, []);
  }

  /** Asks the host, which knows how long this much work took the loop before. */
  requireSlow(work: Value): void {
    const { builder } = this.rewriter;
    const variable = newVariable({ name: 'isShort', type: BOOL }, 'result');
    builder.add({ kind: 'effect', name: 'isShort', args: [work], variable, location: this.location });
    this.require([builder.operation('ifThreaded', BOOL, [builder.apply('!', variable)])]);
  }

  /** The loop may never have computed a term, so whatever could trap is tested first. */
  value(term: Value): Value {
    const value = this.#values.get(term) ?? this.#compute(term);
    this.#values.set(term, value);
    return value;
  }

  integer(polynomial: Polynomial): Value {
    return this.value(this.forms.termOf(polynomial));
  }

  /** Whether an equation has no solution among `count` iterations. */
  hasNoSolution({ gap, steps, noise, conditions }: Equation, count: Value): Value {
    const { builder } = this.rewriter;
    const parts = [gap, ...steps, ...noise.flatMap(({ stride, last }) => [stride, last])];
    const numbers = [count, ...parts.map((part) => this.integer(part))];
    const premises = conditions.map((condition) => this.value(condition));
    const question = newArray(builder, 'question', INT, numbers.length, this.location);
    for (const [i, value] of numbers.entries())
      builder.add({ kind: 'store', place: elementAt(question, INT, builder.integer(i)), value });
    const variable = newVariable({ name: 'independent', type: BOOL }, 'result');
    builder.add({ kind: 'effect', name: 'independent', args: [question], variable, location: this.location });
    return builder.join('&&', [...premises, variable]);
  }

  #compute(term: Value): Value {
    const { builder } = this.rewriter;
    const { available, loads } = this.forms.terms;
    if (term.kind === 'constant') return builder.constant(term.type, term.value);
    const earlier = available.get(term);
    if (earlier) return this.rewriter.get(earlier);

    const expression = term.kind === 'operation' ? term : (loads.get(term) as Place);
    const { operator, type, detail } = expression;
    const operands = expression.operands.map((operand) => this.value(operand));
    const [first, second] = operands;
    if (term.kind === 'variable') {
      if (first)
        this.require([...validityOf(builder, first), ...(second ? covers(builder, first, second, 1) : [])]);
      return builder.load({ ...(expression as Place), operands }, term);
    }
    if ((operator === '/' || operator === '%') && type.kind === 'integer')
      this.require([builder.compare(second, '!=', builder.integer(0, type))]);
    if (operator === 'stringLength' || (operator === 'field' && first.type.kind === 'class'))
      this.require([builder.compare(first, '!=', builder.constant(first.type, null))]);
    return builder.operation(operator, type, operands, detail);
  }
}
