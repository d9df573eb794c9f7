// Vectors in C: calls of the functions that runtime/flux_vector.h can define, and the lines that define those in use.

import type { Expression } from '../tree/ir/nodes';
import type { LaneType, Type, VectorType } from '../tree/types';
import { asIntegers, halfOf, VECTOR_BUILTINS, type VectorName } from '../tree/vectors';
import { bare } from './code';

export const VECTOR_HEADERS = [
  'flux_vector_x86.h',
  'flux_vector_neon.h',
  'flux_vector_wasm.h',
  'flux_lanes.h',
  'flux_vector.h',
];

const MOST_REGISTERS = 32;

/** The other functions that the C of an operation calls. */
const CALLEES: Partial<Record<VectorName, readonly VectorName[]>> = {
  vectorEqualSigns: ['vectorEqual', 'vectorSigns'],
  vectorLessSigns: ['vectorLess', 'vectorSigns'],
  vectorAtMostSigns: ['vectorAtMost', 'vectorSigns'],
  vectorShuffle: ['vectorSubtract', 'vectorOr'],
  vectorPermute: ['vectorShuffle'],
};

const laneName = (lane: LaneType): string =>
  lane.kind === 'float' ? lane.name : `${lane.signed ? 'i' : 'u'}${lane.bits}`;
const nameOf = ({ lane, count }: VectorType): string => `${laneName(lane)}x${count}`;
const formOf = ({ bits }: VectorType, macro: string): string => `FLUX_FORM_${bits / 8}(FLUX_${macro})`;

export class Vectors {
  /** Each comes after those that it needs. */
  readonly definitions = new Set<string>();
  readonly #types = new Set<VectorType>();

  /** The C type. */
  typeName(type: VectorType): string {
    const name = nameOf(type);
    if (this.#types.has(type)) return name;
    this.#types.add(type);
    const names = this.#withHalf(type);
    const [lane, bits] = [type.lane, asIntegers(type, false).lane].map(laneName);
    const numbers = Array.from({ length: type.count }, (_, i) => i).join(', ');
    const wrapping = type.lane.kind === 'float' ? lane : bits;
    this.definitions.add(`${formOf(type, 'VECTOR')}(${names}, ${lane}, ${bits}, ${wrapping}, ${numbers})`);
    if (type.bits > 128) this.definitions.add(`${formOf(type, 'HALVING')}(${type.bits / 8}, ${names})`);
    return name;
  }

  /** `place` is an lvalue at whose address the vector begins. */
  load(type: VectorType, place: string, isPinned: boolean): string {
    return `flux_${isPinned ? 'loadOnce' : 'load'}_${this.typeName(type)}(&${place})`;
  }

  store(type: VectorType, place: string, value: string): string {
    return `flux_store_${this.typeName(type)}(&${place}, ${bare(value)})`;
  }

  /** Zeroes a short array of vectors one by one, since GCC calls memset and then leaves the array in memory. */
  clearing(type: Type, array: string): string | undefined {
    if (type.kind !== 'array' || type.element.kind !== 'vector') return undefined;
    const count = type.shape.reduce<number>((all, size) => all * (size ?? Infinity), 1);
    if (count > MOST_REGISTERS) return undefined;
    const zero = `(${this.typeName(type.element)}){0}`;
    return Array.from({ length: count }, (_, i) => `${array}[${i}] = ${zero}`).join(', ');
  }

  operation(name: VectorName, { type, operands }: Expression, texts: readonly string[]): string {
    const args = texts.map(bare).join(', ');
    if (name === 'vectorOf') return `((${this.typeName(type as VectorType)}){${args}})`;
    if (name === 'vectorFits') return `(sizeof(${args}) <= FLUX_REGISTER_BYTES)`;
    const isMade = name === 'vectorBroadcast' || name === 'vectorJoin';
    return `${this.#define(name, (isMade ? type : operands[0].type) as VectorType, type)}(${args})`;
  }

  /** The narrowest vectors have no halves. */
  #withHalf(type: VectorType): string {
    return `${this.typeName(type)}, ${type.bits > 128 ? this.typeName(halfOf(type)) : 'void'}`;
  }

  /** Returns the name of the function. */
  #define(name: VectorName, type: VectorType, result: Type): string {
    const { shape } = VECTOR_BUILTINS[name];
    const stem = name.replace(/^vector(.)/, (_, initial: string) => initial.toLowerCase());
    const converts = result.kind === 'vector' && ['convert', 'widen', 'narrow'].includes(shape);
    const types = converts ? [type, result] : [type];
    const parameters = [stem, ...types.map((it) => this.#withHalf(it))].join(', ');
    if (shape !== 'parts') {
      for (const callee of CALLEES[name] ?? []) this.#define(callee, type, type);
      if (type.bits > 128) this.#define(name, halfOf(type), converts ? halfOf(result) : result);
      this.definitions.add(`${formOf(type, shape.toUpperCase())}(${parameters})`);
    }
    return ['flux', stem, ...types.map(nameOf)].join('_');
  }
}
