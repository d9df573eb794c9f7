import { MACHINES } from '../elf';
import { ARM64 } from './arm64';
import type { Processor } from './processor';
import { X86_64 } from './x86-64';

/** By the machine of a file that has native code. */
export const processorOf = (machine: number): Processor => (machine === MACHINES.arm64 ? ARM64 : X86_64);
