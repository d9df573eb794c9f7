// Load combining: `a[i] | a[i + 1] << 8 | …` becomes one load of a word, in either byte order.

import { distance, linearFormOf } from '../analysis/linear-forms';
import { mayStore } from '../tree/ir/effects';
import type { Body, Load, Operation, Statement, Value } from '../tree/ir/nodes';
import { integerOf } from '../tree/ir/values';
import { bodiesOf, countUses, walkBodies } from '../tree/ir/walk';
import { exactLog2 } from '../tree/range';
import { type IntegerType, integerType } from '../tree/types';
import { rewriting } from './pass';
import { Rewriter } from './rewriting/rewriter';

/** The load that each byte of a value comes from, lowest first. The others are zero. */
type Bytes = readonly (Load | undefined)[];

interface Word {
  readonly value: Operation;
  /** By address. */
  readonly loads: readonly Load[];
  readonly isReversed: boolean;
}

const isByteLoad = (statement: Statement): statement is Load =>
  statement.kind === 'load' &&
  statement.place.operator === 'element' &&
  statement.place.type === integerType(8, false);

function bytesOf(
  { operator, operands, type }: Operation,
  known: (value: Value) => Bytes | undefined,
): Bytes | undefined {
  const [a, b] = operands.map(known);
  if (a === undefined || type.kind !== 'integer') return undefined;
  const size = type.bits / 8;
  if (operator === 'convert') {
    const from = operands[0].type as IntegerType;
    const extendsSign = from.signed && from.bits < type.bits && a.length === from.bits / 8;
    return extendsSign || a.length > size ? undefined : a;
  }
  const constant = operands[1] && integerOf(operands[1]);
  const shift = operator === '<<' ? constant : operator === '*' && constant ? exactLog2(constant) : undefined;
  if (shift !== undefined) {
    const places = Number(shift / 8n);
    return shift >= 0n && shift % 8n === 0n && a.length + places <= size
      ? [...new Array(places).fill(undefined), ...a]
      : undefined;
  }
  if (
    b === undefined ||
    (operator !== '|' && operator !== '+' && operator !== '^') ||
    a.some((byte, i) => byte && b[i])
  )
    return undefined;
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => a[i] ?? b[i]);
}

function wordOf(value: Operation, bytes: Bytes): Word | undefined {
  const loads = bytes.filter((load) => load !== undefined);
  if (loads.length !== bytes.length || ![2, 4, 8].includes(loads.length)) return undefined;
  const [array, index] = loads[0].place.operands;
  const offsets = loads.map(({ place: { operands } }) =>
    operands[0] === array ? distance(linearFormOf(operands[1]), linearFormOf(index)) : undefined,
  );
  const isReversed = offsets[1] === -1n;
  if (!offsets.every((offset, i) => offset === BigInt(isReversed ? -i : i))) return undefined;
  return { value, loads: isReversed ? loads.toReversed() : loads, isReversed };
}

/** Each word of the body, by the last of its loads. By then all of their checks have passed. */
function findWords({ statements }: Body, uses: ReadonlyMap<Value, number>, words: Map<Load, Word>): void {
  const bytes = new Map<Value, Bytes>();
  const loads = new Map<Load, { readonly position: number; readonly stretch: number }>();
  let stretch = 0;
  for (const [position, statement] of statements.entries()) {
    if (mayStore(statement) || bodiesOf(statement).length > 0) stretch++;
    if (isByteLoad(statement)) {
      bytes.set(statement.variable, [statement]);
      loads.set(statement, { position, stretch });
    }
    // A byte that had another use would be read twice, and might differ.
    const parts =
      statement.kind === 'let' &&
      bytesOf(statement.value, (part) => (uses.get(part) === 1 ? bytes.get(part) : undefined));
    if (statement.kind !== 'let' || !parts) continue;
    bytes.set(statement.value, parts);
    const word = statement.value.operator === 'convert' ? undefined : wordOf(statement.value, parts);
    if (word === undefined || new Set(word.loads.map((load) => loads.get(load)?.stretch)).size > 1) continue;
    for (const load of word.loads) words.delete(load);
    const positionOf = (load: Load): number => loads.get(load)?.position ?? 0;
    words.set(
      word.loads.reduce((a, b) => (positionOf(a) > positionOf(b) ? a : b)),
      word,
    );
  }
}

class Combiner extends Rewriter {
  readonly #combined = new Map<Value, Value>();

  constructor(private readonly words: ReadonlyMap<Statement, Word>) {
    super();
  }

  override statement(statement: Statement): void {
    const { builder } = this;
    const combined = statement.kind === 'let' ? this.#combined.get(statement.value) : undefined;
    if (statement.kind === 'let' && combined)
      this.set(statement.value, builder.convert(statement.value.type, combined));
    else super.statement(statement);
    const word = this.words.get(statement);
    if (word === undefined) return;
    const { value, loads, isReversed } = word;
    const type = integerType((8 * loads.length) as IntegerType['bits'], false);
    const place = { ...this.place(loads[0].place), operator: 'word', type } as const;
    const loaded = builder.load(
      place,
      { name: value.name ?? 'word', type },
      loads.some(({ isPinned }) => isPinned),
    );
    this.#combined.set(value, isReversed ? builder.apply('reverseBytes', loaded) : loaded);
  }
}

export const combineWords = rewriting(({ body }) => {
  const words = new Map<Load, Word>();
  let uses: ReadonlyMap<Value, number> | undefined;
  walkBodies(body, (inner) => {
    if (inner.statements.filter(isByteLoad).length < 2) return;
    uses ??= countUses(body);
    findWords(inner, uses, words);
  });
  return words.size > 0 ? new Combiner(words) : undefined;
});
