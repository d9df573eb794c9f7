// Asks the C compiler what it does to each loop, in the very parts that an object would have for this machine.

import { addon } from '../../addon';
import { UnsupportedError } from '../../errors';
import type { Listing } from '../targets/listing';
import { type Flags, flagsFor } from '../targets/target';
import { targetNamed } from '.';
import { chooseToolchain } from './compiler';
import { outputOf, runJobs } from './jobs';
import { cutIntoParts } from './parts';
import { CompilerFault } from './processes';
import { inWorkFolder } from './work-folder';

/** A loop that is `library` has become a call of memset or memcpy. One that is `unrolled` is so whole. */
export type Remark = 'vectorised' | 'library' | 'unrolled';

export interface Vectoriser {
  readonly compiler: string;
  /** The target, with its instruction set if it has several. */
  readonly machine: string;
}

interface Answer {
  readonly vectoriser: Vectoriser;
  /** For each loop of each function, in the order of the listing. */
  readonly remarks: readonly ReadonlySet<Remark>[];
}

const ASKING: Flags = {
  gcc: ['-fopt-info-vec-loop-optimized'],
  clang: ['-Rpass=loop-(vectorize|idiom|unroll)', '-fno-caret-diagnostics'],
};

/** In GCC's words, and in Clang's. */
const WORDINGS: readonly (readonly [Remark, RegExp])[] = [
  ['vectorised', /loop vectorized|vectorized loop/],
  ['library', /split to 0 loops|llvm\.mem(set|cpy|move)/],
  ['unrolled', /completely unrolled|turned into non-loop/],
];

/** For each line of a function's body, the remarks on the innermost loop that it belongs to. Appends to `loops`. */
function loopsByLine(body: string, loops: Set<Remark>[]): (Set<Remark> | undefined)[] {
  const open: (Set<Remark> | undefined)[] = [];
  return body.split('\n').map((text) => {
    const line = text.trim();
    const isLoop = line.startsWith('for (');
    // A loop on one line is the emitter's own, for a fill.
    if (isLoop && !line.endsWith('{')) return undefined;
    if (isLoop) loops.push(new Set());
    const loop = isLoop ? loops.at(-1) : open.at(-1);
    if (line.startsWith('}')) open.pop();
    if (line.endsWith('{')) open.push(loop);
    return loop;
  });
}

function ask(listing: Listing, folder: string): Answer {
  const target = targetNamed();
  const { instructionSets } = target;
  const set = instructionSets.find(({ name }) => name === addon?.kernelIsa) ?? instructionSets[0];
  const { compiler, family, aim } = chooseToolchain(target, folder);
  const parts = cutIntoParts(listing, target).filter(({ flags }) => flags.includes(set.flags));
  const jobs = parts.map(({ c, flags }) => ({
    c,
    flags: [...aim, ...[...flags, ASKING].flatMap((it) => flagsFor(it, family))],
  }));
  runJobs(compiler.path, jobs, folder);

  const remarks: Set<Remark>[] = [];
  const functions = new Map(
    listing.functions.map(({ head, body }) => [`${head} {`, loopsByLine(body, remarks)]),
  );
  for (const [job, { c }] of jobs.entries()) {
    const byLine = new Map<number, Set<Remark> | undefined>();
    for (const [first, line] of c.split('\n').entries()) {
      // A definition begins with one word for its linkage.
      const loops = functions.get(line.slice(line.indexOf(' ') + 1)) ?? [];
      for (const [i, loop] of loops.entries()) byLine.set(first + i + 1, loop);
    }
    for (const [, line, text] of outputOf(folder, job).matchAll(/^\d+\.c:(\d+):\d+: (.*)/gm))
      for (const [remark, wording] of WORDINGS) if (wording.test(text)) byLine.get(Number(line))?.add(remark);
  }
  const machine = instructionSets.length > 1 ? `${target.name} (${set.name})` : target.name;
  return { vectoriser: { compiler: family === 'gcc' ? 'GCC' : 'Clang', machine }, remarks };
}

export function askForRemarks(listing: Listing): Answer | { readonly whyNone: string } {
  try {
    return inWorkFolder((folder) => ask(listing, folder));
  } catch (error) {
    if (error instanceof CompilerFault) return { whyNone: `the C compiler ${error.message}` };
    if (error instanceof UnsupportedError) return { whyNone: error.message };
    throw error;
  }
}
