// Buffer's own methods, captured at load so that `install()` cannot make a drop-in call itself.

import { Buffer } from 'node:buffer';
import { intrinsic } from './intrinsics';

export type BuiltIn<Result> = (receiver: unknown, ...rest: unknown[]) => Result;

/** Where an installed drop-in keeps what it replaced. Every copy of the package knows this key. */
export const REPLACED: symbol = Symbol.for('fluxbuf.replaced');

/** `owner[name]`, or what it replaced if it is a drop-in. Else each reload would call, and keep, all earlier copies. */
export function withoutDropIn<Method>(owner: object, name: string): Method {
  const current = Reflect.get(owner, name);
  return current[REPLACED] ?? current;
}

/** A method of Buffer, as a function that takes its receiver first. */
export function bufferMethod<Result>(name: string): BuiltIn<Result> {
  return intrinsic({ method: withoutDropIn(Buffer.prototype, name) }, 'method');
}
