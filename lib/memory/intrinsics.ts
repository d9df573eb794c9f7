// The engine's own accessors, captured at load. They read internal slots, so they work on a view from any
// realm, cannot be fooled by a getter, a proxy or a subclass, and never run the caller's code.

const { call } = Function.prototype;

/** The getter or method `key` of `prototype`, as a function that takes its receiver first. */
export function intrinsic<Signature>(prototype: object, key: PropertyKey): Signature {
  const { get, value } = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
  return call.bind(get ?? value) as Signature;
}

/** The engine's Promise. An application may have put a library's in the global, which would wait for a timer. */
export const EnginePromise = (async () => {})().constructor as PromiseConstructor;

/** The prototype that all typed arrays share. */
export const TYPED_ARRAY: object = Object.getPrototypeOf(Uint8Array.prototype);
