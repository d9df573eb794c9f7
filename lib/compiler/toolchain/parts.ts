// Cuts a listing into C files that compile side by side: for each variant of the target, runs of functions.
//
// A definition that is not copied has one home, or one for each variant if it is tuned. It is static there, unless
// another part uses it. Only the listing and the target decide the cuts, so that every machine makes the same object.

import {
  type CDefinition,
  type CEntry,
  ENTRY_PARAMETERS,
  type Listing,
  printListing,
} from '../targets/listing';
import type { Flags, InstructionSet, Restraints, Target, Variant } from '../targets/target';
import { closure, type Item, itemsOf, sizeOf } from './uses';

export interface Part {
  readonly c: string;
  readonly flags: readonly Flags[];
}

/**
 * From this many characters a part ends after the next entry, which keeps a kernel with its helpers. Starting the
 * C compiler then costs a few percent (bench/compile).
 */
const FULL_CHARACTERS = 16_000;
/** From this many it ends after any definition. */
const OVERFULL_CHARACTERS = 48_000;
/** A function of this many characters has a part to itself, with the target's restraints. */
const LONG_FUNCTION_CHARACTERS = 40_000;
const HUGE_FUNCTION_CHARACTERS = 96_000;
const HIDDEN = '__attribute__((visibility("hidden")))';

class Group {
  /** What it defines: the items whose home it is, and copies. */
  readonly defined = new Set<Item>();
  readonly restraints = new Set<keyof Restraints>();
  size = 0;
  hasCode = false;

  constructor(
    readonly set: InstructionSet,
    readonly variant: Variant,
  ) {}

  add(item: Item): void {
    this.hasCode ||= item.kind === 'function' || item.kind === 'entry';
    const copies = ({ uses }: Item): Item[] => uses.filter((it) => it.isCopied && !this.defined.has(it));
    for (const added of closure([item], copies)) {
      this.defined.add(added);
      this.size += sizeOf(added);
    }
  }

  /** What it uses from other parts. */
  imported(): Item[] {
    const used = new Set([...this.defined].flatMap(({ uses }) => uses));
    return [...used].filter((item) => !this.defined.has(item));
  }

  /** The name of an item in the object. The variants of one instruction set share their variables. */
  symbolOf({ kind, source, isTuned }: Item): string {
    if (!isTuned && kind !== 'entry') return source.name;
    return `${source.name}_${kind === 'variable' ? this.set.name : this.variant.name}`;
  }
}

function restraintsFor(item: Item): (keyof Restraints)[] {
  if (item.kind !== 'function' || sizeOf(item) < LONG_FUNCTION_CHARACTERS) return [];
  const isHuge = sizeOf(item) >= HUGE_FUNCTION_CHARACTERS && !item.source.gainsFromTuning;
  return isHuge ? ['longFunction', 'hugeFunction'] : ['longFunction'];
}

function cut(items: readonly Item[], set: InstructionSet, variant: Variant): Group[] {
  const groups: Group[] = [];
  let open: Group | undefined;
  for (const item of items) {
    if (item.isCopied) continue;
    const restraints = restraintsFor(item);
    // An entry is tiny, and belongs with its function.
    const isFull = open && (open.size >= OVERFULL_CHARACTERS || open.restraints.size > 0);
    if (open === undefined || (isFull && item.kind !== 'entry') || (restraints.length > 0 && open.hasCode)) {
      open = new Group(set, variant);
      groups.push(open);
    }
    open.add(item);
    for (const restraint of restraints) open.restraints.add(restraint);
    if (item.kind === 'entry' && open.size >= FULL_CHARACTERS) open = undefined;
  }
  if (groups.length > 1) for (const { restraints } of groups) restraints.add('severalParts');
  return groups;
}

const streams = (item: Item): boolean =>
  item.kind === 'entry' && item.isTuned && 'streamedBytes' in item.source;

/** The largest parts come first, so that no core is left with one at the end. */
export function cutIntoParts(listing: Listing, target: Target): Part[] {
  const items = itemsOf(listing);
  const tuned = items.filter(({ isTuned }) => isTuned);
  const streamed = closure(items.filter(streams), ({ uses }) =>
    uses.filter(({ kind }) => kind === 'function'),
  );
  const streaming = tuned.filter((item) => streamed.has(item));
  const groups = target.instructionSets.flatMap((set, rank) => [
    ...cut(rank === 0 ? items : tuned, set, set),
    ...(set.streaming ? cut(streaming, set, set.streaming) : []),
  ]);
  const shared = new Set(groups.flatMap((group) => group.imported().map((item) => group.symbolOf(item))));
  return groups
    .sort((a, b) => b.size - a.size)
    .map((group) => ({
      c: printGroup(group, listing.headers, shared, target),
      flags: [
        target.flags,
        group.variant.flags,
        ...[...group.restraints].map((name) => target.restraints[name]),
      ],
    }));
}

function printGroup(group: Group, headers: string, shared: ReadonlySet<string>, target: Target): string {
  const imported = group.imported();
  // A declaration needs the types in it.
  const typesOf = ({ uses }: Item): Item[] => uses.filter(({ kind }) => kind === 'type');
  const items = [...closure([...group.defined, ...imported], typesOf)].sort(
    (a, b) => a.position - b.position,
  );
  const defined = items.filter((item) => group.defined.has(item));

  const renames = items
    .filter((item) => item.isTuned && item.kind !== 'entry')
    .map((item) => `#define ${item.source.name} ${group.symbolOf(item)}\n`);
  const hidden = new Set<CDefinition | CEntry>(
    defined.filter((item) => shared.has(group.symbolOf(item))).map(({ source }) => source),
  );
  const text = printListing(
    {
      headers: headers + renames.join(''),
      types: items.flatMap((item) => (item.kind === 'type' ? [item.source] : [])),
      data: defined.flatMap((item) =>
        item.kind === 'constant' || item.kind === 'variable' ? [item.source] : [],
      ),
      functions: defined.flatMap((item) => (item.kind === 'function' ? [item.source] : [])),
      entries: [],
    },
    {
      linkageOf: (definition) => (hidden.has(definition) ? HIDDEN : 'static'),
      declarations: imported.flatMap((item) =>
        item.kind === 'entry' ? [] : [`extern ${HIDDEN} ${item.source.head};`],
      ),
    },
  );
  return [
    text,
    ...defined.flatMap((item) => (item.kind === 'entry' ? printEntry(item, group, target) : [])),
  ].join('\n');
}

function printEntry(item: Item & { kind: 'entry' }, group: Group, target: Target): string[] {
  const { name, body, streamedBytes } = item.source;
  const headFor = (variant: Variant): string => `void ${name}_${variant.name}${ENTRY_PARAMETERS}`;
  const { set, variant } = group;
  if (!item.isTuned) {
    const alias = `__attribute__((alias("${group.symbolOf(item)}")))`;
    return [
      `${headFor(set)} ${body}`,
      ...target.instructionSets.slice(1).map((it) => `${headFor(it)} ${alias};`),
    ];
  }
  if (variant !== set || set.streaming === undefined || !streams(item))
    return [`${headFor(variant)} ${body}`];
  return [
    `${HIDDEN} ${headFor(set.streaming)};`,
    `${headFor(set)} {`,
    `if (FLUX_UNLIKELY(${streamedBytes} > ${set.streaming.aboveBytes})) ${name}_${set.streaming.name}(call, slots);`,
    `else ${body}}`,
  ];
}
