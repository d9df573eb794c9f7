// The command line of the suites that time kernels.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { parseArgs } = require('node:util');
const { defaultCompiler, identify } = require('./compilers');

const FLAGS = {
  cc: { type: 'string', default: defaultCompiler },
  against: { type: 'string' },
  keep: { type: 'string' },
  quick: { type: 'boolean' },
  prepare: { type: 'boolean' },
  markdown: { type: 'boolean' },
};

const USAGE = `Each word narrows the run. The flags are:
  --cc A,B,C     The C compilers. Each builds both our kernels and the C that they are compared with.
  --quick        Only ours against C, in cache, for about 0.2 s a kernel.
  --prepare      Compiles into the cache and checks the results, but times nothing.
  --against DIR  Also times the kernels as the built checkout in DIR compiles them.
  --keep DIR     Writes each kernel's C and object, and the C peers' addons, into DIR.
  --markdown     Prints only at the end, with the summary first.`;

function refuse(problem, vocabulary) {
  console.error(`${problem}\n\n${USAGE}\n\nThe words are: ${vocabulary.join(', ')}.`);
  process.exit(2);
}

/** Reads the arguments. `named(all)` is those of `all` that a word names. */
function readOptions(vocabulary) {
  try {
    const { values, positionals } = parseArgs({ options: FLAGS, allowPositionals: true });
    const unknown = positionals.find((word) => word !== 'quick' && !vocabulary.includes(word));
    if (unknown !== undefined) throw new Error(`There is no filter '${unknown}'.`);
    if (values.against !== undefined && !existsSync(join(values.against, 'dist/index.js'))) {
      throw new Error(`There is no built checkout in '${values.against}'.`);
    }
    return {
      ...values,
      quick: values.quick || positionals.includes('quick'),
      compilers: values.cc.split(',').map(identify),
      named: (all, namesOf = (item) => [item]) =>
        all.filter((item) => namesOf(item).some((name) => positionals.includes(name))),
    };
  } catch (error) {
    return refuse(error.message, vocabulary);
  }
}

const wordsOf = (cases) => [...new Set(cases.map(({ group }) => group)), ...cases.map(({ name }) => name)];

/** The cases that a word names, itself or by its group; all if none is named. */
function chosenCases(cases, options) {
  const named = options.named(cases, ({ name, group }) => [name, group]);
  return named.length > 0 ? named : cases;
}

module.exports = { readOptions, wordsOf, chosenCases };
