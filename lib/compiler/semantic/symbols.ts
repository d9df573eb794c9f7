// What a program declares outside its functions, and what the whole run of semantic analysis shares.

import type { SourceLocation } from '../../errors';
import type { Reporter } from '../diagnostics/reporter';
import type { Body, FunctionSyntax, Name, RecordSyntax, VariableSyntax } from '../syntax/nodes';
import type { Constant, FunctionDefinition, Global, Variable } from '../tree/nodes';
import type { ArrayType, Enumeration, Field, IntegerType, RecordType, Type } from '../tree/types';
import type { Binding, Context } from './context';
import type { Signature } from './functions';

/** A global whose initial value is filled in when its initialiser is checked. */
export interface OpenGlobal extends Global {
  initial: readonly Constant[];
}

/** What the name of a value stands for. */
export type Meaning =
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'global'; readonly global: OpenGlobal }
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'local'; readonly variable: Variable };

/** A constant, a field or a top-level variable. */
export interface ValueSymbol {
  readonly syntax: VariableSyntax;
  readonly owner: RecordSymbol | undefined;
  isResolved: boolean;
  /** Undefined, once resolved, if the declaration has an error. */
  meaning: Meaning | undefined;
}

/** A generic function with a type for each of its type parameters. */
export interface Instance {
  /** As in `max<int>`. */
  readonly name: string;
  readonly types: ReadonlyMap<string, Type>;
  /** The number of instances that led to this one, itself included. */
  readonly depth: number;
  /** Of the first call. */
  readonly location: SourceLocation;
}

export interface FunctionSymbol {
  readonly syntax: FunctionSyntax;
  readonly owner: RecordSymbol | undefined;
  /** Undefined if the signature has an error, and for a generic function that is no instance. */
  definition: FunctionDefinition | undefined;
  readonly instance?: Instance;
  /** Of a local function: where it is declared. */
  readonly enclosing?: Context;
  /** The constructor that `: this(...)` runs. */
  delegate?: FunctionSymbol;
}

/** Values and functions are looked up apart, so `int max = max(a, b);` means what it seems to. */
export interface Members {
  readonly values: Map<string, ValueSymbol>;
  /** The overloads of each name, in source order. */
  readonly functions: Map<string, FunctionSymbol[]>;
}

export interface RecordSymbol extends Members {
  readonly syntax: RecordSyntax;
  readonly type: RecordType;
  readonly outer?: RecordSymbol | undefined;
  /** Written in the source, or generated to run the field initialisers. */
  readonly constructors: FunctionSymbol[];
  staticConstructor: FunctionSymbol | undefined;
}

export interface EnumSymbol {
  readonly type: IntegerType;
  readonly enumeration: Enumeration;
  /** Holds the members, as constants of the underlying type. */
  readonly holder: RecordSymbol;
  /** Gives the text of a value. It exists only if something needs that. */
  namer: FunctionDefinition | undefined;
}

export class Symbols implements Members {
  readonly values = new Map<string, ValueSymbol>();
  readonly functions = new Map<string, FunctionSymbol[]>();
  readonly records = new Map<string, RecordSymbol>();
  readonly enums = new Map<string, EnumSymbol>();
  /** Every function and constructor, even one whose name was taken. */
  readonly allFunctions: FunctionSymbol[] = [];
  /** The functions that each scope of a body declares. */
  readonly localFunctions = new Map<Map<string, Binding>, Map<string, FunctionSymbol>>();
  /** The instances of each generic function, by their type arguments. */
  readonly instances = new Map<FunctionSymbol, Map<string, FunctionSymbol>>();
  instanceCount = 0;
  instanceNodes = 0;
  /** The local functions, and the instances that are called. */
  readonly deferred = new Set<FunctionSymbol>();
  /** The signatures of local functions and instances. Undefined once the body has been checked. */
  readonly lateSignatures = new Map<FunctionSymbol, Signature | undefined>();
  /** The top-level statements of each file. */
  readonly script: Body[] = [];
  /** Names that text with a syntax error may have declared. Their absence is no news. */
  readonly skippedNames = new Set<string>();
  /** The tuple types without names, by a key that few of them share. */
  readonly tuples = new Map<string, RecordType[]>();
  readonly globals = new Map<Global, SourceLocation>();
  readonly arrays: { readonly name: Name; readonly type: ArrayType }[] = [];
  /** What cannot be assigned after it is initialised, with the words that say why. */
  readonly frozen = new Map<Variable | Global | Field, string>();
  /** The frozen fields that some code may assign all the same: their record's own, or an object initialiser. */
  readonly setters = new Map<Global | Field, RecordSymbol | 'init'>();
  /** The objects that object initialisers fill in. */
  readonly beingInitialised = new Set<Variable>();
  /** The classes that `using static` names. */
  readonly opened = new Set<string>();
  /** Until the sizes of all fields are known, nothing that needs a layout can be checked. */
  hasLayouts = false;
  /** Until then no call can be. */
  hasSignatures = false;
  isResolving = false;
  /** Characters in all the strings that were joined at compile time. */
  foldedText = 0;

  constructor(readonly reporter: Reporter) {}

  recordOf(type: RecordType): RecordSymbol | undefined {
    return this.records.get(type.name);
  }
}

/** A record and those that it is declared in, from the inside out. */
export const recordsRound = (record: RecordSymbol | undefined): RecordSymbol[] =>
  record ? [record, ...recordsRound(record.outer)] : [];

export const isStatic = ({ modifiers }: VariableSyntax | FunctionSyntax): boolean =>
  modifiers.has('static') || modifiers.has('const');

export const plainConstructorOf = ({ constructors }: RecordSymbol): FunctionSymbol | undefined =>
  constructors.find(({ syntax }) => syntax.parameters.length === 0);
