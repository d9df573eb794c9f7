// The one warning that the addon could have run here, and did not.

import { ADDON_FILE } from './addon-places';

/** Why a place gave no addon. Without an error, nothing was there. */
export type Failures = ReadonlyMap<string, Error | undefined>;

/** The platforms that have a prebuilt addon. On another, to have none is the usual case. */
const PREBUILT = ['linux-x64', 'linux-arm64', 'win32-x64'];

/** A worker inherits the environment's data, and every copy of the package in a thread shares it. */
const WARNED = 'fluxbuf.warnedOfNoAddon';

const PLATFORM = `${process.platform}-${process.arch}`;

function hasFlag(flag: string): boolean {
  return [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(/\s+/)].includes(flag);
}

/** The cause and the remedy, where the runtime forbids addons. */
function refusal(errors: readonly (Error & { code?: string })[]): string[] | undefined {
  if (errors.some(({ name }) => name === 'NotCapable' || name === 'PermissionDenied')) {
    return ['Deno does not allow it', 'Start Deno with --allow-ffi and --allow-read.'];
  }
  if (hasFlag('--no-addons')) return ['Node was started with --no-addons', 'Start Node without that flag.'];
  const isDisabled = errors.some(({ code }) => code === 'ERR_DLOPEN_DISABLED');
  if (!('permission' in process)) {
    return isDisabled
      ? ['this runtime has turned addons off', 'Allow addons where it is started.']
      : undefined;
  }
  if (hasFlag('--allow-addons') && !errors.some(({ code }) => code === 'ERR_ACCESS_DENIED')) return undefined;
  return [
    "Node's permission model does not allow it",
    "Start Node with --allow-addons, and with an --allow-fs-read that covers fluxbuf's folder.",
  ];
}

function absence(failures: Failures): string[] {
  const reasonOf = (place: string, error?: Error): string =>
    error?.message.replace(`${place}: `, '') ?? 'not there';
  return [
    `none loads on ${PLATFORM}`,
    'It tried:',
    ...[...failures].map(([place, error]) => `  ${place}: ${reasonOf(place, error)}`),
    'To build one, install a C++20 compiler, make and Python, then run:',
    '  npm rebuild fluxbuf --ignore-scripts=false --foreground-scripts    (with pnpm: pnpm approve-builds)',
    `If fluxbuf is part of a bundle, mark it external or copy ${ADDON_FILE} beside the bundle.`,
  ];
}

export function warnOfNoAddon(failures: Failures): void {
  const errors = [...failures.values()].filter((error) => error !== undefined);
  if (errors.length === 0 && !PREBUILT.includes(PLATFORM)) return;
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  if (threads.getEnvironmentData(WARNED)) return;
  threads.setEnvironmentData(WARNED, true);
  const [cause, ...remedy] = refusal(errors) ?? absence(failures);
  process.emitWarning(`fluxbuf runs without its addon, and so more slowly: ${cause}.`, {
    code: 'FLUXBUF_NO_ADDON',
    detail: [...remedy, 'To do without the addon and this warning, set FLUXBUF_NO_ADDON=1.'].join('\n'),
  });
}
