// Picks the code of an object that this process will run.

import { LoadError } from '../errors';
import { localTargets } from '../local-targets';
import { damaged, type ElfFile, MACHINES } from '../object/elf';
import { targetsOf } from '../object/targets';
import { inOrder, type TargetName } from '../target-names';

let hasWarned = false;

const commandFor = (targets: readonly TargetName[]): string =>
  `fluxc compile FILE --target ${inOrder(targets).join(',')}`;

function whyOnlyWasm(): string {
  if (process.env.FLUXBUF_ISA === 'wasm') return 'FLUXBUF_ISA asks for wasm';
  const { platform, arch } = process;
  const couldBeNative = platform === 'linux' && (arch === 'x64' || arch === 'arm64');
  return `${couldBeNative ? 'without the addon, ' : ''}${platform} on ${arch} runs only wasm`;
}

/** The best target that the object has and this process runs. Throws a LoadError if there is none. */
export function chooseTarget(object: ElfFile): TargetName {
  const held = targetsOf(object);
  if (held.length === 0) throw damaged('it has no code for any target');
  const usable = localTargets();
  const [best] = usable;
  const target = usable.find((name) => held.includes(name));
  if (target === undefined) {
    const here = best === 'wasm' ? whyOnlyWasm() : `this machine runs ${usable.join(' or ')}`;
    throw new LoadError(
      `it has code for ${held.join(' and ')}, but ${here}. Compile it again: ${commandFor([...held, best])}`,
    );
  }
  if (target !== best && !hasWarned) {
    hasWarned = true;
    process.emitWarning(
      `fluxbuf runs kernels as WebAssembly, which is slower, because their object has no code for ${best}. ` +
        `Compile it again (${commandFor([...held, best])}), or set FLUXBUF_ISA=wasm if that is meant`,
      { code: 'FLUXBUF_NO_NATIVE_CODE' },
    );
  }
  return target;
}

/** The public compiler writes x86-64 code alone. */
export function checkForeignTarget(object: ElfFile): void {
  if (object.machine !== MACHINES['x86-64'])
    throw damaged('it is for another processor, and has no manifest');
  const [best] = localTargets();
  if (best === 'x86-64') return;
  const here = best === 'wasm' ? whyOnlyWasm() : `this machine runs ${best}`;
  throw new LoadError(`it has code for x86-64, but ${here}. Compile its source: ${commandFor([best])}`);
}
