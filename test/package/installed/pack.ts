// Packs the checkout once, and installs the tarball without scripts for the tests that only read it.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../support/child';
import { newApplication, npmInstall, succeed, tool } from './commands';

export default function setup({ provide }) {
  if (!existsSync(tool('.'))) succeed(root, ['npm', 'run', 'package-tools']);
  const scratch = mkdtempSync(join(tmpdir(), 'fluxbuf-package-'));
  const tarball =
    process.env.FLUXBUF_TEST_TARBALL ??
    join(scratch, succeed(root, ['npm', 'pack', '--silent', '--pack-destination', scratch]).trim());
  const source = 'test/package/installed/app/stats.fsh';
  const compile = [
    process.execPath,
    'dist/cli/fluxc.js',
    'compile',
    source,
    '--target=all',
    '-o',
    join(scratch, 'compiled/'),
  ];
  for (const kind of ['object', 'module']) succeed(root, [...compile, '--emit', kind]);
  const application = newApplication(scratch);
  npmInstall(application, '--ignore-scripts', tarball);
  provide('packed', { scratch, tarball, application });
  return () => rmSync(scratch, { recursive: true, force: true });
}
