// Chooses the C compiler for a target: FLUXBUF_CC, else `cc`; and Clang for the targets that it lacks.

import { UnsupportedError } from '../../errors';
import type { CompilerFamily, Target } from '../targets/target';
import { describeEnding, runAlone } from './processes';
import { compilerName, type Executable, findClangs, findCompiler, findWasmLinker } from './programs';
import { remedyFor } from './remedies';

/** The programs that make code for one target. */
export interface Toolchain {
  readonly compiler: Executable;
  readonly family: CompilerFamily;
  /** The flags that turn the compiler to the target, if that is not its own, and those that depend on its version. */
  readonly aim: readonly string[];
  /** Only for WebAssembly. */
  readonly linker?: Executable;
}

/** Why a compiler does not serve. */
interface Refusal {
  /** Words that follow its name. */
  readonly why: string;
  /** It works, but not for this target. */
  readonly lacksTarget?: boolean;
}

const FAMILIES: Record<CompilerFamily, { title: string; versionMacro: string }> = {
  gcc: { title: 'GCC', versionMacro: '__GNUC__' },
  clang: { title: 'Clang', versionMacro: '__clang_major__' },
};

const LIST_MACROS = ['-dM', '-E', '-x', 'c', '-'];

/** What each compiler has printed, by its identity and the arguments. */
const answers = new Map<string, string>();

function ask(compiler: Executable, args: readonly string[], folder: string): string | Refusal {
  const key = `${compiler.identity} ${args}`;
  if (!answers.has(key)) {
    const result = runAlone(compiler.path, args, folder);
    if (result.error) return { why: `could not start (${(result.error as NodeJS.ErrnoException).code})` };
    if (result.status !== 0) return { why: describeEnding(result) };
    answers.set(key, result.stdout);
  }
  return answers.get(key) as string;
}

const definesAll = (macros: string | Refusal, names: readonly string[]): boolean =>
  typeof macros === 'string' && names.every((name) => macros.includes(`#define ${name} `));

/** Clang's front end knows every target, but a build of it may lack the back end. */
function aimOfClang(compiler: Executable, target: Target, folder: string): string[] | undefined {
  const aim = [`--target=${target.clang.triple}`];
  const backEnds = ask(compiler, ['-print-targets'], folder);
  const hasBackEnd = typeof backEnds === 'string' && backEnds.includes(` ${target.clang.backEnd} `);
  return hasBackEnd && definesAll(ask(compiler, [...LIST_MACROS, ...aim], folder), target.macros)
    ? aim
    : undefined;
}

/** Goes by the predefined macros, since a name such as `cc` tells neither family, version nor target. */
function examine(compiler: Executable, target: Target, folder: string): Toolchain | Refusal {
  const macros = ask(compiler, LIST_MACROS, folder);
  if (typeof macros !== 'string') return macros;
  const family = definesAll(macros, ['__clang__']) ? 'clang' : 'gcc';
  if (family === 'gcc' && !definesAll(macros, ['__GNUC__'])) return { why: 'is neither GCC nor Clang' };
  const isOwnTarget = definesAll(macros, target.macros);
  const aim = isOwnTarget ? [] : family === 'clang' ? aimOfClang(compiler, target, folder) : undefined;
  const oldest = target.oldest[family];
  if (aim === undefined || oldest === undefined)
    return { why: `does not target ${target.title}`, lacksTarget: true };
  const { title, versionMacro } = FAMILIES[family];
  const version = Number(new RegExp(`^#define ${versionMacro} (\\d+)`, 'm').exec(macros)?.[1]);
  if (version < oldest) {
    const needed = Object.entries(target.oldest).map(
      ([it, n]) => `${FAMILIES[it as CompilerFamily].title} ${n}`,
    );
    const why = `is ${title} ${version}, and compiling needs at least ${needed.join(' or ')}`;
    return { why, lacksTarget: !isOwnTarget };
  }
  const { later } = target;
  const tuning = later?.family === family && version >= later.since ? later.flags : [];
  if (target.name !== 'wasm') return { compiler, family, aim: [...aim, ...tuning] };
  const linker = findWasmLinker(compiler);
  return linker
    ? { compiler, family, aim, linker }
    : { why: "lacks lld's linker, wasm-ld", lacksTarget: true };
}

/** Throws an UnsupportedError that says what was tried, and what to install. `folder` is for temporary files. */
export function chooseToolchain(target: Target, folder: string): Toolchain {
  const reasons = new Set<string>();
  const refuse = (): never => {
    throw new UnsupportedError(`${[...reasons].join(', and ')}. ${remedyFor(target)}`);
  };
  const attempt = (compiler: Executable): Toolchain | Refusal => {
    const verdict = examine(compiler, target, folder);
    if ('why' in verdict) reasons.add(`the C compiler '${compiler.path}' ${verdict.why}`);
    return verdict;
  };

  const first = findCompiler();
  if (first === undefined) reasons.add(`the C compiler '${compilerName()}' was not found`);
  const verdict = first && attempt(first);
  if (verdict && 'compiler' in verdict) return verdict;
  // A compiler that was asked for by name, and is broken, is a mistake to report.
  if (process.env.FLUXBUF_CC && !verdict?.lacksTarget) refuse();
  const clangs = findClangs();
  if (clangs.length === 0) reasons.add("'clang' was not found");
  for (const clang of clangs) {
    const next = attempt(clang);
    if ('compiler' in next) return next;
  }
  return refuse();
}
