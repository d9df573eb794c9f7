// Checks a file, and shows its errors and warnings.

import { renderDiagnostic } from '../compiler/diagnostics/render';
import { type Checked, checkFile } from '../compiler/front-end';
import { warningsOfModule } from '../compiler/load-warnings';
import { CompileError } from '../errors';
import { snapshotOf } from './sources';
import { stderr } from './terminal';

/** Prints the warnings. The message of a CompileError that it throws is in standard error's colours. */
export function checkAloud(file: string, use: 'load' | 'run' = 'load'): Checked {
  const { colour } = stderr;
  let checked: Checked;
  try {
    checked = checkFile(file);
  } catch (error) {
    if (colour && error instanceof CompileError) error.message = coloured(error, file);
    throw error;
  }
  for (const warning of use === 'run' ? checked.warnings : warningsOfModule(checked)) {
    stderr.line(renderDiagnostic(warning, checked.sources, { severity: 'warning', colour }));
  }
  return checked;
}

function coloured({ message, diagnostics }: CompileError, file: string): string {
  const { sources } = snapshotOf(file);
  const render = (colour: boolean): string =>
    diagnostics.map((error) => renderDiagnostic(error, sources, { severity: 'error', colour })).join('\n');
  return message.replace(render(false), () => render(true));
}
