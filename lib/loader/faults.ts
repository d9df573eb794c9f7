// The errors of calls that did not return.

import { getSystemErrorName } from 'node:util';
import { exactNumber, outOfBounds } from '../argument-errors';
import { BoundsError, KernelError, type KernelErrorCode, type SourceLocation } from '../errors';
import { damaged } from '../object/elf';
import type { Site } from '../object/manifest';
import type { Passed } from './arguments';
import type { Callee } from './callee';
import { type Failed, noResources } from './host';
import { Status } from './status';

/** A KernelError whose message gives the place, then the remedy. */
export function kernelError(
  code: KernelErrorCode,
  what: string,
  location: SourceLocation | undefined,
  remedy?: string,
): KernelError {
  const message = `${what}${placeOf(location)}${remedy === undefined ? '' : `. ${remedy}`}`;
  return new KernelError(code, message, location && { ...location });
}

function placeOf(location: SourceLocation | undefined): string {
  return location === undefined ? '' : ` at ${location.file}:${location.line}:${location.column}`;
}

/** The name of the Span that the indexed array lies in, else the name in the source. Arguments may overlap. */
function arrayName(site: Site, report: Failed, passed: readonly Passed[]): string {
  const { array: address, second: length } = report;
  // An empty slice may start at the very end.
  const reach = length === 0n ? 0 : 1;
  const holders = passed.filter(
    (it) => address === it.address || (address > it.address && address + reach <= it.address + it.byteLength),
  );
  const holder =
    holders.find((it) => it.parameter === site.name) ??
    holders.find((it) => it.address === address) ??
    holders[0];
  // Empty arrays may all have the address 0, which also stands for none.
  const isKnown = address !== 0 || holder?.parameter === site.name;
  return (isKnown ? holder?.spanName : undefined) ?? site.name ?? 'array';
}

function boundsError(site: Site, report: Failed, array: string, location?: SourceLocation): BoundsError {
  const { first, second, third } = report;
  const index = site.unsigned ? BigInt.asUintN(64, first) : first;
  // The public compiler's code gives neither a place nor a length.
  const length = location && exactNumber(second);
  const violation = { array, index: exactNumber(index), length, dimension: site.dimension, location };
  if (site.kind === 'index') return outOfBounds(violation, site.message);
  if (site.kind === 'range')
    return outOfBounds({ ...violation, count: exactNumber(third - index) }, site.message);
  const note = site.message === undefined ? '' : `: ${site.message}`;
  const axis = site.dimension ? `dimension ${site.dimension} of ` : '';
  return new BoundsError(
    `${axis}'${array}' must have length ${first}, got ${second}${placeOf(location)}${note}`,
    {
      ...violation,
      index: 0,
      count: exactNumber(first),
    },
  );
}

function sizeError(
  { name = 'array', dimension }: Site,
  size: bigint,
  location?: SourceLocation,
): BoundsError {
  const axis = dimension ? `dimension ${dimension} of ` : '';
  return new BoundsError(`${axis}'${name}' cannot have the negative length ${size}${placeOf(location)}`, {
    array: name,
    index: 0,
    count: exactNumber(size),
    length: 0,
    dimension,
    location,
  });
}

function memoryError({ code, label }: Callee, bytes: bigint, location: SourceLocation | undefined): Error {
  return kernelError(
    'ERR_FLUX_MEMORY_LIMIT',
    `${label} could not get ${bytes} more bytes within its memory limit of ${code.settings.memoryLimit} bytes`,
    location,
    'Allocate or print less in one call, or raise the memoryLimit option',
  );
}

function streamError(syscall: string, stream: string, report: Failed): Error {
  const code = getSystemErrorName(-Number(report.first));
  return Object.assign(new Error(`cannot ${syscall} ${stream} (${code})`), { code, syscall });
}

/** The error that a report describes. Not for a call that was stopped, whose signal gives the reason. */
export function faultOf(callee: Callee, report: Failed, passed: readonly Passed[]): Error {
  if (report.status === Status.noResources) return noResources();
  // Only Deno shows this. Elsewhere a worker runs no more JavaScript once it is ending.
  if (report.status === Status.stopped) return new Error(`${callee.label} was stopped as its thread ended`);
  if (report.status === Status.outputFailed) return streamError('write', 'to standard output', report);
  if (report.status === Status.inputFailed) return streamError('read', 'standard input', report);
  const { sites, files, foreign } = callee.code;
  const site: Site | undefined = sites[report.site];
  const location =
    site && !foreign ? { file: files[site.file], line: site.line, column: site.column } : undefined;
  if (report.status === Status.outOfMemory) return memoryError(callee, report.first, location);
  switch (site?.kind) {
    case 'index':
    case 'range':
    case 'shape':
      return boundsError(site, report, arrayName(site, report, passed), location);
    case 'size':
      return sizeError(site, report.first, location);
    case 'divide':
      return kernelError('ERR_FLUX_DIVIDE_BY_ZERO', 'division by zero', location);
    case 'stack':
      return kernelError(
        'ERR_FLUX_STACK_OVERFLOW',
        `stack overflow in ${site.name ?? callee.label}`,
        location,
      );
    case 'null':
      return kernelError(
        'ERR_FLUX_NULL',
        `${site.name ? `'${site.name}'` : 'a reference'} is null`,
        location,
      );
    case 'throw': {
      const { name = 'Exception' } = site;
      const message = `${name}${placeOf(location)}${report.message ? `: ${report.message}` : ''}`;
      return new KernelError('ERR_FLUX_THROWN', message, location, name);
    }
    case 'memory':
      return memoryError(callee, report.first, location);
    default:
      return damaged(`it trapped at site ${report.site}, which its manifest does not list`);
  }
}
