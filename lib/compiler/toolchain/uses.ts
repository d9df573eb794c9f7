// Which definitions of a listing use which, and what follows from that for compiling them apart.

import type { CData, CDefinition, CEntry, CFunction, Listing } from '../targets/listing';

/** Up to this many characters, with all that it brings along, a definition is copied into each part that uses it. */
const COPIED_CHARACTERS = 4000;
/** The largest variable that may exist once for each instruction set. */
const TUNED_VARIABLE_BYTES = 64 << 10;

type Kind =
  | { readonly kind: 'type'; readonly source: CDefinition }
  | { readonly kind: 'constant' | 'variable'; readonly source: CData }
  | { readonly kind: 'function'; readonly source: CFunction }
  | { readonly kind: 'entry'; readonly source: CEntry };

export type Item = Kind & {
  /** Its place in the listing. */
  readonly position: number;
  readonly uses: Item[];
  /** Each part that uses it has a private copy, which the C compiler can inline or fold. */
  isCopied: boolean;
  /** It exists once for each instruction set. */
  isTuned: boolean;
};

export const sizeOf = ({ source }: Item): number => source.body.length;

/** `starts`, and all that `next` leads to from them. */
export function closure(starts: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const found = new Set(starts);
  // Iterating a Set also visits what is added meanwhile.
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

/** The entries and all that they use. Each comes after what it uses, except where that closes a cycle. */
export function itemsOf(listing: Listing): Item[] {
  const kinds: Kind[] = [
    ...listing.types.map((source) => ({ kind: 'type', source }) as const),
    ...listing.data.map((source) => ({ kind: source.isConstant ? 'constant' : 'variable', source }) as const),
    ...listing.functions.map((source) => ({ kind: 'function', source }) as const),
    ...listing.entries.map((source) => ({ kind: 'entry', source }) as const),
  ];
  const all = kinds.map(
    (kind, position): Item => ({ ...kind, position, uses: [], isCopied: false, isTuned: false }),
  );
  const byName = new Map(all.map((item) => [item.source.name, item]));
  for (const item of all) {
    const text = item.kind === 'entry' ? item.source.body : `${item.source.head} ${item.source.body}`;
    for (const word of new Set(text.match(/\b[A-Za-z]\w*/g))) {
      const used = byName.get(word);
      if (used !== undefined && used !== item) item.uses.push(used);
    }
  }
  const items = usedFirst(all.filter(({ kind }) => kind === 'entry'));
  markCopied(items);
  markTuned(items);
  return items;
}

/** A post-order, without recursion: a chain of calls may be thousands long. */
function usedFirst(entries: readonly Item[]): Item[] {
  const order: Item[] = [];
  const seen = new Set<Item>();
  const path: [Item | undefined, Iterator<Item>][] = [[undefined, entries.values()]];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const next = top[1].next();
    if (next.done) {
      path.pop();
      if (top[0]) order.push(top[0]);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push([next.value, next.value.uses.values()]);
    }
  }
  return order;
}

function markCopied(items: readonly Item[]): void {
  const weights = new Map<Item, number>();
  for (const item of items) {
    let weight = item.kind === 'type' ? 0 : sizeOf(item);
    // What has no weight yet closes a cycle.
    for (const used of item.uses) if (used.kind !== 'type') weight += weights.get(used) ?? Infinity;
    item.isCopied = item.kind !== 'variable' && item.kind !== 'entry' && weight <= COPIED_CHARACTERS;
    weights.set(item, item.isCopied ? weight : 0);
  }
}

/**
 * A C compiler keeps a variable in a register across stores to arrays only if it sees every use of it. So a small
 * variable that tuned code uses is tuned too, with all its users: a module only ever runs one instruction set.
 */
function markTuned(items: readonly Item[]): void {
  const users = new Map(items.map((item): [Item, Item[]] => [item, []]));
  for (const item of items) for (const used of item.uses) users.get(used)?.push(item);
  const gaining = items.filter((item) => item.kind === 'function' && item.source.gainsFromTuning);
  const inlinable = closure(gaining, ({ uses }) => uses.filter(({ isCopied }) => isCopied));
  const variables = [...inlinable].flatMap(({ uses }) =>
    uses.filter((used) => used.kind === 'variable' && used.source.bytes <= TUNED_VARIABLE_BYTES),
  );
  for (const item of closure([...gaining, ...variables], (it) => users.get(it) ?? [])) item.isTuned = true;
}
