/**
 * All that `roots` lead to, each after what it needs, except where that closes a cycle. It uses no recursion,
 * since a chain of declarations may be as long as the source.
 */
export function dependenciesFirst<T>(roots: Iterable<T>, needsOf: (item: T) => Iterable<T>): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const path: T[] = [];
  const pending = [roots[Symbol.iterator]()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      order.push(...path.splice(-1));
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push(next.value);
      pending.push(needsOf(next.value)[Symbol.iterator]());
    }
  }
  return order;
}
