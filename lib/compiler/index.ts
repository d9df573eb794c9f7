// The compiler's stages, joined: source -> typed tree -> IR -> C -> object.

import { types } from 'node:util';
import { badArgument } from '../argument-errors';
import { checkOptions } from '../options';
import { isTargetName, TARGET_NAMES, type TargetName } from '../target-names';
import { translate } from './back-end';
import { cachedObject } from './cache';
import { declarationsOf } from './declarations';
import { type Checked, checkFile, checkSource } from './front-end';
import { allWarnings, emitWarnings, warningsOfModule } from './load-warnings';
import { PASS_NAMES } from './passes';
import type { CompileOptions, CompileResult } from './results';
import { leaveShortcut } from './shortcuts';
import { compileUnit } from './toolchain';
import { printModule } from './tree/ir/print';

type TranslateOptions = Parameters<typeof translate>[1];

const UNNAMED = '<source>';

/** Translates to C with the usual options, but for those given. */
export function toC(checked: Checked, options: Partial<TranslateOptions> = {}): ReturnType<typeof translate> {
  const usual = { boundsChecks: true, honourUnsafe: true, skip: [], verify: false };
  const forced = process.env.FLUXBUF_CHECK === '1' ? { boundsChecks: true, honourUnsafe: false } : {};
  return translate(checked.program, { ...usual, ...options, ...forced });
}

/** The IR as text, after the pass of this name, which is one of PASS_NAMES. */
export function toIr(checked: Checked, pass: string = PASS_NAMES[PASS_NAMES.length - 1]): string {
  let text = '';
  toC(checked, {
    after(name, module) {
      if (name === pass) text = printModule(module);
    },
  });
  return text;
}

/** Runs every stage after semantic analysis. */
export function build(
  checked: Checked,
  options?: Partial<TranslateOptions>,
  targets?: readonly TargetName[],
): CompileResult {
  const translation = toC(checked, options);
  return {
    object: compileUnit(translation, nameOf(checked), targets),
    declarations: declarationsOf(checked.program),
    checks: translation.checks,
    warnings: warningsOfModule(checked),
  };
}

/** Like `build`, but only the object, and from the cache where that has it. */
export function buildCached(checked: Checked): Buffer {
  return cachedObject(toC(checked), nameOf(checked));
}

/** Behind the public `compile`. */
export function compile(source: string | Uint8Array, options: CompileOptions | undefined): CompileResult {
  if (typeof source !== 'string' && !types.isUint8Array(source)) {
    throw badArgument('source', 'a string, a Buffer or a Uint8Array', source);
  }
  const { filename = UNNAMED, boundsChecks, targets } = readOptions(options);
  return build(checkSource(source, filename), { boundsChecks }, targets);
}

/** Behind the public `compileFile`. */
export function compileFile(path: string, options: CompileOptions | undefined): CompileResult {
  const { filename, boundsChecks, targets } = readOptions(options);
  return build(checkFile(path, filename), { boundsChecks }, targets);
}

/** Behind `load` of a .fsh path that has no shortcut. */
export function objectOfFile(path: string): Buffer {
  const checked = checkFile(path);
  emitWarnings(checked);
  // A shortcut would pass the warnings by.
  if (allWarnings(checked).length > 0) return buildCached(checked);
  return cachedObject(toC(checked), path, (key) => leaveShortcut(path, checked, key));
}

const nameOf = ({ sources }: Checked): string => sources[0]?.name ?? UNNAMED;

function readOptions(options: CompileOptions = {}): {
  filename: string | undefined;
  boundsChecks: boolean;
  targets: TargetName[] | undefined;
} {
  checkOptions(options, ['filename', 'boundsChecks', 'targets']);
  const { filename, boundsChecks = true, targets } = options;
  if (filename !== undefined && (typeof filename !== 'string' || filename === '')) {
    throw badArgument('options.filename', 'a string that is not empty', filename);
  }
  if (typeof boundsChecks !== 'boolean') throw badArgument('options.boundsChecks', 'a boolean', boundsChecks);
  return { filename, boundsChecks, targets: targets === undefined ? undefined : readTargets(targets) };
}

function readTargets(targets: unknown): TargetName[] {
  const choices = TARGET_NAMES.map((name) => `'${name}'`).join(', ');
  if (!Array.isArray(targets) || targets.length === 0)
    throw badArgument('options.targets', `a list of one or more of ${choices}`, targets);
  return Array.from(targets, (name, i) => {
    if (!isTargetName(name)) throw badArgument(`options.targets[${i}]`, `one of ${choices}`, name);
    return name;
  });
}
