// One build of Next.js serves both ways to use fluxbuf: bundled, as by default, and as an external package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/child';
import { writeFiles } from '../../support/project';
import { succeed, tool } from './commands';
import { SERVED, SERVICE_ENVIRONMENT } from './service';

const { application } = inject('packed');
const OFFLINE = { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1' };

const ROUTE = `import { serve } from './service.mjs';
export const dynamic = 'force-dynamic';
export const GET = async () => Response.json(await serve());`;

/** Installs fluxbuf as `name`, and adds the route /`name` that uses it. */
function addRoute(project, name) {
  cpSync(join(application, 'node_modules/fluxbuf'), join(project, 'node_modules', name), { recursive: true });
  const renamed = (file) =>
    readFileSync(join(application, file), 'utf8').replaceAll("from 'fluxbuf", `from '${name}`);
  writeFiles(join(project, 'app', name), {
    'route.js': ROUTE,
    'service.mjs': renamed('service.mjs'),
    'stats.mjs': renamed('stats.mjs'),
  });
}

/** Returns the path of the standalone server, which it puts in `folder`. */
function build(folder) {
  // Among the tools, since Turbopack follows no link out of its root, and Next.js is too large to install twice.
  const project = mkdtempSync(tool('../next-'));
  try {
    const settings = {
      output: 'standalone',
      outputFileTracingRoot: tool('..'),
      serverExternalPackages: ['external'],
    };
    writeFiles(project, {
      'package.json': '{}',
      'next.config.js': `module.exports = ${JSON.stringify(settings)};`,
    });
    addRoute(project, 'fluxbuf');
    addRoute(project, 'external');
    succeed(project, [tool('.bin/next'), 'build'], OFFLINE);
    cpSync(join(project, '.next/standalone'), folder, { recursive: true, verbatimSymlinks: true });
    return join(folder, basename(project), 'server.js');
  } finally {
    rmSync(project, { recursive: true });
  }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

test('the standalone output of Next.js holds the addon', async () => {
  const folder = scratchFolder();
  const script = build(folder);
  const port = await freePort();
  const server = spawn(process.execPath, [script], {
    env: { ...process.env, ...OFFLINE, ...SERVICE_ENVIRONMENT, HOSTNAME: '127.0.0.1', PORT: String(port) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill('SIGKILL'));
  let output = '';
  server.stdout.on('data', (chunk) => {
    output += chunk;
  });
  await expect.poll(() => output, { timeout: 120_000 }).toContain('Ready');

  for (const [route, place] of [
    ['fluxbuf', '.next/server'],
    ['external', 'node_modules/external'],
  ]) {
    const response = await fetch(`http://127.0.0.1:${port}/${route}`);
    const addon = expect.stringContaining(join(script, '..', place));
    expect(await response.json()).toEqual({ ...SERVED, addons: expect.arrayContaining([addon]) });
  }
});
