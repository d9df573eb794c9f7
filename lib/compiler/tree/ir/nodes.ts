// The IR: what the passes work on, and what is printed as C. It is SSA form with structured control flow.
//
// A value never changes. It is visible from its definition to the end of the body that holds it. Only statements
// touch memory or trap. Where paths meet, or a loop repeats, values are handed over to new variables. A `char` is a
// `uint32`. A value of array or struct type is an address, with the length of each dimension.
// The constant `null` of an array type is an empty array.

import type { SourceLocation } from '../../../errors';
import type { EffectName } from '../builtins';
import type { Global, Constant as Literal, Expression as Source } from '../nodes';
import type { Range } from '../range';
import type { Field, RecordType, Type } from '../types';
import type { Operator } from './operators';

export interface Module {
  /** A struct comes before every record that contains it by value. */
  readonly records: readonly RecordType[];
  globals: readonly Global[];
  procedures: readonly Procedure[];
  readonly entries: readonly Entry[];
  /** Every index and slice of the source. */
  readonly accesses: readonly Access[];
}

/** A way in from JavaScript. */
export interface Entry {
  readonly symbol: string;
  /** Without one the entry does nothing. */
  readonly procedure: Procedure | undefined;
  /** Where `this` comes from, if the procedure has it. Without an instance it is an address that nothing reads. */
  readonly self: 'instance' | 'none' | undefined;
  /** What goes into the slots. Unlike the procedure's result, it may be a struct. */
  readonly result: Type;
}

export interface Procedure {
  readonly name: string;
  readonly location: SourceLocation;
  /** First `this`, and last the address for a result that is a struct. */
  readonly parameters: readonly Variable[];
  /** The references among them that nothing is written through. */
  readonly unwritten: ReadonlySet<Variable>;
  /** Never a struct. */
  readonly result: Type;
  readonly fastMath: boolean;
  body: Body;
  /** Whether newer instructions can speed it up, so that it is built once for each instruction set. */
  isTuned: boolean;
  /** Whether it is built once more, with narrower vectors, for arrays that do not fit the cache. */
  hasLargeVariant: boolean;
  /** Whether all of its vector loops interleave or reverse elements. */
  shuffles: boolean;
  /** Whether a vector loop of its own adds up absolute differences. */
  sumsDifferences: boolean;
  /** Whether the C compiler must give it a stack frame of its own. */
  keepsFrame: boolean;
  /** Freed on return. */
  region?: Region | undefined;
  /** Whether it makes storage that outlives it, and so is passed a region by its caller. */
  takesRegion?: boolean;
}

export type Value = Constant | Variable | Operation;

interface ValueBase {
  /** Later values have greater ones. */
  readonly id: number;
  readonly type: Type;
  /** Of an integer: holds wherever the value is computed. */
  readonly range: Range;
}

export interface Constant extends ValueBase {
  readonly kind: 'constant';
  readonly value: Literal['value'];
}

/** A value that no formula gives. */
export interface Variable extends ValueBase {
  readonly kind: 'variable';
  /** As the source would spell it. */
  readonly name: string;
  /** `self` is a parameter that is never null, and `merged` is handed over by a branch, a block or a loop. */
  readonly role: 'parameter' | 'self' | 'storage' | 'element' | 'field' | 'result' | 'merged';
}

export interface Expression {
  readonly operator: Operator;
  readonly type: Type;
  readonly operands: readonly Value[];
  /** Which field, global or dimension. */
  readonly detail?: Field | Global | number | undefined;
}

export interface Operation extends ValueBase, Expression {
  readonly kind: 'operation';
  /** That of the first variable of the source to hold it. */
  name: string | undefined;
}

/**
 * Where a scalar or a view lies. A `word` covers several elements from an index on: it is an integer in a byte array,
 * lowest byte first, or a vector in an array of its lanes.
 */
export interface Place extends Expression {
  readonly operator: 'element' | 'field' | 'global' | 'word';
  /** What a message about it shows. */
  readonly source?: Source;
}

export interface Body {
  readonly statements: readonly Statement[];
  readonly end: End;
}

/** A `yield` goes on after the branch or block, or with the loop's next iteration. */
export type End =
  | { readonly kind: 'yield' | 'return' | 'unreachable'; readonly values: readonly Value[] }
  | { readonly kind: 'jump'; readonly values: readonly Value[]; readonly label: Label };

/** The end of a block, known by identity. */
export interface Label {
  readonly name: string;
}

export type Statement = Let | Load | Store | Allocate | Check | Call | Effect | If | Block | Loop | Counted;

export interface Let {
  readonly kind: 'let';
  readonly value: Operation;
}

export interface Load {
  readonly kind: 'load';
  readonly variable: Variable;
  readonly place: Place;
  /** Another thread may write shared memory. A pinned load reads once, so the value checked is the value used. */
  readonly isPinned: boolean;
  /** Of an element: so many bits from it on may be read at once, where reading past an array does no harm. */
  readonly stepBits?: number;
}

export interface Store {
  readonly kind: 'store';
  readonly place: Place;
  readonly value: Value;
}

