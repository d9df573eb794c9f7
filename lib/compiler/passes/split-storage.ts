// Scalar replacement of aggregates. A tuple, or the cell of a variable that something refers to, becomes SSA values,
// which the bounds analysis can follow. It lies in memory only during a call that is given its address. An access
// through a reference whose referent is known becomes one of the referent itself.

import { type Leaf, type Part, ScalarStorage } from '../analysis/scalar-storage';
import type {
  Allocate,
  Block,
  Body,
  Call,
  Effect,
  End,
  If,
  Label,
  Loop,
  Place,
  Statement,
  Value,
  Variable,
} from '../tree/ir/nodes';
import { direct } from '../tree/ir/references';
import { newVariable, zeroOf } from '../tree/ir/values';
import { bodiesOf, contains, walkBodies, yielding } from '../tree/ir/walk';
import type { Field } from '../tree/types';
import { lowerType } from './lower/lowering';
import { rewriting } from './pass';
import { Rewriter } from './rewriting/rewriter';

/** Of values handed over where paths meet, in one procedure. Their number could grow quadratically. */
const MOST_HANDED_OVER = 100_000;

/** For the bodies of each branch, block and loop, the contents from outside it that it may change. */
type Carried = ReadonlyMap<Body, readonly Variable[]>;

function writtenBy(storage: ScalarStorage, statement: Statement): readonly Leaf[] {
  if (statement.kind === 'store') return storage.selectedBy(statement.place)?.leaves ?? [];
  if (statement.kind !== 'call' && statement.kind !== 'effect') return [];
  const isOnlyRead = (i: number): boolean =>
    statement.kind === 'call'
      ? statement.callee.unwritten.has(statement.callee.parameters[i])
      : statement.name === 'copy' && i === 0;
  return statement.args
    .filter((_, i) => !isOnlyRead(i))
    .flatMap((argument) => storage.parts.get(argument)?.leaves ?? []);
}

function findCarried(storage: ScalarStorage, root: Body): Carried {
  const carried = new Map<Body, readonly Variable[]>();
  const changedIn = (bodies: readonly Body[]): Variable[] => {
    const statements = bodies.flatMap((body) => body.statements);
    const changed = new Set<Variable>();
    for (const statement of statements) {
      for (const { content } of writtenBy(storage, statement)) changed.add(content);
      for (const content of changedIn(bodiesOf(statement))) changed.add(content);
    }
    for (const statement of statements) {
      const own = statement.kind === 'allocate' ? storage.parts.get(statement.variable) : undefined;
      for (const { content } of own?.leaves ?? []) changed.delete(content);
    }
    const contents = [...changed];
    for (const body of bodies) carried.set(body, contents);
    return contents;
  };
  changedIn([root]);
  return carried;
}

function countHandedOver(root: Body, carried: Carried): number {
  let [bodies, most] = [0, 0];
  walkBodies(root, (body) => {
    bodies++;
    most = Math.max(most, carried.get(body)?.length ?? 0);
  });
  return bodies * most;
}

class Splitter extends Rewriter {
  readonly #carriedTo = new Map<Label, readonly Variable[]>();

  constructor(
    private readonly storage: ScalarStorage,
    private readonly carried: Carried,
  ) {
    super();
  }

  override place(place: Place): Place {
    return direct(super.place(place));
  }

  override statement(statement: Statement): void {
    if (statement.kind === 'load' || statement.kind === 'store') {
      const [leaf] = this.storage.selectedBy(statement.place)?.leaves ?? [];
      if (leaf === undefined) super.statement(statement);
      else if (statement.kind === 'load') this.set(statement.variable, this.get(leaf.content));
      else this.set(leaf.content, this.get(statement.value));
    } else if (statement.kind === 'allocate') {
      super.statement(statement);
      this.#clear(this.storage.parts.get(statement.variable));
    } else if (statement.kind === 'call' || statement.kind === 'effect') {
      const parts = statement.args.flatMap((argument) => this.storage.parts.get(argument) ?? []);
      const name = statement.kind === 'effect' && parts.length > 0 ? statement.name : undefined;
      if (name === 'clear') this.#clear(parts[0]);
      else if (name === 'copy') this.#copy(statement as Effect, parts[0]);
      else this.#lend(statement);
    } else {
      super.statement(statement);
    }
  }

