const { spawnSync } = require('node:child_process');
const { join } = require('node:path');

const root = join(__dirname, '..');

/**
 * Runs a command in the package's root and says whether it succeeded. Its output goes to standard error, since
 * `npm pack` and `npm start` keep standard output for their results.
 */
function run(command, ...args) {
  return runWith({}, command, ...args);
}

/** `run` with more variables in the environment. */
function runWith(variables, command, ...args) {
  const env = { ...process.env, ...variables };
  const shell = process.platform === 'win32' && ['npm', 'node-gyp'].includes(command);
  const { status, error } = spawnSync(command, args, { cwd: root, env, shell, stdio: ['ignore', 2, 2] });
  if (error) console.error(error.message);
  return status === 0;
}

/** Whether a program of that name or path can be started. */
function isInstalled(program) {
  return spawnSync(program, ['--version'], { stdio: 'ignore' }).error === undefined;
}

module.exports = { isInstalled, root, run, runWith };