/** Room for a value of the variable's type. An object is zeroed, and lasts until the call from JavaScript ends. */
export interface Allocate {
  readonly kind: 'allocate';
  readonly variable: Variable;
  /** Of an array or a struct, which is not zeroed. Copies of the statement share it, and it lasts until return. */
  readonly slot: Slot | undefined;
  /** Of an array without a slot, which is zeroed: the length of each dimension. A negative one traps. */
  readonly sizes?: readonly Value[] | undefined;
  /** Takes the place of a slot, once storage has been placed. */
  readonly region?: Region;
  readonly location: SourceLocation;
}

/** Storage that is freed all at once. The first bytes of a procedure's or a loop's own lie on the stack. */
export type Region = { readonly bufferBytes: number } | 'caller' | 'lasting';

export interface Slot {
  /** Whether it holds a scalar variable that something refers to. */
  readonly isCell?: true;
  readonly home: 'anywhere' | 'stack' | 'arena';
}

/**
 * Traps unless its operands pass the test:
 *
 *     index    index, length        0 <= index < length
 *     range    start, end, length   0 <= start <= end <= length
 *     shape    demanded, length     they are equal
 *     divide   divisor              it is not zero
 *     null     reference            it is not null
 *     stack                         the stack has room
 */
export interface Check {
  readonly kind: 'check';
  readonly test: 'index' | 'range' | 'shape' | 'divide' | 'null' | 'stack';
  readonly operands: readonly Value[];
  /** Tells the host which argument the trap is about. */
  readonly array: Value | undefined;
  readonly site: Site;
  readonly access: Access | undefined;
  /** The outermost call whose inlined body holds this copy. */
  readonly inlinedAt: SourceLocation | undefined;
}

/** What the error of a trap says. */
export interface Site {
  readonly location: SourceLocation;
  readonly name?: string | undefined;
  readonly dimension?: number | undefined;
  readonly unsigned?: boolean | undefined;
  readonly message?: string | undefined;
}

/** An index or a slice as the source has it, known by identity. */
export interface Access {
  readonly location: SourceLocation;
  readonly array: string;
  readonly dimension: number;
  /** Why it has no check, if the user asked for none. */
  readonly whyUnsafe: string | undefined;
  /** The source's words for each operand of its check. */
  spelling(): readonly string[];
}

export interface Call {
  readonly kind: 'call';
  readonly callee: Procedure;
  readonly args: readonly Value[];
  readonly variable: Variable | undefined;
  readonly location: SourceLocation;
  /** Whether the C compiler must not see the callee, which would then get the caller's [FastMath]. */
  readonly isOpaque: boolean;
  /** For a callee that takes one. */
  readonly region?: Region;
  /**
   * Makes it a parallel loop. The first two arguments are a run of iterations, which threads may share out `grain` or
   * more at a time, and the third is their work. An array follows for each combiner, and is only updated by that.
   */
  readonly parallel?: { readonly grain: bigint; readonly combiners: readonly Combiner[] };
}

export type Combiner = 'sum' | 'product' | 'min' | 'max' | 'and' | 'or' | 'xor';

export interface Effect {
  readonly kind: 'effect';
  readonly name: EffectName;
  readonly args: readonly Value[];
  readonly variable: Variable | undefined;
  readonly location: SourceLocation;
}

export interface If {
  readonly kind: 'if';
  readonly condition: Value;
  readonly whenTrue: Body;
  readonly whenFalse: Body;
  readonly results: readonly Variable[];
  /** What the condition nearly always is. */
  readonly expected: boolean | undefined;
  readonly countdown: Countdown | undefined;
}

/**
 * A proof about a branch that stands directly in a loop, and leaves it if its condition holds. The condition fails
 * exactly while `low < high`, or `low <= high`, and `high - low` falls by exactly `step` in each iteration.
 */
export interface Countdown {
  readonly low: Value;
  readonly high: Value;
  readonly isInclusive: boolean;
  readonly step: bigint;
}

export interface Block {
  readonly kind: 'block';
  readonly label: Label;
  readonly body: Body;
  readonly results: readonly Variable[];
}

/** What holds for a loop whatever its form. Each copy of a loop has one of its own, and is known by it. */
export interface LoopInfo {
  readonly location: SourceLocation;
  /** Whether it runs too seldom to be worth any more code. */
  readonly isCold: boolean;
  /** Whether it is too short to gain from vectors. */
  readonly isShort?: true;
  /** Whether the C compiler should unroll it completely. */
  readonly isUnrolled?: true;
  /** Whether the source marks it [Parallel]. */
  readonly isParallel?: boolean | undefined;
  /** Of the copies that do a nest's work in another order than the source's. */
  readonly order?: 'swapped' | 'tiled' | 'jammed';
}

interface LoopBase {
  readonly info: LoopInfo;
  /** Their values are first `initial`, and then those that the body yields. */
  readonly variables: readonly Variable[];
  readonly initial: readonly Value[];
  readonly body: Body;
  /** Freed at the end of each pass. */
  readonly region?: Region;
}

/** Repeats until its body jumps out or returns. */
export interface Loop extends LoopBase {
  readonly kind: 'loop';
}

/** Runs for each `int` from `start` up to, and without, `end`. The results are the last values of the variables. */
export interface Counted extends LoopBase {
  readonly kind: 'counted';
  readonly counter: Variable;
  readonly start: Value;
  readonly end: Value;
  readonly results: readonly Variable[];
}
