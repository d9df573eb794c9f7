// From C to an object: cuts the listing into parts, runs the system's C compiler on each, and joins the results.

import { CompileError, LoadError } from '../../errors';
import type { Manifest } from '../../object/manifest';
import type { Listing } from '../targets/listing';
import { flagsFor, type Target } from '../targets/target';
import { X86_64 } from '../targets/x86-64';
import { type Compiler, identify, requireCompiler } from './compiler';
import { runJobs } from './jobs';
import { join, lacksRoutines, supportPart, verify } from './object';
import { cutIntoParts, type Part } from './parts';
import { CompilerFault } from './processes';
import { inWorkFolder } from './work-folder';

export { findCompiler } from './compiler';

/** What one object is made from. */
export interface Unit {
  readonly listing: Listing;
  readonly manifest: Manifest;
}

/** All that the C compiler may be given. It depends on neither this machine's CPU nor its number of cores. */
export const partsOf = ({ listing }: Unit): Part[] => [...cutIntoParts(listing, X86_64), supportPart(X86_64)];

/** Compiles a unit to a sealed object. The same unit and compiler give the same bytes, wherever it runs. */
export function compileUnit(unit: Unit, filename: string): Buffer {
  const compiler = requireCompiler();
  try {
    return makeObject(unit, compiler, X86_64);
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

function makeObject({ listing, manifest }: Unit, compiler: Compiler, target: Target): Buffer {
  const compile = (parts: readonly Part[]): Buffer[] =>
    inWorkFolder((folder) => {
      const family = identify(compiler, target, folder);
      const jobs = parts.map(({ c, flags }) => ({ c, flags: flags.flatMap((it) => flagsFor(it, family)) }));
      return runJobs(compiler.path, jobs, folder);
    });
  const compiled = compile(cutIntoParts(listing, target));
  let object = join(compiled, manifest);
  if (lacksRoutines(object, target))
    object = join([...compiled, ...compile([supportPart(target)])], manifest);
  verify(
    object,
    listing.entries.map(({ name }) => name),
    target,
  );
  return object.bytes;
}
