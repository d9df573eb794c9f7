// Runs Biome, clang-format and clang-tidy on every file that git tracks or would track.
const { execFile, execFileSync } = require('node:child_process');
const { availableParallelism } = require('node:os');
const { dirname, join } = require('node:path');

const root = join(__dirname, '..');
const files = execFileSync('git', ['ls-files', '-co', '--exclude-standard', '*.cc', '*.c', '*.h'], {
  cwd: root,
  encoding: 'utf8',
})
  .split('\n')
  .filter(Boolean);

const includes = [
  '-Inative',
  `-isystem${dirname(require.resolve('node-addon-api'))}`,
  `-isystem${join(dirname(process.execPath), '../include/node')}`,
];
const cxx = ['-std=gnu++20', '-DNAPI_VERSION=8', '-DNAPI_DISABLE_CPP_EXCEPTIONS', ...includes];
const wasm = ['--target=wasm32', '-msimd128', '-matomics', '-mbulk-memory'];
const tidy = (file, flags) => ['clang-tidy', '--quiet', file, '--', ...flags];

const jobs = [
  [process.execPath, require.resolve('@biomejs/biome/bin/biome'), 'ci', '--error-on-warnings'],
  ['clang-format', '--dry-run', '--Werror', ...files],
  ...files.filter((file) => file.endsWith('.cc')).map((file) => tidy(file, cxx)),
  ...files
    .filter((file) => file.endsWith('.c') || file.startsWith('runtime/'))
    .map((file) => tidy(file, ['-xc', '-std=gnu11', ...includes, ...(file.includes('wasm') ? wasm : [])])),
];

function next() {
  const job = jobs.shift();
  if (job === undefined) return;
  execFile(job[0], job.slice(1), { cwd: root, maxBuffer: 1 << 28 }, (error, stdout) => {
    if (error) {
      console.error(`${stdout}${error.message}`);
      process.exitCode = 1;
    }
    next();
  });
}
for (let i = 0; i < availableParallelism(); i++) next();
