// The typed tree: what semantic analysis makes, and what is lowered to the IR of ir/.
//
// Names are resolved, constants are folded and every conversion is a node. There is no `foreach`, compound
// assignment or `++`: semantic analysis spells them with the nodes below. No node appears twice in the tree, and its
// depth is a small multiple of the nesting limit, because long operator chains are cut into sequences.

import type { SourceLocation } from '../../errors';
import type { BuiltinName } from './builtins';
import type { ArrayType, Enumeration, Exposure, Field, RecordType, Type } from './types';

export interface Program {
  /** The structs and classes. A struct comes before every record that contains it by value. */
  readonly records: readonly RecordType[];
  readonly enums: readonly Enumeration[];
  readonly globals: readonly Global[];
  /** Every function, `initializer` and `main` among them. */
  readonly functions: readonly FunctionDefinition[];
  /** Runs once at load: the initialisers of globals that are not constant. */
  readonly initializer: FunctionDefinition | undefined;
  /** What `fluxc run` calls: no parameters and no `self`. It returns nothing or an integer. */
  readonly main: FunctionDefinition | undefined;
  /** The first of the top-level statements, which only `main` runs. */
  readonly script: SourceLocation | undefined;
  /** Every array that the source declares with storage of its own, in source order. */
  readonly arrays: readonly { readonly name: string; readonly type: ArrayType }[];
  /** The records with views that an instance could not keep from one call to the next, and why. */
  readonly whyNotKept: ReadonlyMap<RecordType, string>;
}

export interface FunctionDefinition {
  readonly name: string;
  /** A constructor runs on zeroed memory, begins with the field initialisers and returns nothing. */
  readonly role: 'function' | 'constructor' | 'generated';
  readonly owner: RecordType | undefined;
  /** `this`, in a constructor or an instance method. It is never null; for a struct it is the caller's storage. */
  readonly self: Variable | undefined;
  readonly parameters: readonly Variable[];
  readonly result: Type;
  /** Control cannot reach the end unless the result is void. */
  body: Statement[];
  readonly isPrivate: boolean;
  readonly fastMath: boolean;
  readonly doc: string | undefined;
  readonly location: SourceLocation;
}

/** A local or a parameter, known by identity. An array variable is reassigned only if its length is open. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly boundsMessage?: string | undefined;
  /**
   * Makes it a reference, which stands for a place elsewhere. A local gets that from a Bind. For a parameter it is
   * the argument if that is a Place, and else a temporary with the argument's value. Nothing writes through an `in`.
   */
  readonly passing?: Passing | undefined;
  /** Of an array parameter that is `ref` or `out`: the struct whose one field holds the view. Its argument is no field. */
  readonly box?: RecordType | undefined;
  /** Of an array parameter, a reference parameter or `this`: whether the function, or one that it calls, may write through it. */
  written?: boolean;
  readonly isOptional?: boolean;
  /** Of a parameter: what a call that leaves it out passes. Every call in the tree has all of its arguments. */
  readonly defaultValue?: Constant | undefined;
}

export type Passing = 'ref' | 'out' | 'in';

/** A static field, a constant array, or a top-level variable that a function uses. */
export interface Global {
  readonly name: string;
  readonly type: Type;
  readonly boundsMessage?: string | undefined;
  readonly exposure?: Exposure | undefined;
  /** The first elements in row-major order, or the one value of a scalar. The rest is zero. */
  readonly initial: readonly Constant[];
  /** Nothing writes it, so it may lie in read-only memory. */
  readonly isConstant: boolean;
  /** Of a vector that never changes: computes it from constants, and may stand in for any read. */
  formula?: Expression | undefined;
}

export type Statement = Declare | Bind | Evaluate | Block | If | Loop | Jump | Return;

/** Gives a variable storage, each time it runs. Without a value it is zero. The value cannot name the variable. */
export interface Declare {
  readonly kind: 'declare';
  readonly variable: Variable;
  /** For an array, an ArrayLiteral. */
  readonly value: Expression | undefined;
  readonly location: SourceLocation;
}

/** Makes an array variable a view of another array, whose type has the same shape. */
export interface Bind {
  readonly kind: 'bind';
  readonly variable: Variable;
  readonly value: Expression;
}

export interface Evaluate {
  readonly kind: 'evaluate';
  readonly value: Expression;
}

/** Every list of statements is a scope. A `for` is a block that holds its initialiser and a Loop. */
export interface Block {
  readonly kind: 'block';
  readonly body: Statement[];
  /** Whether a `break` inside leaves it, and not a loop round it. Such a block comes from a `switch`. */
  readonly isBreakable?: boolean;
}

/** A whole chain of `if` and `else if`. */
export interface If {
  readonly kind: 'if';
  readonly branches: { readonly condition: Expression; readonly body: Statement[] }[];
  readonly otherwise: Statement[];
}

export interface Loop {
  readonly kind: 'loop';
  readonly condition: Expression;
  /** False for `do`, which tests after the body. */
  readonly testsFirst: boolean;
  readonly body: Statement[];
  /** Runs after the body and after `continue`. */
  readonly step: Expression[];
  readonly isParallel?: boolean | undefined;
  readonly location: SourceLocation;
}

export interface Jump {
  readonly kind: 'break' | 'continue';
}

export interface Return {
  readonly kind: 'return';
  readonly value: Expression | undefined;
}

export type Expression =
  | Constant
  | Place
  | Slice
  | Reshape
  | Length
  | ArrayLiteral
  | Unary
  | Binary
  | Compare
  | Logical
  | Conditional
  | Convert
  | Assign
  | Current
  | Call
  | New
  | NewArray
  | Builtin
  | Sequence;

