// Builds `module.exports`. Any name is allowed, `__proto__` and `prototype` included, so properties are
// always defined and never assigned.

import { ArgumentError, KernelError, LoadError } from '../errors';
import { damaged } from '../object/elf';
import { byName, type ClassEntry, type Entry, type EnumEntry, type Manifest } from '../object/manifest';
import { type AnyKernel, type Callable, type Callee, type Input, slotsOf } from './callee';
import type { Code } from './engine';
import { wrap, wrapAsync } from './forwarders';
import { SLOT_COUNT } from './host';
import { attachFields, type InstanceType, ownMethodsOf } from './instance';
import { instanceProperty, staticProperty } from './properties';
import { resultSlotsOf } from './results';
import { scalarOf } from './scalars';
import { adapted, flatten } from './signatures';

/** Finds the address of an entry's code from its symbol. */
export type Resolver = (symbol: string) => number;

function define<Owner extends object>(owner: Owner, name: string, value: unknown): Owner {
  return Object.defineProperty(owner, name, { value, enumerable: true, configurable: true, writable: true });
}

function named<Callee extends object>(callee: Callee, name: string): Callee {
  return Object.defineProperty(callee, 'name', { value: name });
}

/** A function for `callee`, with its `async`. */
export function makeKernel(name: string, callee: Callee): AnyKernel {
  let callAsync: Callable | undefined;
  return Object.assign(named(wrap(callee), name), {
    async(this: unknown, ...args: unknown[]): unknown {
      callAsync ??= wrapAsync(callee);
      return callAsync.apply(this, args);
    },
  });
}

/** A frozen object with these properties and no prototype. */
export function namespaceOf(members: Iterable<readonly [string, unknown]>): object {
  // Object.create(null) would make a dictionary, which is slower to read.
  const namespace = Object.setPrototypeOf({}, null);
  for (const [name, value] of members) define(namespace, name, value);
  return Object.freeze(namespace);
}

function enumOf({ type, members }: EnumEntry): object {
  return namespaceOf(
    members.map(({ name, value }) => [name, scalarOf(type, BigInt(value)) ?? BigInt(value)]),
  );
}

/** The functions, classes and enums of one of our objects. */
export class Exporter {
  readonly #code: Code;
  readonly #manifest: Manifest;
  readonly #resolve: Resolver;
  readonly #types: ReadonlyMap<string, InstanceType>;

  constructor(code: Code, manifest: Manifest, resolve: Resolver) {
    this.#code = code;
    this.#manifest = manifest;
    this.#resolve = resolve;
    this.#types = new Map(manifest.classes.map(({ name, size }) => [name, { name, size }]));
  }

