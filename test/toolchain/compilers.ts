import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/child';
import { isNative } from '../support/target';

/** A C compiler that runs a shell script where it would compile. It answers questions about itself as `cc` does. */
export function scriptedCompiler(script, folder = scratchFolder()) {
  const path = join(folder, 'my compiler');
  writeFileSync(
    path,
    `#!/bin/sh\ncase "$1" in -dM|-print-targets) exec ${isNative ? 'cc' : 'clang'} "$@";; esac\n${script}\n`,
    { mode: 0o755 },
  );
  return path;
}

/** A C compiler that works, and keeps the command line of each compilation. */
export function recordingCompiler() {
  const folder = scratchFolder();
  const log = join(folder, 'log');
  return {
    path: scriptedCompiler(`echo "$@" >> '${log}'; exec cc "$@"`, folder),
    commands: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
  };
}
