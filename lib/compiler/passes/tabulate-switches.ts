// Switch conversion: a dense `switch` that only chooses numbers becomes a load from a table, whose last element is for
// every other value. C compilers do this too, but keep a branch for that case. A short one is selects by now, which
// vectorise.

import type { SourceLocation } from '../../errors';
import { type Choice, choiceOf } from '../analysis/switches';
import { constant } from '../tree/build';
import type { Block, If, Statement, Value } from '../tree/ir/nodes';
import { walk } from '../tree/ir/walk';
import type { Global } from '../tree/nodes';
import { greatest, hull, least } from '../tree/range';
import { type ArrayType, type ElementaryType, INT, UINT } from '../tree/types';
import { type Pass, rewritten } from './pass';
import { Rewriter } from './rewriting/rewriter';

const FEWEST_CASES = 6;
const LONGEST_TABLE = 512;
const MOST_ELEMENTS_FOR_A_CASE = 16;

function isDense(keys: readonly bigint[]): boolean {
  if (keys.length < FEWEST_CASES || keys.length > LONGEST_TABLE) return false;
  return (
    keys.reduce(greatest) - keys.reduce(least) <
    Math.min(LONGEST_TABLE, MOST_ELEMENTS_FOR_A_CASE * keys.length)
  );
}

const givesNumbers = (statement: Statement): statement is If | Block =>
  (statement.kind === 'if' || statement.kind === 'block') &&
  statement.results.length > 0 &&
  statement.results.every(({ type }) => type.kind === 'integer' || type.kind === 'float');

class Tabulator extends Rewriter {
  readonly tables: Global[] = [];

  constructor(
    private readonly choices: ReadonlyMap<Statement, Choice>,
    private readonly location: SourceLocation,
  ) {
    super();
  }

  override statement(statement: Statement): void {
    const choice = this.choices.get(statement);
    if (choice && givesNumbers(statement)) this.setAll(statement.results, this.#lookUp(statement, choice));
    else super.statement(statement);
  }

  #lookUp({ results }: If | Block, { subject, cases, otherwise }: Choice): Value[] {
    const { builder, location } = this;
    const first = [...cases.keys()].reduce(least);
    const last = Number([...cases.keys()].reduce(greatest) - first) + 1;
    const rows = Array.from({ length: last + 1 }, (_, i) => cases.get(first + BigInt(i)) ?? otherwise);
    // Without a sign, what lies below the first case is above the last.
    const offset = builder.apply('-', builder.convert(UINT, this.get(subject)), builder.integer(first, UINT));
    const index = builder.convert(INT, builder.apply('min', offset, builder.integer(last, UINT)));
    return results.map(({ name, type }, i) => {
      const column = rows.map((row) => row[i]);
      const array: ArrayType = { kind: 'array', element: type as ElementaryType, shape: [rows.length] };
      const initial = column.map(({ value }) => constant(type, value, location));
      const table: Global = { name: 'cases', type: array, initial, isConstant: true };
      this.tables.push(table);
      const operands = [builder.operation('global', array, [], table), index];
      const range = column.map((value) => value.range).reduce((a, b) => hull(a, b));
      return builder.load({ operator: 'element', type, operands }, { name, type, range });
    });
  }
}

export const tabulateSwitches: Pass = (module, { huge }) => {
  for (const procedure of module.procedures) {
    if (huge.has(procedure)) continue;
    const choices = new Map<Statement, Choice>();
    walk(procedure.body, (statement) => {
      const choice = givesNumbers(statement) ? choiceOf(statement, isDense) : undefined;
      if (choice) choices.set(statement, choice);
    });
    if (choices.size === 0) continue;
    const tabulator = new Tabulator(choices, procedure.location);
    procedure.body = rewritten(tabulator, procedure.body);
    module.globals = module.globals.concat(tabulator.tables);
  }
};
