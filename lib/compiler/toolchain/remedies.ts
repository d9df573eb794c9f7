// What to install when no compiler serves a target.

import { readFileSync } from 'node:fs';
import type { Target } from '../targets/target';

/** By a word in the ID or ID_LIKE of /etc/os-release. */
const INSTALLERS: readonly (readonly [RegExp, string])[] = [
  [/debian|ubuntu/, 'apt install'],
  [/fedora|rhel/, 'dnf install'],
  [/alpine/, 'apk add'],
  [/arch/, 'pacman -S'],
  [/suse/, 'zypper install'],
];

function linuxInstaller(): string | undefined {
  try {
    const ids = readFileSync('/etc/os-release', 'utf8').match(/^ID(_LIKE)?=.*/gm) ?? [];
    return INSTALLERS.find(([pattern]) => pattern.test(ids.join()))?.[1];
  } catch {
    return undefined;
  }
}

function commandFor(packages: string): string | undefined {
  if (process.platform === 'darwin') return 'brew install llvm lld';
  if (process.platform === 'win32') return 'winget install LLVM.LLVM';
  const installer = linuxInstaller();
  return installer && `${installer} ${packages}`;
}

/** Sentences, without the last full stop. */
export function remedyFor(target: Target): string {
  const isThisMachine = process.platform === 'linux' && process.arch === target.architecture;
  const [what, packages] = isThisMachine
    ? ['GCC or Clang', 'gcc']
    : target.name === 'wasm'
      ? ['Clang and lld', 'clang lld']
      : ['Clang', 'clang'];
  const command = commandFor(packages);
  return (
    `Install ${what}${command ? ` (${command})` : ''}, or set FLUXBUF_CC to the name or path of a compiler ` +
    '(without arguments). Or run `fluxc compile` on another machine: loading a .o file needs no compiler'
  );
}
