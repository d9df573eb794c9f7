// Functions that profilers and stack traces know by name. V8 takes that name from a function's source text, and
// ignores a `name` property that is set later.

type Generated<Result> = (...args: unknown[]) => Result;

/** The only way in which an object's own text gets into generated code: as a literal, which no name can break out of. */
export const literalOf = (name: string | number): string => JSON.stringify(name);

/** An expression for a function called `name`. */
export function namedFunctionText(name: string, parameters: string, body: string, prefix = ''): string {
  const literal = literalOf(name);
  return `({ ${prefix} ${literal}(${parameters}) { ${body} } })[${literal}]`;
}

/** The function with this body; undefined where that is forbidden, as by --disallow-code-generation-from-strings. */
export function generate<Result>(parameters: string, body: string): Generated<Result> | undefined {
  try {
    return new Function(
      parameters,
      `'use strict'; ${body}\n//# sourceURL=fluxbuf:kernel`,
    ) as Generated<Result>;
  } catch (error) {
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}
