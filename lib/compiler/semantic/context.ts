import type { Reporter } from '../diagnostics/reporter';
import type { Name } from '../syntax/nodes';
import type { Statement, Variable } from '../tree/nodes';
import type { Type } from '../tree/types';
import { type Instance, type Meaning, type RecordSymbol, recordsRound, type Symbols } from './symbols';
import { hasWrap32 } from './widths';

/** A local is `pending` from the start of its block to its declaration, and `broken` if that has an error. */
export type Binding = Meaning | { readonly kind: 'pending' } | { readonly kind: 'broken' };

/** Of a loop or a `switch`. */
export interface LoopState {
  readonly isSwitch?: true;
  /** Whether a `break`, or a `continue`, can be reached. */
  breaks: boolean;
  continues: boolean;
  /** Set by `break`, where one `foreach` is several loops. */
  readonly stop?: Variable | undefined;
}

/** Where semantic analysis is: in which function, which blocks and which loops. */
export class Context {
  readonly reporter: Reporter;
  readonly scopes: Map<string, Binding>[] = [new Map()];
  readonly loops: LoopState[] = [];
  /** The function's name. Top-level statements have no name. */
  name: string | undefined;
  /** Undefined if its type has an error. */
  result: Type | undefined;
  isConstructor = false;
  isUnsafe = false;
  /** Under [Wrap32]. */
  wraps: boolean;
  /** Inside `checked`. */
  isChecked = false;
  isReachable = true;
  /** Loops round this point that the source does not show. */
  hiddenLoops = 0;
  /** Takes the declarations of `out var x`, which run before the current statement. Undefined outside statements. */
  hoisted: Statement[] | undefined;
  fastMath = false;
  /** The instance of a generic function that this is, or lies in. */
  instance: Instance | undefined;
  /** In a local function, where that is declared. */
  enclosing: Context | undefined;

  constructor(
    readonly symbols: Symbols,
    readonly owner: RecordSymbol | undefined,
    readonly self: Variable | undefined = undefined,
  ) {
    this.reporter = symbols.reporter;
    this.wraps = recordsRound(owner).some(({ syntax }) => hasWrap32(syntax));
  }

  local(name: string): Binding | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name) ?? this.enclosing?.local(name);
  }

  /** This place, for a body that is checked later. The scopes are shared, so it sees all that they come to hold. */
  snapshot(): Context {
    return Object.assign(new Context(this.symbols, this.owner), this, { scopes: [...this.scopes] });
  }

  get scope(): Map<string, Binding> {
    return this.scopes[this.scopes.length - 1];
  }

  scoped<T>(action: () => T): T {
    this.scopes.push(new Map());
    try {
      return action();
    } finally {
      this.scopes.pop();
    }
  }

  declare({ text, location }: Name, binding: Binding): void {
    if (this.scopes.some((scope) => (scope.get(text)?.kind ?? 'pending') !== 'pending')) {
      this.reporter.error(location, `'${text}' is already declared`);
    }
    this.scope.set(text, binding);
  }
}
