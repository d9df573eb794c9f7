// The other machines on which fluxbuf is built and tested, from Debian and conda-forge, in a cache folder.
// `node scripts/machines.js [NAME...]` sets up those that are missing. It works on Linux on x86-64.
const { spawnSync } = require('node:child_process');
const {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} = require('node:fs');
const { homedir, tmpdir } = require('node:os');
const { join } = require('node:path');
const { isInstalled, run } = require('./run');

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'fluxbuf-ci');

/** The oldest that the prebuilt addons serve. */
const GLIBC = '2.28';

const folderOf = (name) => join(cache, name);
const WINE = { WINEPREFIX: folderOf('wine-prefix'), WINEDEBUG: '-all' };

const fromConda = (...words) => ({
  needs: ['micromamba'],
  make: (folder) => run('micromamba', 'create', '-q', '-y', '-p', folder, '-c', 'conda-forge', ...words),
});

/** Each is a folder of the cache: the programs that it takes to make, and how. */
const PARTS = {
  'gxx-linux-64': fromConda('gxx_impl_linux-64=14', `sysroot_linux-64=${GLIBC}`),
  'gxx-linux-aarch64': fromConda('gxx_impl_linux-aarch64=14', `sysroot_linux-aarch64=${GLIBC}`),
  'nodejs-22': fromConda('nodejs=22'),
  'windows-node': fromConda('--platform', 'win-64', '--no-deps', 'nodejs=22'),
  'arm64-root': {
    needs: ['mmdebstrap'],
    make(folder) {
      const options = ['--quiet', '--variant=extract', '--arch=arm64', '--include=nodejs'];
      if (!run('mmdebstrap', ...options, 'trixie', folder)) return false;
      symlinkSync('usr/lib', join(folder, 'lib'));
      return true;
    },
  },
  'wine-prefix': {
    needs: ['wine'],
    // Node refuses the older Windows that wine plays by default.
    make: () =>
      spawnSync('wine', ['winecfg', '-v', 'win10'], { env: { ...process.env, ...WINE }, stdio: 'ignore' })
        .status === 0,
  },
};

// Written last, so that a download that was cut short is never taken for whole.
const stampOf = (name) => join(folderOf(name), '.ready');
const isReady = (name) => existsSync(stampOf(name));

function setUp(name) {
  if (isReady(name)) return true;
  const { needs, make } = PARTS[name];
  const lacking = needs.filter((program) => !isInstalled(program));
  if (lacking.length > 0) {
    console.error(`${name} is left out: it takes ${lacking.join(' and ')}.`);
    return true;
  }
  console.error(`Setting up ${folderOf(name)}`);
  mkdirSync(cache, { recursive: true });
  rmSync(folderOf(name), { recursive: true, force: true });
  if (!make(folderOf(name))) return false;
  writeFileSync(stampOf(name), '');
  return true;
}

/** The C++ compiler that builds for the oldest glibc on `x64` or `arm64`, if it is set up. */
function oldGlibcCompiler(arch) {
  const [part, cpu] = arch === 'x64' ? ['gxx-linux-64', 'x86_64'] : ['gxx-linux-aarch64', 'aarch64'];
  return isReady(part) ? join(folderOf(part), `bin/${cpu}-conda-linux-gnu-g++`) : undefined;
}

const oldLibraries = join(folderOf('gxx-linux-64'), 'x86_64-conda-linux-gnu/sysroot/lib64');

/** A Node for each prebuilt addon. */
const MACHINES = {
  'linux-x64': {
    parts: ['gxx-linux-64', 'nodejs-22'],
    command: [
      join(oldLibraries, 'ld-linux-x86-64.so.2'),
      '--library-path',
      oldLibraries,
      join(folderOf('nodejs-22'), 'bin/node'),
    ],
  },
  'linux-arm64': {
    parts: ['arm64-root'],
    command: ['qemu-aarch64', '-L', folderOf('arm64-root'), join(folderOf('arm64-root'), 'usr/bin/node')],
    // qemu's default processor has pointer authentication, which is very slow to emulate.
    env: { QEMU_CPU: 'cortex-a72' },
  },
  'win32-x64': {
    parts: ['windows-node', 'wine-prefix'],
    command: ['wine', join(folderOf('windows-node'), 'node.exe')],
    env: WINE,
  },
};

/** Whether `runNodeOn(platform, …)` can work. */
function hasMachine(platform) {
  const { parts, command } = MACHINES[platform];
  return parts.every(isReady) && isInstalled(command[0]);
}

/** Like `spawnSync` of that platform's Node, with text for output. It goes through files: under wine, pipes fail. */
function runNodeOn(platform, args, { env, ...options } = {}) {
  const {
    command: [program, ...words],
    env: ownEnv,
  } = MACHINES[platform];
  const folder = mkdtempSync(join(tmpdir(), 'fluxbuf-machine-'));
  const paths = ['stdout', 'stderr'].map((name) => join(folder, name));
  const files = paths.map((path) => openSync(path, 'w'));
  try {
    const { status, signal } = spawnSync(program, [...words, ...args], {
      timeout: 300_000,
      ...options,
      env: { ...process.env, ...ownEnv, ...env },
      stdio: ['ignore', ...files],
    });
    const [stdout, stderr] = paths.map((path) => readFileSync(path, 'utf8'));
    return { status, signal, stdout, stderr };
  } finally {
    files.forEach(closeSync);
    rmSync(folder, { recursive: true });
  }
}

if (require.main === module) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  if (!names.every((name) => Object.hasOwn(PARTS, name))) {
    console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
    process.exit(2);
  }
  if (!names.every(setUp)) process.exit(1);
}

module.exports = { GLIBC, hasMachine, oldGlibcCompiler, runNodeOn };
