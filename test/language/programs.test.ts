// Runs each file of programs/, and each example of the language reference. A comment `// => TEXT` is a line of
// the expected output.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkFile } from '../../dist/compiler/front-end';
import { root } from '../support/child';
import { COMPILERS, canRun, outputOf, promisedBy, run, useCompiler } from './running';

const folder = join(__dirname, 'programs');

describe.each(COMPILERS)('with %s', (compiler) => {
  test.each(readdirSync(folder).filter((name) => name.endsWith('.fsh')))('%s', (name) => {
    useCompiler(compiler);
    const checked = checkFile(join(folder, name));
    expect(checked.warnings).toEqual([]);
    expect(outputOf(checked)).toEqual(promisedBy(checked.sources[0].text));
  });
});

describe
  .runIf(canRun)
  .each([
    'docs/language.md',
    'docs/arrays.md',
    'docs/library.md',
    'docs/functions.md',
    'docs/porting.md',
    'docs/switches.md',
    'docs/references.md',
    'docs/vectors.md',
    'docs/vector-examples.md',
  ])('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8').replaceAll('\r\n', '\n');
  // docs.test.ts has the examples that begin with the name of a file.
  const examples = [...text.matchAll(/^```csharp\n(?!\/\/ \S+\.fsh)([\s\S]*?)^```/gm)].map(
    ([, source]) => source,
  );

  test.each(examples.map((source) => [source.split('\n')[0], source]))('%s', (_, source) => {
    expect(promisedBy(source)).not.toEqual([]);
    expect(run(source)).toEqual(promisedBy(source));
  });
});
