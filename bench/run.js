// `npm run bench` runs every suite; `npm run bench -- NAME[,NAME] [ARGUMENTS]` runs bench/NAME/index.js alone.
// Each suite has a process of its own, so that none shapes the JIT's view of another.
const { spawnSync } = require('node:child_process');
const { existsSync, readdirSync } = require('node:fs');
const { availableParallelism, cpus } = require('node:os');
const { join } = require('node:path');

const entry = (name) => join(__dirname, name, 'index.js');
const suites = readdirSync(__dirname).filter((name) => existsSync(entry(name)));
const [wanted, ...rest] = process.argv.slice(2);
const chosen = wanted?.split(',') ?? suites;

const unknown = chosen.find((name) => !suites.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite '${unknown}'. The suites are: ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of chosen) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', entry(name), ...rest], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