  /** How to call an entry, or why that cannot be done. */
  callee(entry: Entry, label: string, owner?: InstanceType): Callee | string {
    const { symbol, takesInstance, parameters, result, location } = entry;
    if (symbol === undefined) return entry.unavailable ?? 'the object has no code for it';
    if (takesInstance && owner === undefined) throw damaged(`${label} takes an instance but has no class`);
    const inputs: Input[] = [];
    for (const parameter of flatten(parameters)) {
      if (parameter.kind !== 'instance') {
        inputs.push(parameter);
        continue;
      }
      const type = this.#types.get(parameter.type);
      if (type === undefined) return `the class of its parameter '${parameter.name}' is private`;
      inputs.push({ ...parameter, type });
    }
    if (inputs.reduce((slots, it) => slots + slotsOf(it), 1) > SLOT_COUNT)
      return 'it has too many parameters';
    if (resultSlotsOf(result) > SLOT_COUNT) return 'its result has too many parts';
    const receiver = takesInstance ? owner : undefined;
    return { code: this.#code, address: this.#resolve(symbol), label, receiver, inputs, result, location };
  }

  exports(): object {
    const { functions, classes, enums = [] } = this.#manifest;
    return namespaceOf([
      ...Array.from(byName(functions), ([name, entries]) => [name, this.#kernel(entries, name)] as const),
      ...classes.map((entry) => [entry.name, this.#class(entry)] as const),
      ...enums.map((entry) => [entry.name, enumOf(entry)] as const),
    ]);
  }

  /** One function for entries of one name. It passes over those that JavaScript cannot call, unless that is all. */
  #kernel(
    entries: readonly Entry[],
    label: string,
    owner?: InstanceType,
    views?: Callee['views'],
  ): AnyKernel {
    const [{ name }] = entries;
    const callees = entries.map((entry) => this.callee(entry, label, owner));
    const overloads = callees.flatMap((callee, i) => {
      const { parameters } = entries[i];
      if (typeof callee === 'string') return [];
      return { parameters, kernel: adapted(label, parameters, makeKernel(name, { ...callee, views })) };
    });
    if (overloads.length === 1) return named(overloads[0].kernel, name);
    if (overloads.length > 1) {
      const { overloaded } = require('./overloads') as typeof import('./overloads');
      return named(overloaded(label, overloads, this.#types), name);
    }
    const refuse = (): never => {
      throw new LoadError(`${label} cannot be called from JavaScript: ${callees[0]}`);
    };
    return Object.assign(named(refuse, name), { async: async () => refuse() });
  }

  /** Made on first use, since most static fields are never used from JavaScript. */
  #lateKernel(entry: Entry, label: string): Callable {
    let kernel: AnyKernel | undefined;
    return (...args) => {
      kernel ??= this.#kernel([entry], label);
      return kernel(...args);
    };
  }

  #class(entry: ClassEntry): object {
    const { name, construct, overloads = [], staticFields = [] } = entry;
    const type = this.#types.get(name) as InstanceType;
    const initialize = this.#kernel([construct, ...overloads], `new ${name}`, type, entry.views);
    function Class(this: object, ...args: unknown[]): void {
      if (new.target === undefined) throw new ArgumentError(`${name} is a class; call it with new`);
      if (construct.symbol !== undefined) allocate(this, type, construct);
      initialize.apply(this, args);
    }
    const statics = byName(entry.statics);
    this.#fillPrototype(Class.prototype, entry, statics, type);
    // Only a bound function constructs without having a fixed property called `prototype`.
    const hidesPrototype =
      statics.has('prototype') || staticFields.some(({ get }) => get.name === 'prototype');
    const exported = hidesPrototype ? Class.bind({}) : Class;
    named(Class, name);
    named(exported, name);
    for (const { get, set } of staticFields) {
      const label = `${name}.${get.name}`;
      const property = staticProperty(
        label,
        this.#lateKernel(get, label),
        set && this.#lateKernel(set, label),
      );
      Object.defineProperty(exported, get.name, property);
    }
    for (const [key, entries] of statics) define(exported, key, this.#kernel(entries, `${name}.${key}`));
    return exported;
  }

  // A method hides a field of the same name.
  #fillPrototype(
    prototype: object,
    { name, fields = [], methods }: ClassEntry,
    statics: ReadonlyMap<string, Entry[]>,
    type: InstanceType,
  ): void {
    for (const field of fields) Object.defineProperty(prototype, field.name, instanceProperty(type, field));
    for (const [position, [key, entries]] of [...byName(methods)].entries()) {
      const label = `${name}.${key}`;
      const takesInstance = entries.some((entry) => entry.takesInstance);
      // Only in a class without instance fields is one definition in both lists.
      const twins = (statics.get(key) ?? []).filter((it) => entries.some((entry) => isSamePlace(it, entry)));
      const onInstance = this.#kernel(entries, label, type);
      const kernel =
        takesInstance && twins.length > 0
          ? withOrWithout(type, onInstance, this.#kernel(twins, label))
          : onInstance;
      const property = takesInstance ? methodOf(type, position, kernel) : { value: kernel, writable: true };
      Object.defineProperty(prototype, key, { ...property, configurable: true });
    }
  }
}

function isSamePlace({ location: a }: Entry, { location: b }: Entry): boolean {
  return a.file === b.file && a.line === b.line && a.column === b.column;
}

function allocate(instance: object, type: InstanceType, { location }: Entry): void {
  try {
    attachFields(instance, type);
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    const message = `the system refused the ${type.size} bytes of a ${type.name}`;
    throw new KernelError('ERR_FLUX_MEMORY_LIMIT', message, { ...location });
  }
}

/** A method of a class without fields needs no instance, but is given one so that it can tell `this` from others. */
function withOrWithout(type: InstanceType, onInstance: AnyKernel, onClass: AnyKernel): AnyKernel {
  const choose = (self: unknown): AnyKernel => (ownMethodsOf(self as object, type) ? onInstance : onClass);
  function method(this: unknown, ...args: unknown[]): unknown {
    return choose(this).apply(this, args);
  }
  method.async = function (this: unknown, ...args: unknown[]): Promise<unknown> {
    return choose(this).async.apply(this, args) as Promise<unknown>;
  };
  return named(method, onInstance.name);
}

// `counter.next.async()` gives `async` no way to see `counter`. So reading a method of an instance gives a
// function of that instance's own, whose `async` knows it.
function methodOf(type: InstanceType, position: number, kernel: AnyKernel): PropertyDescriptor {
  const { name } = kernel;
  return {
    get(this: object): unknown {
      const methods = ownMethodsOf(this, type);
      if (methods === undefined) return kernel;
      methods[position] ??= withOwnAsync(kernel, this);
      return methods[position];
    },
    set(this: object, value: unknown): void {
      define(this, name, value);
    },
  };
}

function withOwnAsync(kernel: AnyKernel, instance: object): AnyKernel {
  function method(this: unknown, ...args: unknown[]): unknown {
    return kernel.apply(this, args);
  }
  method.async = kernel.async.bind(instance);
  return method;
}
