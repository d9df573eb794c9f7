// The warnings of a program that is to be loaded, and not run.

import type { Diagnostic } from '../errors';
import { renderDiagnostic } from './diagnostics/render';
import type { Checked } from './front-end';

const SKIPPED = {
  message: "'load' skips this and every other top-level statement; only 'fluxc run' runs them",
  suggestion: "move them into a static constructor, which runs at load, or into a function such as 'main'",
};

export function allWarnings({ program: { script }, warnings }: Checked): Diagnostic[] {
  return script ? [...warnings, { ...script, ...SKIPPED }] : warnings;
}

/** A program without a public function can only be meant to run, so its statements are no mistake. */
export function warningsOfModule(checked: Checked): Diagnostic[] {
  const { functions } = checked.program;
  const isModule = functions.some(({ role, isPrivate }) => role !== 'generated' && !isPrivate);
  return isModule ? allWarnings(checked) : checked.warnings;
}

const emitted = new Set<string>();

/** `load` has no result in which to return warnings, so each goes to the process, once. */
export function emitWarnings(checked: Checked): void {
  for (const warning of allWarnings(checked)) {
    const text = renderDiagnostic(warning, checked.sources, { severity: 'warning', colour: false });
    if (!emitted.has(text)) process.emitWarning(text, 'FluxSharpWarning');
    emitted.add(text);
  }
}
