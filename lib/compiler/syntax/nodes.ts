// The syntax tree. Chains of operators, suffixes, `?:` and `else if` are lists, so only nesting makes it deep.

import type { SourceLocation } from '../../errors';
import type { Constant, Passing } from '../tree/nodes';
import type { ElementaryType } from '../tree/types';

interface Located {
  readonly location: SourceLocation;
}

/** A name or an operator, where it stands. */
export interface Name extends Located {
  readonly text: string;
}

export interface Literal {
  /** Undefined for `null`. */
  readonly type: ElementaryType | undefined;
  readonly value: Constant['value'];
  /** Whether an integer has the suffix `L`. */
  readonly isLong?: boolean;
}

export interface TypeSyntax {
  /** Makes it a tuple, whose name then only tells where it stands. */
  readonly parts?: readonly { readonly type: TypeSyntax; readonly name: Name | undefined }[];
  readonly name: Name;
  /** Whether `?` follows the name. */
  readonly isNullable?: boolean;
  /** Whether it was written as a `ReadOnlySpan`. */
  readonly isReadOnly?: boolean;
  /** Undefined for `[]`. */
  readonly dimensions: readonly (ExpressionSyntax | undefined)[];
}

/** What a call names and passes. */
export interface CallSyntax {
  readonly name: Name;
  readonly typeArguments?: readonly TypeSyntax[] | undefined;
  readonly args: readonly ExpressionSyntax[];
}

/** Each kind's location is that of its first token. */
export type ExpressionSyntax = Located &
  (
    | ({ readonly kind: 'literal' } & Literal)
    | { readonly kind: 'name'; readonly text: string }
    | { readonly kind: 'this' }
    | {
        readonly kind: 'tuple';
        readonly parts: readonly ExpressionSyntax[];
        readonly names: readonly (Name | undefined)[];
      }
    /** After `out`, or as a part of a tuple that is assigned. */
    | { readonly kind: 'declaration'; readonly type: TypeSyntax; readonly name: Name }
    | { readonly kind: 'reference'; readonly modifier: Passing; readonly operand: ExpressionSyntax }
    | { readonly kind: 'throw'; readonly name: Name; readonly args: readonly ExpressionSyntax[] }
    | { readonly kind: 'is'; readonly subject: ExpressionSyntax; readonly pattern: PatternSyntax }
    | {
        readonly kind: 'switch';
        readonly subject: ExpressionSyntax;
        readonly arms: readonly { readonly label: CaseLabel; readonly value: ExpressionSyntax }[];
      }
    | ({ readonly kind: 'call' } & CallSyntax)
    | {
        readonly kind: 'new';
        /** The word `new` itself, if no type follows it. */
        readonly name: Name;
        readonly args: readonly ExpressionSyntax[];
        readonly members?: readonly { readonly name: Name; readonly value: ExpressionSyntax }[] | undefined;
      }
    /** `name: value`, which is only an argument. */
    | { readonly kind: 'named'; readonly name: Name; readonly value: ExpressionSyntax }
    | {
        readonly kind: 'collection';
        readonly items: readonly { readonly isSpread: boolean; readonly value: ExpressionSyntax }[];
      }
    /** `checked(x)` or `unchecked(x)`. */
    | { readonly kind: 'checked'; readonly isChecked: boolean; readonly operand: ExpressionSyntax }
    | {
        readonly kind: 'newArray';
        /** Undefined for `new[]`. */
        readonly element: TypeSyntax | undefined;
        readonly sizes: TypeSyntax['dimensions'];
        readonly list: ExpressionSyntax | undefined;
      }
    /** `^n`, which is only an index or an end of a slice. */
    | { readonly kind: 'fromEnd'; readonly operand: ExpressionSyntax }
    | { readonly kind: 'list'; readonly elements: readonly ExpressionSyntax[] }
    | { readonly kind: 'postfix'; readonly head: ExpressionSyntax; readonly suffixes: readonly Suffix[] }
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: ExpressionSyntax }
    | {
        readonly kind: 'cast';
        readonly type: TypeSyntax;
        readonly operand: ExpressionSyntax;
      }
    | {
        readonly kind: 'increment';
        readonly operator: Name;
        readonly target: ExpressionSyntax;
        readonly yields: 'new' | 'old';
      }
    /** Binary operators of any precedence, each between two neighbouring operands. */
    | {
        readonly kind: 'operators';
        readonly operands: readonly ExpressionSyntax[];
        readonly operators: readonly Name[];
      }
    /** `c0 ? a0 : c1 ? a1 : a2`. There is one more arm than conditions. */
    | {
        readonly kind: 'conditional';
        readonly conditions: readonly ExpressionSyntax[];
        readonly arms: readonly ExpressionSyntax[];
      }
    | {
        readonly kind: 'assign';
        readonly operator: Name;
        readonly target: ExpressionSyntax;
        readonly value: ExpressionSyntax;
      }
  );

