// Runs every ```js block of the manual, each in a folder of its own where fluxbuf is installed.
//
// - A block that uses `import` runs as an ES module.
// - A comment `// prints: TEXT` names a line that the block must print.
// - A block in another language whose first line is a comment that names a file, as in `// stats.fsh`, supplies
//   that file to the blocks after it on its page. A .fsh file must compile, and comes with its .o.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, runNode } from './support/child';
import { fluxc, scratchProject } from './support/project';

const FENCED = /^( *)```(\w*).*\n([\s\S]*?)^\1```/gm;
const NAMES_FILE = /^\s*\/\/ ([\w-]+\.\w+)\s*$/;
const PRINTS = /\/\/ prints: (.*)$/gm;
const RELATIVE_LINK = /\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)/g;
const HEADING = /^#+ (.*)$/gm;

/** Each block that is checked, with the files that it may use. `name` is that of a .fsh file. */
function samplesOf(text) {
  const samples = [];
  let files = {};
  for (const { 2: language, 3: code, index } of text.matchAll(FENCED)) {
    const line = text.slice(0, index).split('\n').length;
    const name = NAMES_FILE.exec(code.split('\n')[0])?.[1];
    if (language === 'js' || language === 'javascript') samples.push({ line, code, files });
    else if (name !== undefined) {
      files = { ...files, [name]: code };
      if (name.endsWith('.fsh')) samples.push({ line, name, files });
    }
  }
  return samples;
}

function succeeded({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return stdout;
}

function run({ code, files }) {
  const script = /^\s*import\s/m.test(code) ? 'sample.mjs' : 'sample.cjs';
  const folder = scratchProject({ ...files, [script]: code });
  for (const name of Object.keys(files)) {
    const isWanted = name.endsWith('.fsh') && code.includes(name.replace(/fsh$/, 'o'));
    if (isWanted) succeeded(fluxc(folder, ['compile', name]));
  }
  const printed = succeeded(runNode([script], { cwd: folder })).split('\n');
  for (const [, line] of code.matchAll(PRINTS)) {
    expect(printed).toContain(line);
    printed.splice(0, printed.indexOf(line) + 1);
  }
}

/** The names that GitHub gives to the headings of a page. */
const anchorsOf = (path) =>
  [...readFileSync(path, 'utf8').replace(FENCED, '').matchAll(HEADING)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );

/** Each link of a page that leads into the project. */
function linksOf(path) {
  const prose = readFileSync(path, 'utf8')
    .replace(FENCED, '')
    .replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(RELATIVE_LINK)].map(([text, file, anchor]) => ({
    text,
    target: file === '' ? path : join(dirname(path), file),
    anchor,
  }));
}

const isBroken = ({ target, anchor }) =>
  !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));

const pagesIn = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const pages = process.env.FLUXBUF_TEST_PAGES?.split(',') ?? [...pagesIn('.'), ...pagesIn('docs')];

describe.each(pages)('%s', (page) => {
  const path = resolve(root, page);
  const text = readFileSync(path, 'utf8');

  test.for(samplesOf(text))('the sample at line $line works', (sample) => {
    if (sample.name === undefined) run(sample);
    else succeeded(fluxc(scratchProject(sample.files), ['check', sample.name]));
  });

  test.skipIf(!path.startsWith(root))('its links lead to files and headings', () => {
    expect(linksOf(path).filter(isBroken)).toEqual([]);
  });
});

test('the README links to every page', () => {
  const linked = linksOf(join(root, 'README.md')).map(({ target }) => target);
  expect(pagesIn('docs').filter((page) => !linked.includes(join(root, page)))).toEqual([]);
});
