// Reads fluxc's command line.

import { parseArgs } from 'node:util';
import { PASS_NAMES } from '../compiler/passes';
import { isTargetName, TARGET_NAMES, type TargetName } from '../target-names';

export const HELP = `Usage: fluxc COMMAND [OPTIONS] FILE...

Commands:
  compile FILE...   compile each .fsh file to FILE.o, with its types in FILE.d.ts
  run FILE          run a .fsh or a .o file
  check FILE...     report errors and warnings, and write nothing
  explain FILE...   show what becomes of each bounds check and each loop, and why

Options:
  -o, --output PATH   compile: the file to write, or a folder; - is standard output
      --emit KIND     compile: object (the default); module for a .mjs or .cjs file that
                      holds the object and exports its kernels; c for the generated C;
                      ir for the compiler's own form of the program
      --target LIST   compile: all, or some of x86-64,arm64,wasm (default: the one that
                      runs here)
      --after PASS    compile --emit ir: the pass to stop after (default: the last)
  -w, --watch         compile, check: do it again whenever a source or an import changes
  -h, --help          show this text
  -v, --version       show the version

Environment:
  FLUXBUF_CC          the C compiler, GCC or Clang (default: cc; clang for targets
                      that it lacks)
  FLUXBUF_CC_TIMEOUT  the seconds that it may take (default: 60)
  FLUXBUF_CC_MEMORY   the MiB that each run of it may take (default: 2048)
  FLUXBUF_ISA=wasm    compile for WebAssembly and run that, even where native code would do
  FLUXBUF_CHECK=1     check the accesses in #[unsafe] blocks too
  NO_COLOR            no colour, even on a terminal

Exit status: 0 for success, 1 for an error, 2 for a wrong command line.
Under run, an integer that main returns is the exit status.`;

/** The options that each command takes. */
const COMMANDS = {
  compile: ['output', 'emit', 'target', 'after', 'watch'],
  run: [],
  check: ['watch'],
  explain: [],
} as const satisfies Record<string, readonly (keyof typeof OPTIONS)[]>;

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  emit: { type: 'string' },
  target: { type: 'string', multiple: true },
  after: { type: 'string' },
  watch: { type: 'boolean', short: 'w' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** What `--emit` can write, and the extension that the file gets unless `--output` names it. */
export const EXTENSIONS = { object: '.o', module: '.mjs', c: '.c', ir: '.ir' } as const;

/** The command line makes no sense. */
export class UsageError extends Error {}

export interface Invocation {
  readonly command: keyof typeof COMMANDS;
  readonly files: readonly string[];
  readonly output: string | undefined;
  readonly emit: keyof typeof EXTENSIONS;
  readonly targets: readonly TargetName[] | undefined;
  readonly after: string | undefined;
  readonly watch: boolean;
}

export function readArguments(args: string[]): Invocation | 'help' | 'version' {
  const { values, positionals } = parse(args);
  const [command, ...files] = positionals;
  if (values.help || command === 'help') return 'help';
  if (values.version) return 'version';
  if (command === undefined) throw new UsageError(`give a command: ${Object.keys(COMMANDS).join(', ')}`);
  if (!isCommand(command)) {
    throw new UsageError(
      `there is no command '${command}'. The commands are ${Object.keys(COMMANDS).join(', ')}`,
    );
  }
  const stray = Object.keys(values).find((name) => !(COMMANDS[command] as readonly string[]).includes(name));
  if (stray !== undefined) throw new UsageError(`${command} takes no --${stray}`);
  if (files.length === 0 || files.includes('')) throw new UsageError(`${command} needs a file`);
  if (command === 'run' && files.length > 1) throw new UsageError(`run takes one file, got ${files.length}`);
  const { output, emit = 'object', after, watch = false } = values;
  if (!isEmit(emit)) {
    throw new UsageError(`--emit must be one of ${Object.keys(EXTENSIONS).join(', ')}, got '${emit}'`);
  }
  if (after !== undefined && emit !== 'ir') throw new UsageError('--after needs --emit ir');
  if (after !== undefined && !PASS_NAMES.includes(after))
    throw new UsageError(`there is no pass '${after}'. The passes are ${PASS_NAMES.join(', ')}`);
  if (output === '') throw new UsageError('--output needs a path');
  if (values.target !== undefined && (emit === 'c' || emit === 'ir'))
    throw new UsageError(`--emit ${emit} takes no --target: its text is the same for all`);
  return { command, files, output, emit, targets: values.target?.flatMap(readTargets), after, watch };
}

function readTargets(list: string): TargetName[] {
  return list.split(',').flatMap((name) => {
    if (name === 'all') return TARGET_NAMES;
    if (isTargetName(name)) return name;
    throw new UsageError(`there is no target '${name}'. Give all, or some of ${TARGET_NAMES.join(',')}`);
  });
}

const isCommand = (name: string): name is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, name);
const isEmit = (name: string): name is Invocation['emit'] => Object.hasOwn(EXTENSIONS, name);

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // The first sentence names the fault. The rest is advice about parseArgs itself.
    const [fault] = (error as Error).message.split(/\.\s/);
    throw new UsageError(fault[0].toLowerCase() + fault.slice(1));
  }
}
