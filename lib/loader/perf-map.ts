// Names a module's code for Linux's `perf`, which reads lines of `START SIZE NAME` from /tmp/perf-PID.map.

import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  writeFileSync,
} from 'node:fs';
import type { Layout } from '../object/link';
import type { Entry, Manifest } from '../object/manifest';

const { O_APPEND, O_CREAT, O_NOFOLLOW, O_NONBLOCK, O_RDWR, O_WRONLY } = constants;
const V8_FLAG = /(^|\s)--perf[-_]basic[-_]prof/;

/** Gives the name under which a symbol appears. */
export type Namer = (symbol: string) => string;

/** Whether the user has asked for a map, from us or from V8. */
export function wantsPerfMap(): boolean {
  const { FLUXBUF_PERF_MAP: choice, NODE_OPTIONS: options = '' } = process.env;
  return choice ? choice === '1' : [...process.execArgv, options].some((text) => V8_FLAG.test(text));
}

function* labelledEntries({ functions, classes, main }: Manifest): Generator<[Entry, string]> {
  for (const entry of main === undefined ? functions : [main, ...functions]) yield [entry, entry.name];
  for (const { name, construct, overloads = [], statics, methods } of classes) {
    for (const entry of [construct, ...overloads]) yield [entry, `new ${name}`];
    for (const entry of [...statics, ...methods]) yield [entry, `${name}.${entry.name}`];
  }
}

/** An entry's code gets its name in the source. Other functions keep their symbols, which begin with theirs. */
export function namerOf(manifest: Manifest): Namer {
  let labels: Map<string | undefined, string> | undefined;
  return (symbol) => {
    labels ??= new Map(Array.from(labelledEntries(manifest), ([entry, label]) => [entry.symbol, label]));
    // What follows an entry's symbol is the instruction set, and maybe a suffix such as `.cold`.
    return labels.get(symbol.replace(/_[^_.]+(\..*)?$/, '')) ?? symbol;
  };
}

/** arm64's assemblers mark where instructions and data begin with $x and $d. */
const NAMES_NO_FUNCTION = /^(\$[xd](\..*)?)?$/;

function linesOf(layout: Layout, base: number, nameOf: Namer): string {
  const symbols = new Map<number, string>();
  for (const symbol of layout.symbols) {
    const offset = layout.codeOffset(symbol);
    // Of several names for one place, that of an entry is the best.
    if (
      offset !== undefined &&
      !NAMES_NO_FUNCTION.test(symbol.name) &&
      (symbol.isGlobal || !symbols.has(offset))
    )
      symbols.set(offset, symbol.name);
  }
  const sorted = [...symbols].sort(([a], [b]) => a - b);
  const lines = sorted.map(([offset, symbol], i) => {
    const size = (sorted[i + 1]?.[0] ?? layout.codeEnd) - offset;
    const name = nameOf(symbol).replace(/\p{Cc}/gu, '?');
    return `${(base + offset).toString(16)} ${size.toString(16)} flux:${name}\n`;
  });
  return lines.join('');
}

/** V8 does not open the map for appending, so it would write over lines that came through another descriptor. */
function descriptorOfV8(path: string): number | undefined {
  for (const name of readdirSync('/proc/self/fd')) {
    try {
      if (readlinkSync(`/proc/self/fd/${name}`) === path && writesInPlace(name)) return Number(name);
    } catch {
      // It has been closed since, as that of the listing itself has.
    }
  }
  return undefined;
}

/** One that appends is another worker's, and about to be closed. */
function writesInPlace(descriptor: string): boolean {
  const info = readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1');
  const flags = Number.parseInt(/^flags:\s*(\d+)/m.exec(info)?.[1] ?? '0', 8);
  return (flags & (O_WRONLY | O_RDWR)) !== 0 && (flags & O_APPEND) === 0;
}

function append(path: string, text: string): void {
  // Anybody can put something in /tmp under a name that is so easy to guess.
  const descriptor = openSync(path, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_NONBLOCK, 0o600);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile() || stats.nlink !== 1 || stats.uid !== process.geteuid?.())
      throw new Error('it is not a plain file of this user');
    writeFileSync(descriptor, text);
  } finally {
    closeSync(descriptor);
  }
}

/** Adds the functions of the image at `base` to the map. A failure is only a warning. */
export function writePerfMap(layout: Layout, base: number, nameOf: Namer): void {
  const path = `/tmp/perf-${process.pid}.map`;
  const text = linesOf(layout, base, nameOf);
  try {
    const shared = descriptorOfV8(path);
    if (shared === undefined) append(path, text);
    else writeFileSync(shared, text);
  } catch (error) {
    process.emitWarning(`fluxbuf cannot name its kernels in ${path}: ${(error as Error).message}`);
  }
}