export type Suffix =
  | { readonly kind: 'member'; readonly name: Name }
  | ({ readonly kind: 'method' } & CallSyntax)
  | { readonly kind: 'index'; readonly index: ExpressionSyntax }
  | {
      readonly kind: 'slice';
      readonly start: ExpressionSyntax | undefined;
      readonly end: ExpressionSyntax | undefined;
    };

export type PatternSyntax = Located &
  (
    | { readonly kind: 'discard' }
    | { readonly kind: 'capture'; readonly type: TypeSyntax; readonly name: Name }
    /** A constant on its own has the operator `==`. */
    | { readonly kind: 'relation'; readonly operator: Name; readonly value: ExpressionSyntax }
    | { readonly kind: 'not' | 'and' | 'or' | 'tuple'; readonly parts: readonly PatternSyntax[] }
  );

export interface CaseLabel extends Located {
  /** Undefined for `default`. */
  readonly pattern: PatternSyntax | undefined;
  readonly guard: ExpressionSyntax | undefined;
}

export interface SwitchSection {
  readonly labels: readonly CaseLabel[];
  readonly body: Body;
}

export interface Attribute {
  readonly name: Name;
  readonly args: readonly ExpressionSyntax[];
}

/** What may stand before a declaration. */
export interface Preamble {
  readonly doc: string | undefined;
  readonly attributes: readonly Attribute[];
  readonly modifiers: ReadonlyMap<string, Name>;
}

/** One variable, constant, field or parameter. `int a, b;` makes two. */
export interface VariableSyntax extends Preamble {
  readonly kind: 'variable';
  readonly type: TypeSyntax;
  readonly name: Name;
  readonly value: ExpressionSyntax | undefined;
}

export type StatementSyntax =
  | VariableSyntax
  | FunctionSyntax
  | (Located &
      (
        | { readonly kind: 'expression'; readonly value: ExpressionSyntax }
        | {
            readonly kind: 'block';
            readonly body: Body;
            readonly isUnsafe: boolean;
            readonly isChecked?: boolean;
          }
        | {
            readonly kind: 'if';
            readonly branches: readonly { readonly condition: ExpressionSyntax; readonly body: Body }[];
            readonly otherwise: Body;
          }
        /** `while`, `do` and `for`. */
        | {
            readonly kind: 'loop';
            readonly start: Body;
            readonly condition: ExpressionSyntax | undefined;
            readonly testsFirst: boolean;
            readonly step: readonly ExpressionSyntax[];
            readonly isParallel?: boolean;
            readonly body: Body;
          }
        | {
            readonly kind: 'foreach';
            readonly passing?: Passing | undefined;
            readonly type: TypeSyntax;
            readonly name: Name;
            readonly collection: ExpressionSyntax;
            readonly body: Body;
          }
        | {
            readonly kind: 'switch';
            readonly subject: ExpressionSyntax;
            readonly sections: readonly SwitchSection[];
          }
        | { readonly kind: 'break' | 'continue' }
        | { readonly kind: 'return'; readonly value: ExpressionSyntax | undefined }
        /** Its error has been reported. */
        | { readonly kind: 'broken' }
      ));

export type Body = readonly StatementSyntax[];

export interface FunctionSyntax extends Preamble {
  readonly kind: 'function';
  /** Undefined for a constructor. */
  readonly result: TypeSyntax | undefined;
  readonly name: Name;
  readonly typeParameters?: readonly Name[] | undefined;
  readonly parameters: readonly VariableSyntax[];
  /** A constructor's `: this(...)`. */
  readonly delegation?: CallSyntax | undefined;
  readonly body: Body;
}

export interface RecordSyntax extends Preamble {
  readonly kind: 'struct' | 'class';
  readonly name: Name;
  readonly members: readonly (VariableSyntax | FunctionSyntax)[];
  /** The record in which it is declared. */
  readonly outer?: Name;
}

export interface EnumSyntax extends Preamble {
  readonly kind: 'enum';
  readonly name: Name;
  readonly underlying: Name | undefined;
  readonly members: readonly (Preamble & {
    readonly name: Name;
    readonly value: ExpressionSyntax | undefined;
  })[];
}

export interface FileSyntax {
  /** The paths after `using`. */
  readonly imports: readonly Name[];
  /** The last name of each `using static`. */
  readonly opened: readonly Name[];
  /** Where the name `StringBuilder` first stands. */
  readonly stringBuilder: SourceLocation | undefined;
  /** Each comes before those that stand inside it. */
  readonly records: readonly RecordSyntax[];
  /** With those that stand inside a record. */
  readonly enums: readonly EnumSyntax[];
  readonly functions: readonly FunctionSyntax[];
  readonly constants: readonly VariableSyntax[];
  /** The top-level statements and variables. */
  readonly statements: Body;
  /** The names in text that was skipped after an error. It may have declared them. */
  readonly skippedNames: ReadonlySet<string>;
}

export type ExpressionOf<Kind> = Extract<ExpressionSyntax, { readonly kind: Kind }>;
export type StatementOf<Kind> = Extract<StatementSyntax, { readonly kind: Kind }>;
