import { CompileError, type Diagnostic, type SourceLocation } from '../../errors';
import type { Lookup, SourceFile } from '../source/file';
import { MAX_DIAGNOSTICS } from '../source/limits';
import { renderDiagnostic } from './render';

/** Unwinds to the nearest `attempt`. Not an Error, since nobody needs its stack. */
const ABANDONED = Symbol('abandoned');

/** Gives up on the current construct, whose fault has been reported already. */
export function abandon(): never {
  throw ABANDONED;
}

/** A message that differs from an earlier one only in its note is dropped. */
function add(
  list: Diagnostic[],
  location: SourceLocation,
  message: string,
  note: string,
  suggestion?: string,
): void {
  if (list.length > MAX_DIAGNOSTICS) return;
  const { file, line, column } = location;
  const isRepeat = (other: Diagnostic): boolean =>
    other.line === line &&
    other.column === column &&
    other.file === file &&
    (note ? other.message.startsWith(`${message} (`) : other.message === message);
  if (!list.some(isRepeat))
    list.push({ file, line, column, message: message + note, ...(suggestion && { suggestion }) });
}

/** Collects the errors and warnings of one run, and lets each stage carry on after an error. */
export class Reporter {
  readonly sources: SourceFile[] = [];
  readonly lookups: Lookup[] = [];
  private readonly errors: Diagnostic[] = [];
  private readonly warnings: Diagnostic[] = [];
  private note = '';

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  /** Whether further errors are dropped. */
  get isFull(): boolean {
    return this.errors.length > MAX_DIAGNOSTICS;
  }

  error(location: SourceLocation, message: string, suggestion?: string): void {
    add(this.errors, location, message, this.note, suggestion);
  }

  warn(location: SourceLocation, message: string, suggestion?: string): void {
    add(this.warnings, location, message, this.note, suggestion);
  }

  /** Adds `note` to each message that `action` reports. */
  noting<T>(note: string, action: () => T): T {
    const outer = this.note;
    this.note = ` (${note})`;
    try {
      return action();
    } finally {
      this.note = outer;
    }
  }

  /** Reports an error and abandons the current construct. */
  fail(location: SourceLocation, message: string, suggestion?: string): never {
    this.error(location, message, suggestion);
    abandon();
  }

  /** The result of `action`, or undefined if it was abandoned. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (error !== ABANDONED) throw error;
      return undefined;
    }
  }

  /** Like `map`. If one item is abandoned so is the whole, but only after the rest have shown their errors. */
  each<T, R>(items: readonly T[], action: (item: T, position: number) => R): R[] {
    const results: R[] = [];
    for (let position = 0; position < items.length; position++) {
      try {
        results.push(action(items[position], position));
      } catch (error) {
        if (error !== ABANDONED) throw error;
      }
    }
    return results.length === items.length ? results : abandon();
  }

  /** Returns a function that forgets everything reported from now on. */
  checkpoint(): () => void {
    const errors = this.errors.length;
    const warnings = this.warnings.length;
    return () => {
      this.errors.length = errors;
      this.warnings.length = warnings;
    };
  }

  /** Sorts by file, in the order of reading, then by line and column. */
  inSourceOrder<T>(items: readonly T[], locationOf: (item: T) => SourceLocation): T[] {
    const ranks = new Map(this.sources.map(({ name }, rank) => [name, rank]));
    return items.toSorted((first, second) => {
      const a = locationOf(first);
      const b = locationOf(second);
      return (ranks.get(a.file) ?? 0) - (ranks.get(b.file) ?? 0) || a.line - b.line || a.column - b.column;
    });
  }

  allWarnings(): Diagnostic[] {
    return this.listed(this.warnings);
  }

  toError(options?: ErrorOptions): CompileError {
    const errors = this.listed(this.errors);
    const parts = errors.map((error) =>
      renderDiagnostic(error, this.sources, { severity: 'error', colour: false }),
    );
    if (this.isFull) parts.push(`Stopped after ${MAX_DIAGNOSTICS} errors.`);
    return new CompileError(parts.join('\n'), errors, options);
  }

  private listed(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return this.inSourceOrder(diagnostics.slice(0, MAX_DIAGNOSTICS), (diagnostic) => diagnostic);
  }
}
