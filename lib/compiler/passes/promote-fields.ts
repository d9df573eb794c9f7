// Scalar promotion. A field or a static that a loop uses is read once before it, and then serves as a bound or a
// counter like any local. Stores to it stay where they are, so a trap or a callee finds it up to date.

import { isNamed, mayOverwrite } from '../analysis/aliasing';
import { callGraphOf, type Definitions, definitionsOf } from '../analysis/definitions';
import { targetOf } from '../tree/ir/effects';
import type {
  Block,
  Body,
  End,
  If,
  Label,
  Loop,
  Place,
  Procedure,
  Statement,
  Value,
  Variable,
} from '../tree/ir/nodes';
import { isNeverNull } from '../tree/ir/operators';
import { isThroughReference, namedReferent } from '../tree/ir/references';
import { newVariable, zeroOf } from '../tree/ir/values';
import { contains, walk, yielding } from '../tree/ir/walk';
import { elementOf } from '../tree/types';
import { type Pass, rewritten } from './pass';
import { Rewriter } from './rewriting/rewriter';

/** More would not stay in registers. */
const MOST_CELLS = 24;
/** A loop that can run more procedures is taken to write everything, which keeps the pass linear. */
const MOST_CALLEES = 64;
/** A whole struct is stored, which may change any field of a struct. */
const ANY_STRUCT = Symbol('any struct');

/** A store goes through a reference, which may change any field or global that something refers to. */
const ANY_REFERENT = Symbol('any referent');

interface Cell {
  readonly place: Place;
  /** Stands for what the place holds at the current point. */
  readonly content: Variable;
  readonly isWritten: boolean;
}

/** The fields and globals that some procedures may write. Undefined if they may write anything. */
type WrittenBy = (callees: ReadonlySet<Procedure>) => ((place: Place) => boolean) | undefined;

const isSame = (a: Place, b: Place): boolean => a.detail === b.detail && a.operands[0] === b.operands[0];

/** Whether the record may be read without a check of an index. An object may still be null. */
function isWhole(record: Value): boolean {
  if (record.kind !== 'operation') return record.kind === 'variable';
  const [outer] = record.operands;
  if (record.operator !== 'field') return record.operator === 'global';
  return isWhole(outer) && (outer.type.kind === 'struct' || isNeverNull(outer));
}

class Promoter extends Rewriter {
  #cells: readonly Cell[] = [];
  readonly #carriedTo = new Map<Label, readonly Variable[]>();

  constructor(
    private readonly definitions: Definitions,
    private readonly writtenBy: WrittenBy,
  ) {
    super();
  }

