// Each tool builds app/main.mjs, which then runs in a folder that has no node_modules above it.
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { scratchFolder } from '../../support/child';
import { JOB_DONE, outputsOf, succeed, tool } from './commands';
import { SERVED, SERVICE_ENVIRONMENT } from './service';

const { application } = inject('packed');
const node = process.execPath;
const prebuilt = join(application, 'node_modules/fluxbuf/prebuilds/linux-x64/fluxbuf.node');

function expectServes(folder, command, env = {}) {
  // From another folder, so that nothing is found through the working directory.
  const result = JSON.parse(succeed(scratchFolder(), command, { ...SERVICE_ENVIRONMENT, ...env }));
  expect(result).toEqual({ ...SERVED, addons: [expect.stringContaining(`${folder}/`)] });
}

function expectServesWithoutAddon(command, warning, env = {}) {
  const { stdout, stderr } = outputsOf(scratchFolder(), command, { ...SERVICE_ENVIRONMENT, ...env });
  expect(JSON.parse(stdout)).toEqual({ ...SERVED, addons: [] });
  expect(stderr).toMatch(warning);
}

/** Runs a script that uses a tool's API, and returns what it passes to `done`. */
const withTool = (name, script) =>
  JSON.parse(
    succeed(application, [
      node,
      '-e',
      `const tool = require(${JSON.stringify(tool(name))}), done = (it) => console.log(JSON.stringify(it)); ${script}`,
    ]),
  );

function esbuild(entry, outfile, options = {}) {
  const all = { entryPoints: [entry], outfile, bundle: true, minify: true, platform: 'node', ...options };
  expect(withTool('esbuild', `done(tool.buildSync(${JSON.stringify(all)}).warnings)`)).toEqual([]);
}

test('@vercel/nft finds every file', () => {
  const folder = scratchFolder();
  const [files, warnings] = withTool(
    '@vercel/nft',
    "tool.nodeFileTrace(['main.mjs']).then((it) => done([[...it.fileList], [...it.warnings].map(String)]))",
  );
  expect(warnings).toEqual([]);
  for (const file of files) cpSync(join(application, file), join(folder, file));
  expectServes(folder, [node, join(folder, 'main.mjs')]);
});

test('ncc takes the addon along', () => {
  const folder = scratchFolder();
  succeed(application, [tool('.bin/ncc'), 'build', 'main.mjs', '--no-cache', '--out', folder]);
  expectServes(folder, [node, join(folder, 'index.mjs')]);
});

test('webpack takes the addon along, with no error or warning', () => {
  const folder = scratchFolder();
  const options = { target: 'node', mode: 'production', entry: './main.mjs', output: { path: folder } };
  const { errors, warnings } = withTool(
    'webpack',
    `tool(${JSON.stringify(options)}, (error, stats) => done(stats.toJson('errors-warnings')))`,
  );
  expect([errors, warnings]).toEqual([[], []]);
  expectServes(folder, [node, join(folder, 'main.js')]);
});

describe('esbuild', () => {
  test('leaves fluxbuf external', () => {
    esbuild('job.js', 'out/job.js', { external: ['fluxbuf'] });
    expect(succeed(application, [node, 'out/job.js'])).toBe(JOB_DONE);
  });

  test.each([
    ['cjs', 'main.cjs'],
    ['esm', 'main.mjs'],
  ])('makes a bundle of format %s, which finds the addon beside it', (format, name) => {
    const folder = join(scratchFolder(), 'a #%20 é');
    const command = [node, join(folder, name)];
    esbuild('main.mjs', join(folder, name), { format });
    // Above a bundle, the package's own places belong to someone else.
    cpSync(prebuilt, join(folder, '../prebuilds/linux-x64/fluxbuf.node'));
    expectServesWithoutAddon(command, 'copy fluxbuf.node beside the bundle');
    copyFileSync(prebuilt, join(folder, 'fluxbuf.node'));
    expectServes(folder, command);
  });
});

const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

// A Node that is linked to a shared libnode has no fuse.
test.skipIf(!readFileSync(node).includes(FUSE))('a single executable holds the addon as an asset', () => {
  const [work, folder] = [scratchFolder(), scratchFolder()];
  const [executable, temporary] = [join(folder, 'application'), join(folder, 'tmp')];
  esbuild('main.mjs', join(work, 'main.js'));
  const settings = { main: 'main.js', output: 'blob', assets: { 'fluxbuf.node': prebuilt } };
  writeFileSync(join(work, 'sea.json'), JSON.stringify(settings));
  succeed(work, [node, '--experimental-sea-config', 'sea.json']);
  copyFileSync(node, executable);
  succeed(work, [tool('.bin/postject'), executable, 'NODE_SEA_BLOB', 'blob', '--sentinel-fuse', FUSE]);

  expectServesWithoutAddon([executable], /through TMPDIR: ENOENT/, { TMPDIR: temporary });
  mkdirSync(temporary);
  expectServes(temporary, [executable], { TMPDIR: temporary });
  expect(readdirSync(temporary)).toEqual([]);

  copyFileSync(prebuilt, join(folder, 'fluxbuf.node'));
  expectServes(folder, [executable], { TMPDIR: scratchFolder() });
});
