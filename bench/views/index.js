// Spans, ByteBuffer, BufferPool and bits beside what people use instead.
// `npm run bench -- views [SECTION ...]` runs only the sections named.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');

const SECTIONS = ['access', 'copies', 'byte-buffer', 'memory', 'bits', 'hash'];
const wanted = process.argv.slice(2);

if (wanted.some((name) => !SECTIONS.includes(name))) {
  console.error(`The sections are: ${SECTIONS.join(', ')}.`);
  process.exit(2);
}

// A process each, since what V8 learns in one section would shape the next.
for (const name of wanted.length > 0 ? wanted : SECTIONS) {
  const { status } = spawnSync(process.execPath, [join(__dirname, `${name}.js`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
