// `node test/loader/golden/make.js` writes the golden object of the current format version, from vN.fsh and
// vN.c. It never replaces one: an old object is only worth something as it was.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { toC } = require('../../../dist/compiler');
const { checkFile } = require('../../../dist/compiler/front-end');
const { X86_64 } = require('../../../dist/compiler/targets/x86-64');
const { compileParts, partsOf } = require('../../../dist/compiler/toolchain');
const { assemble } = require('../../../dist/compiler/toolchain/object');
const { FORMAT_VERSION } = require('../../../dist/object/manifest');

const name = `v${FORMAT_VERSION}`;
const pathOf = (extension) => join(__dirname, `${name}.${extension}`);

const array = (name, type, length) => ({ kind: 'array', name, type, shape: [length], written: true });
const entry = (symbol, result, ...parameters) => ({
  name: symbol,
  symbol,
  takesInstance: false,
  parameters,
  result,
  location: { file: `${name}.c`, line: 1, column: 1 },
});
const x = { kind: 'scalar', name: 'x', type: 'double' };
const entriesInC = [
  entry('maths', 'void', x, array('wide', 'double', 20), array('narrow', 'float', 20)),
  entry('memory', 'void', array('text', 'byte', 8), array('found', 'long', 6)),
  entry('relocations', 'int'),
];

const { listing, manifest } = toC(checkFile(pathOf('fsh'), `${name}.fsh`));
// A listing cannot hold assembly, or an entry with baseline code only, so vN.c is a part of its own.
const byHand = {
  c: `${listing.headers}\n${readFileSync(pathOf('c'), 'utf8')}`,
  flags: [X86_64.flags, X86_64.instructionSets.find((set) => set.name === 'baseline').flags],
};
const code = compileParts([...partsOf({ listing }, X86_64), byHand], X86_64);
const bytes = assemble([code], { ...manifest, functions: [...manifest.functions, ...entriesInC] });
writeFileSync(pathOf('o'), bytes, { flag: 'wx' });
