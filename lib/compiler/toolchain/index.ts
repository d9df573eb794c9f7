// From C to an object: for each target, cuts the listing into parts, runs a C compiler on each, and joins the results.

import { CompileError, LoadError } from '../../errors';
import { localTargets } from '../../local-targets';
import type { Manifest } from '../../object/manifest';
import { inOrder, type TargetName } from '../../target-names';
import { TARGETS } from '../targets';
import type { Listing } from '../targets/listing';
import { flagsFor, type Target } from '../targets/target';
import { chooseToolchain, type Toolchain } from './compiler';
import { runJobs } from './jobs';
import { assemble, lacksRoutines, supportPart, type TargetCode, verify } from './object';
import { cutIntoParts, type Part } from './parts';
import { CompilerFault } from './processes';
import type { Executable } from './programs';
import { linkWasm, runtimePart } from './wasm';
import { inWorkFolder } from './work-folder';

/** What one object is made from. */
export interface Unit {
  readonly listing: Listing;
  readonly manifest: Manifest;
}

/** A target by its name; by default the one that would run here. */
export const targetNamed = (name: TargetName = localTargets()[0]): Target => TARGETS[name];

const supportParts = (target: Target): Part[] =>
  target.name === 'wasm' ? [runtimePart(target), supportPart(target)] : [supportPart(target)];

/** All that the C compiler may be given. It depends on neither this machine's CPU nor its number of cores. */
export const partsOf = ({ listing }: Unit, target: Target): Part[] => [
  ...cutIntoParts(listing, target),
  ...supportParts(target),
];

/** Compiles a unit to a sealed object. The same unit and compilers give the same bytes, wherever it runs. */
export function compileUnit(
  { listing, manifest }: Unit,
  filename: string,
  names: readonly TargetName[] = [localTargets()[0]],
): Buffer {
  const entries = listing.entries.map(({ name }) => name);
  // All are chosen first, so that a missing compiler is reported before any time is spent.
  const plans = inWorkFolder((folder) =>
    inOrder(names)
      .map(targetNamed)
      .map((target) => ({ target, toolchain: chooseToolchain(target, folder) })),
  );
  const codes = plans.map(({ target, toolchain }) =>
    blaming(toolchain, filename, () => {
      const code = compileParts(cutIntoParts(listing, target), target, toolchain);
      verify(code, entries, target);
      return code;
    }),
  );
  return blaming(plans[0].toolchain, filename, () => assemble(codes, manifest));
}

function blaming<Result>({ compiler }: Toolchain, filename: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof CompilerFault || error instanceof LoadError)) throw error;
    const why =
      error instanceof LoadError ? `wrote no object that can be loaded: ${error.message}` : error.message;
    const message = `the C compiler '${compiler.path}' ${why}`;
    // The fault lies at no place in the source, so the diagnostic points at its start.
    throw new CompileError(`${filename}: error: ${message}`, [
      { file: filename, line: 1, column: 1, message },
    ]);
  }
}

/** The support parts of WebAssembly, which every module needs, by the identity of their compiler. */
const wasmSupport = new Map<string, Buffer[]>();

/** Compiles parts, and adds the routines that they need. */
export function compileParts(
  parts: readonly Part[],
  target: Target,
  toolchain: Toolchain = inWorkFolder((folder) => chooseToolchain(target, folder)),
): TargetCode {
  const { compiler, family, aim, linker } = toolchain;
  const compile = (some: readonly Part[]): Buffer[] => {
    const jobs = some.map(({ c, flags }) => ({
      c,
      flags: [...aim, ...flags.flatMap((it) => flagsFor(it, family))],
    }));
    return inWorkFolder((folder) => runJobs(compiler.path, jobs, folder));
  };
  if (target.name !== 'wasm') {
    const compiled = compile(parts);
    const support = lacksRoutines(compiled, target) ? compile(supportParts(target)) : [];
    return { target: target.name, parts: [...compiled, ...support] };
  }
  const known = wasmSupport.get(compiler.identity);
  const compiled = known ? [...compile(parts), ...known] : compile([...parts, ...supportParts(target)]);
  const module = inWorkFolder((folder) => linkWasm(linker as Executable, compiled, target, folder));
  wasmSupport.set(compiler.identity, compiled.slice(parts.length));
  return { target: 'wasm', module };
}
