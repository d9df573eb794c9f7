// The functions that JavaScript calls, named so that stack traces show the kernel.

import { callAsync } from './async-call';
import { callKernel } from './call';
import type { Callable, Callee } from './callee';
import { generate, namedFunctionText } from './naming';

/** A function that calls `callee` with its own arguments and `this`. */
export function wrap(callee: Callee): Callable {
  const quick = callee.code.wrapQuickly(callee);
  if (quick !== undefined) return quick;
  const forward = namedFunctionText(callee.label, '...args', 'return call(callee, this, args.length, args);');
  return (
    generate<Callable>('call, callee', `return ${forward};`)?.(callKernel, callee) ??
    function (...args) {
      return callKernel(callee, this, args.length, args);
    }
  );
}

/** The same for an asynchronous call. It awaits, or its name would be gone from the stack of an error. */
export function wrapAsync(callee: Callee): Callable {
  const body = 'return await call(callee, this, args);';
  const forward = namedFunctionText(`${callee.label}.async`, '...args', body, 'async');
  return (
    generate<Callable>('call, callee', `return ${forward};`)?.(callAsync, callee) ??
    function (...args) {
      return callAsync(callee, this, args);
    }
  );
}
