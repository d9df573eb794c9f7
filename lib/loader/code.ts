import { constants } from 'node:os';
import { getSystemErrorName } from 'node:util';
import { LoadError, UnsupportedError } from '../errors';
import type { ElfFile } from '../object/elf';
import { type Imports, Layout } from '../object/link';
import type { Manifest } from '../object/manifest';
import type { Callable, Callee } from './callee';
import type { AsyncCall, Code, Settings } from './engine';
import { type Frame, kernelHost, type Report } from './host';
import { NativeAsyncCall, settle } from './native-calls';
import { type Namer, wantsPerfMap, writePerfMap } from './perf-map';
import { wrapQuickly } from './wrapper';

/** What the loader knows of an object's code besides its bytes. */
export interface Description extends Pick<Manifest, 'sites' | 'files'> {
  readonly layout: Layout;
  /** Whether it follows the public compiler's convention. */
  readonly foreign: boolean;
  /** Names its symbols for `perf`. */
  readonly nameOf?: Namer;
  /** Changes the relocated image before it is sealed. */
  readonly patch?: (image: Buffer) => void;
}

const importTables = new Map<boolean, Imports>();

/** What our objects, or those of the public compiler, may import. */
export function importsFor(foreign: boolean): Imports {
  const imports = importTables.get(foreign) ?? new Map(Object.entries(kernelHost().native.imports(foreign)));
  importTables.set(foreign, imports);
  return imports;
}

/** An object's layout in this process. The `extra` imports get a jump although the object does not name them. */
export function layOut(elf: ElfFile, foreign: boolean, extra?: readonly string[]): Layout {
  return new Layout(elf, importsFor(foreign), kernelHost().native.pageSize, extra);
}

const forgotten = new FinalizationRegistry<number>((handle) => kernelHost().native.release(handle));

/** An object in executable pages. */
export class NativeCode implements Code {
  /** The addon's name for it; 0 once it is disposed. */
  handle: number;
  readonly base: number;
  readonly frame: Frame = kernelHost();
  readonly settings: Settings;
  readonly foreign: boolean;
  readonly sites: Manifest['sites'];
  readonly files: Manifest['files'];

  constructor({ layout, foreign, sites, files, nameOf = String, patch }: Description, settings: Settings) {
    const { native } = kernelHost();
    const { memoryLimit, isProgram, print } = settings;
    this.settings = settings;
    this.foreign = foreign;
    this.sites = sites;
    this.files = files;
    this.handle = native.reserve(layout.size, memoryLimit, foreign, isProgram, isProgram && !print);
    if (this.handle === 0) throw noRoom(layout.size);
    forgotten.register(this, this.handle, this);
    this.base = native.baseOf(this.handle);
    try {
      const image = layout.relocate(this.base);
      patch?.(image);
      const errno = native.seal(this.handle, image, layout.codeEnd, layout.constantsEnd);
      if (errno === constants.errno.ENOMEM) throw noRoom(layout.size);
      if (errno !== 0) throw refusal(getSystemErrorName(-errno));
      if (wantsPerfMap()) {
        // The map cannot say when a name stops being true.
        native.keepAddresses(this.handle);
        writePerfMap(layout, this.base, nameOf);
      }
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  run(callee: Callee, self: unknown, args: readonly unknown[]): Report {
    // It ignores these arguments, which keep the instances from being collected meanwhile.
    return settle(callee, self, kernelHost().native.call(self, args));
  }

  wrapQuickly(callee: Callee): Callable | undefined {
    return wrapQuickly(callee);
  }

  newAsyncCall(): AsyncCall {
    return new NativeAsyncCall();
  }

  dispose(): void {
    if (this.handle === 0) return;
    forgotten.unregister(this);
    kernelHost().native.release(this.handle);
    this.handle = 0;
  }
}

function noRoom(size: number): LoadError {
  return new LoadError(
    `the process has no room for its ${size} bytes, or has too many modules. Call dispose() on unused ones`,
  );
}

function refusal(reason: string): UnsupportedError {
  return new UnsupportedError(
    `the system refused to make a kernel's pages executable (${reason}). Allow that for this process, as ` +
      "for a JIT compiler: see SELinux's execmem and systemd's MemoryDenyWriteExecute",
  );
}