/** What can be assigned. */
export type Place = LocalAccess | GlobalAccess | FieldAccess | Index;

interface Node {
  readonly type: Type;
  /** Where a trap points. For an index or a slice, the start of the whole access, as in `m[i][j]`. */
  readonly location: SourceLocation;
}

/** A bigint within its type for an integer or a char; a number, already rounded for `float`; null for a reference. */
export interface Constant extends Node {
  readonly kind: 'constant';
  readonly value: bigint | number | boolean | string | null;
}

export interface LocalAccess extends Node {
  readonly kind: 'local';
  readonly variable: Variable;
}

export interface GlobalAccess extends Node {
  readonly kind: 'global';
  readonly global: Global;
}

/** A field of a struct, or of an object, which traps if it is null. */
export interface FieldAccess extends Node {
  readonly kind: 'field';
  readonly record: Expression;
  readonly field: Field;
}

interface Access extends Node {
  readonly array: Expression;
  /** Inside `#[unsafe]`. */
  readonly unsafe: boolean;
}

/** One dimension of an access: an element, or a row if the array has more. `index` is `int` or `uint`. */
export interface Index extends Access {
  readonly kind: 'index';
  readonly index: Expression;
}

/** Cuts the first dimension, which is undefined in its type. The bounds are `int`. */
export interface Slice extends Access {
  readonly kind: 'slice';
  readonly start: Expression | undefined;
  readonly end: Expression | undefined;
  /** Whether `end` counts from `start`. A sum that wraps is negative, and so fails the check. */
  readonly isCounted?: boolean;
}

/**
 * The same array under a type that fixes other dimensions. It traps if a newly fixed one does not match. Under a
 * type with fewer dimensions, which then has one open one, it is all the elements, row after row.
 */
export interface Reshape extends Node {
  readonly kind: 'reshape';
  readonly array: Expression;
}

/** The length of a dimension, as `int`. The array is evaluated, so it may trap. */
export interface Length extends Node {
  readonly kind: 'length';
  readonly array: Expression;
  readonly dimension: number;
}

/** Every element in row-major order. Only the value of a Declare, or of an Assign to an array that is still zero. */
export interface ArrayLiteral extends Node {
  readonly kind: 'arrayLiteral';
  readonly elements: Expression[];
}

/** `-` and `~` take a 64-bit integer, `-` also a float or a double, `!` a bool. */
export interface Unary extends Node {
  readonly kind: 'unary';
  readonly operator: '-' | '~' | '!';
  readonly operand: Expression;
}

/**
 * Both operands have the node's type: a 64-bit integer, float or double, or bool for `&`, `|` and `^`. The
 * count of a shift is any 64-bit integer. The location is the operator's.
 */
export interface Binary extends Node {
  readonly kind: 'binary';
  readonly operator: '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
  readonly left: Expression;
  readonly right: Expression;
}

/**
 * Both operands have one type: a 64-bit integer, float, double or char; for `==` and `!=` also bool, string
 * (by content) or a class (by identity).
 */
export interface Compare extends Node {
  readonly kind: 'compare';
  readonly operator: '==' | '!=' | '<' | '<=' | '>' | '>=';
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Node {
  readonly kind: 'logical';
  readonly operator: '&&' | '||';
  readonly left: Expression;
  readonly right: Expression;
}

/** Both arms have the node's type, which is not void. */
export interface Conditional extends Node {
  readonly kind: 'conditional';
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** Between any two of the integer types, float and double; or between char and an integer type, as `uint32`. */
export interface Convert extends Node {
  readonly kind: 'convert';
  readonly operand: Expression;
}

/**
 * Evaluates the parts of `target` once, then `value`, which has the target's type, then stores. In an update
 * (`+=`, `++`) the target is checked and read before `value` is evaluated, and Current stands for what was read.
 * A target that is an array of open length comes to refer to the value, and no element is copied.
 */
export interface Assign extends Node {
  readonly kind: 'assign';
  readonly target: Place;
  readonly value: Expression;
  readonly isUpdate: boolean;
  /** Postfix `++` and `--` yield the old value. */
  readonly yields: 'new' | 'old';
}

/** The old value of the target of the nearest enclosing update. */
export interface Current extends Node {
  readonly kind: 'current';
}

/** Each argument has its parameter's type. A null receiver traps, after the arguments are evaluated. */
export interface Call extends Node {
  readonly kind: 'call';
  readonly callee: FunctionDefinition;
  /** Present exactly if the callee has a `self`. */
  readonly receiver: Expression | undefined;
  readonly args: Expression[];
}

/** A zeroed object or struct, on which `initializer`, a constructor, runs if there is one. */
export interface New extends Node {
  readonly kind: 'new';
  readonly type: RecordType;
  readonly initializer: FunctionDefinition | undefined;
  readonly args: Expression[];
}

/** Storage of its own, whose type leaves every dimension open. A size is `int` or `uint`, and traps if negative. */
export interface NewArray extends Node {
  readonly kind: 'newArray';
  readonly type: ArrayType;
  /** What errors call it. */
  readonly name: string;
  readonly sizes: Expression[];
  /** Every element in row-major order if the sizes are constants, or none: then it is zero. */
  readonly elements: Expression[];
}

export interface Builtin extends Node {
  readonly kind: 'builtin';
  readonly name: BuiltinName;
  readonly args: Expression[];
}

/** Runs statements, which do not jump out, then yields `result`. */
export interface Sequence extends Node {
  readonly kind: 'sequence';
  readonly body: Statement[];
  readonly result: Expression;
}