  /** Each arm begins with the contents as they were before the branch. */
  override body(body: Body): readonly Value[] {
    const contents = this.#carriedBy(body);
    const before = this.getAll(contents);
    const values = super.body(yielding(body, contents));
    this.bindAll(contents, before);
    return values;
  }

  protected override end(end: End): void {
    const contents = (end.kind === 'jump' && this.#carriedTo.get(end.label)) || [];
    super.end({ ...end, values: [...end.values, ...contents] });
  }

  protected override branch(branch: If): void {
    super.branch({ ...branch, results: [...branch.results, ...this.#carriedBy(branch.whenTrue)] });
  }

  protected override block(block: Block): void {
    const contents = this.#carriedBy(block.body);
    this.#carriedTo.set(block.label, contents);
    super.block({ ...block, results: [...block.results, ...contents] });
  }

  protected override loop(loop: Loop): void {
    const contents = this.#carriedBy(loop.body);
    super.loop({
      ...loop,
      variables: [...loop.variables, ...contents],
      initial: [...loop.initial, ...contents],
    });
  }

  #carriedBy(body: Body): readonly Variable[] {
    return this.carried.get(body) ?? [];
  }

  #clear(part: Part | undefined): void {
    for (const { content } of part?.leaves ?? [])
      this.set(content, this.builder.constant(content.type, zeroOf(content.type)));
  }

  #below(start: Value, path: readonly Field[]): Value {
    return path.reduce(
      (outer, field) => this.builder.operation('field', lowerType(field.type), [outer], field),
      start,
    );
  }

  /** Where a leaf lies in memory. `start` is the address of its first `depth` fields. */
  #placeOf(start: Value, { path, content: { type } }: Leaf, depth: number): Place {
    if (path.length === 0) return { operator: 'element', type, operands: [start, this.builder.integer(0)] };
    const record = this.#below(start, path.slice(depth, -1));
    return { operator: 'field', type, operands: [record], detail: path.at(-1) as Field };
  }

  /** `either` is the part of the source or of the target, which have one type. */
  #copy({ args: [source, target] }: Effect, either: Part): void {
    const [from, to] = [source, target].map((address) => this.storage.parts.get(address));
    const { leaves, depth } = either;
    const values = leaves.map((leaf, i) =>
      from
        ? this.get(from.leaves[i].content)
        : this.builder.load(this.#placeOf(this.get(source), leaf, depth), leaf.content),
    );
    for (const [i, value] of values.entries()) {
      if (to) this.set(to.leaves[i].content, value);
      else
        this.builder.add({ kind: 'store', place: this.#placeOf(this.get(target), leaves[i], depth), value });
    }
  }

  /** The room is taken anew for each call, so that the iterations of a parallel loop do not share it. */
  #lend(user: Call | Effect): void {
    const { builder, storage } = this;
    const addresses = user.args.filter((argument) => storage.parts.has(argument));
    const rooms = new Map<Allocate, Variable>();
    const places = new Map<Leaf, Place>();
    const lent = addresses.map((address) => {
      const { storage: allocation, leaves, depth } = storage.parts.get(address) as Part;
      let room = rooms.get(allocation);
      if (room === undefined) {
        room = newVariable(allocation.variable, 'storage');
        rooms.set(allocation, room);
        builder.add({ ...allocation, variable: room });
      }
      for (const leaf of leaves) places.set(leaf, this.#placeOf(room, leaf, 0));
      const path = leaves[0].path.slice(0, depth);
      const field = path.pop();
      return field ? builder.operation('field', address.type, [this.#below(room, path)], field) : room;
    });
    for (const [{ content }, place] of places)
      builder.add({ kind: 'store', place, value: this.get(content) });
    const before = this.getAll(addresses);
    this.bindAll(addresses, lent);
    super.statement(user);
    this.bindAll(addresses, before);
    for (const leaf of writtenBy(storage, user))
      this.set(leaf.content, builder.load(places.get(leaf) as Place, leaf.content));
  }
}

const takesDetour = (statement: Statement): boolean =>
  (statement.kind === 'load' || statement.kind === 'store') && direct(statement.place) !== statement.place;

export const splitStorage = rewriting((procedure) => {
  const { body } = procedure;
  const storage = new ScalarStorage(procedure, lowerType);
  if (storage.parts.size === 0 && !contains(body, takesDetour)) return undefined;
  const carried = findCarried(storage, body);
  return countHandedOver(body, carried) > MOST_HANDED_OVER ? undefined : new Splitter(storage, carried);
});
