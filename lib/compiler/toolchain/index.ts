// From C to an object: cuts the listing into parts, runs the system's C compiler on each, and joins the results.

import { CompileError, LoadError } from '../../errors';
import { manifestSection, seal } from '../../object/container';
import { readElf } from '../../object/elf';
import { joinObjects } from '../../object/join';
import { MANIFEST_SECTION, type Manifest } from '../../object/manifest';
import type { Listing } from '../targets/listing';
import { flagsFor } from '../targets/target';
import { X86_64 } from '../targets/x86-64';
import { identify, requireCompiler } from './compiler';
import { runJobs } from './jobs';
import { cutIntoParts, type Part } from './parts';
import { CompilerFault } from './processes';
import { inWorkFolder } from './work-folder';

export { findCompiler } from './compiler';

/** What one object is made from. */
export interface Unit {
  readonly listing: Listing;
  readonly manifest: Manifest;
}

/** All that the C compiler is given. It depends on neither this machine's CPU nor its number of cores. */
export const partsOf = ({ listing }: Unit): Part[] => cutIntoParts(listing, X86_64);

/** Compiles a unit to a sealed object. The same unit and compiler give the same bytes, wherever it runs. */
export function compileUnit(unit: Unit, filename: string): Buffer {
  const compiler = requireCompiler();
  try {
    const objects = inWorkFolder((folder) => {
      const family = identify(compiler, X86_64, folder);
      const jobs = partsOf(unit).map(({ c, flags }) => ({
        c,
        flags: flags.flatMap((it) => flagsFor(it, family)),
      }));
      return runJobs(compiler.path, jobs, folder);
    });
    return finish(objects, unit.manifest);
  } catch (error) {
    if (!(error instanceof CompilerFault)) throw error;
    // The fault lies at no place in the source, so the diagnostic points at its start.
    const message = `the C compiler '${compiler.path}' ${error.message}`;
    throw new CompileError(`${filename}: error: ${message}`, [
      { file: filename, line: 1, column: 1, message },
    ]);
  }
}

function finish(objects: readonly Buffer[], manifest: Manifest): Buffer {
  try {
    const object = joinObjects(objects.map(readElf), {
      name: MANIFEST_SECTION,
      bytes: manifestSection(manifest),
    });
    seal(object);
    return object;
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    throw new CompilerFault(`wrote no object that can be loaded: ${error.message}`);
  }
}