  get #changing(): Variable[] {
    return this.#cells.filter(({ isWritten }) => isWritten).map(({ content }) => content);
  }

  override statement(statement: Statement): void {
    const accesses = statement.kind === 'load' || statement.kind === 'store';
    const cell = accesses ? this.#cells.find(({ place }) => isSame(place, statement.place)) : undefined;
    if (cell && statement.kind === 'load') this.set(statement.variable, this.get(cell.content));
    else super.statement(statement);
    if (cell && statement.kind === 'store') this.set(cell.content, this.get(statement.value));
  }

  /** Each arm begins with the contents as they were before the branch. */
  override body(body: Body): readonly Value[] {
    const changing = this.#changing;
    const before = this.getAll(changing);
    const values = super.body(body);
    this.setAll(changing, before);
    return values;
  }

  protected override end(end: End): void {
    const carried = (end.kind === 'jump' && this.#carriedTo.get(end.label)) || [];
    super.end({ ...end, values: [...end.values, ...carried] });
  }

  protected override branch(branch: If): void {
    const changing = this.#changing;
    const [whenTrue, whenFalse] = [yielding(branch.whenTrue, changing), yielding(branch.whenFalse, changing)];
    super.branch({ ...branch, whenTrue, whenFalse, results: [...branch.results, ...changing] });
  }

  protected override block(block: Block): void {
    const changing = this.#changing;
    this.#carriedTo.set(block.label, changing);
    super.block({ ...block, body: yielding(block.body, changing), results: [...block.results, ...changing] });
  }

  protected override loop(loop: Loop): void {
    const outer = this.#cells;
    const own = this.#cellsOf(loop);
    for (const cell of own) this.set(cell.content, this.#readAhead(cell));
    this.#cells = [...outer, ...own];
    const changing = this.#changing;
    const [variables, initial] = [
      [...loop.variables, ...changing],
      [...loop.initial, ...changing],
    ];
    super.loop({ ...loop, variables, initial, body: yielding(loop.body, changing) });
    this.#cells = outer;
  }

  /** A null object still traps at the use. */
  #readAhead({ place, content }: Cell): Value {
    const { builder } = this;
    const read = (): Value[] => [builder.load(this.place(place), content)];
    const [record] = this.getAll(place.operands);
    if (record?.type.kind !== 'class' || isNeverNull(record)) return read()[0];
    const { type } = content;
    const zero = builder.constant(type, zeroOf(type));
    return builder.branch(
      builder.compare(record, '!=', builder.constant(record.type, null)),
      [content],
      read,
      () => [zero],
    )[0];
  }

  #cellsOf(loop: Loop): Cell[] {
    const callees = new Set<Procedure>();
    const writers: Statement[] = [];
    const read: { place: Place; content: Variable }[] = [];
    walk(loop.body, (statement) => {
      if (statement.kind === 'call') callees.add(statement.callee);
      if (
        statement.kind === 'effect' ||
        (statement.kind === 'store' && (isNamed(statement.place) || isThroughReference(statement.place)))
      )
        writers.push(statement);
      if (statement.kind !== 'load' || this.#cells.length + read.length >= MOST_CELLS) return;
      const { place, variable } = statement;
      const isFixed = place.operands.every(
        (record) => isWhole(record) && !this.definitions.isInside(record, loop),
      );
      const isNew = ![...this.#cells, ...read].some((cell) => isSame(cell.place, place));
      if (
        isNamed(place) &&
        ['integer', 'float', 'bool', 'array'].includes(place.type.kind) &&
        isFixed &&
        isNew
      )
        read.push({ place, content: newVariable(variable, 'field') });
    });
    const isCalledOn = read.length > 0 ? this.writtenBy(callees) : undefined;
    return read.flatMap(({ place, content }) => {
      const stores = writers.filter((writer) => mayOverwrite(writer, place));
      const isFollowed = stores.every((store) => store.kind === 'store' && isSame(store.place, place));
      return isFollowed && isCalledOn?.(place) === false
        ? { place, content, isWritten: stores.length > 0 }
        : [];
    });
  }
}

function writtenIn({ body }: Procedure): Set<unknown> {
  const written = new Set<unknown>();
  walk(body, (statement) => {
    if (statement.kind === 'store')
      written.add(isThroughReference(statement.place) ? ANY_REFERENT : statement.place.detail);
    const target = statement.kind === 'effect' ? targetOf(statement) : undefined;
    if (target && elementOf(target.type).kind === 'struct') written.add(ANY_STRUCT);
  });
  return written;
}

export const promoteFields: Pass = (module) => {
  const graph = callGraphOf(module);
  const direct = new Map(module.procedures.map((procedure) => [procedure, writtenIn(procedure)]));
  const referents = new Set<unknown>();
  for (const { body } of module.procedures)
    walk(body, (it) =>
      it.kind === 'let' && namedReferent(it.value) ? referents.add(it.value.detail) : true,
    );
  const writtenBy: WrittenBy = (callees) => {
    const running = [...graph.reachableFrom(callees, MOST_CALLEES)].map((callee) => direct.get(callee));
    if (running.length > MOST_CALLEES) return undefined;
    return ({ detail, operands: [record] }) =>
      running.some(
        (written) =>
          written?.has(detail) ||
          (referents.has(detail) && written?.has(ANY_REFERENT)) ||
          (record?.type.kind === 'struct' && written?.has(ANY_STRUCT)),
      );
  };
  const readsFields = (statement: Statement): boolean =>
    statement.kind === 'loop' &&
    contains(statement.body, (inner) => inner.kind === 'load' && isNamed(inner.place));
  for (const procedure of module.procedures) {
    const { body } = procedure;
    if (contains(body, readsFields))
      procedure.body = rewritten(new Promoter(definitionsOf(body), writtenBy), body);
  }
};
