import { writeCall, wrongArity } from './arguments';
import type { Callee } from './callee';
import { conclude } from './outcome';

/** Makes any synchronous call. The caller gave `count` arguments; if that is right, `args` has them. */
export function callKernel(callee: Callee, self: unknown, count: number, args: readonly unknown[]): unknown {
  if (count !== callee.inputs.length) throw wrongArity(callee.label, callee.inputs, count);
  const passed = writeCall(callee, self, args);
  return conclude(callee, callee.code.run(callee, self, args, passed), passed);
}
