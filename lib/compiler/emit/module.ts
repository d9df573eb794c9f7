// A whole module in C: the runtime's headers, records, data, functions and entries. The emitter only prints: all
// that could be decided otherwise has been decided by a pass.

import type { Manifest } from '../../object/manifest';
import { RUNTIME_HEADERS } from '../runtime-headers';
import type { CDefinition, Listing } from '../targets/listing';
import type { Module } from '../tree/ir/nodes';
import type { RecordType } from '../tree/types';
import { render } from './code';
import { emitEntry } from './entries';
import { emitProcedure } from './procedures';
import { Unit } from './unit';
import { VECTOR_HEADERS } from './vectors';

export function emitModule(module: Module): { listing: Listing } & Pick<Manifest, 'files' | 'sites'> {
  const unit = new Unit();
  const types = module.records.map((record) => defineRecord(unit, record));
  for (const global of module.globals)
    unit.define(global.type, unit.name(global), global.initial, global.isConstant);
  const functions = module.procedures.flatMap((procedure) => {
    const own = emitProcedure(unit, procedure);
    return [...unit.pieces.splice(0), own];
  });
  const entries = module.entries.map((entry) => emitEntry(unit, entry));
  // Each is pasted after those that it includes.
  const headers = [
    'flux_abi.h',
    'flux_core.h',
    'flux_bits.h',
    ...(unit.usesText ? ['flux_text.h'] : []),
    ...(unit.usesRegions ? ['flux_regions.h'] : []),
    ...(unit.usesArrays ? ['flux_array.h'] : []),
    ...(unit.vectors.definitions.size > 0 ? VECTOR_HEADERS : []),
  ]
    .map((name) => RUNTIME_HEADERS[name].replace(/^#include ".*"\r?\n/gm, ''))
    .concat([...unit.vectors.definitions].map((line) => `${line}\n`).join(''))
    .join('\n');
  return {
    listing: { headers, types, data: unit.data, functions, entries },
    files: unit.files,
    sites: unit.sites,
  };
}

function defineRecord(unit: Unit, record: RecordType): CDefinition {
  const name = unit.name(record);
  const fields = record.fields.map((field) => `${unit.declarator(field.type, unit.name(field))};`);
  return {
    name,
    head: `struct ${name}`,
    body: render(['{', fields.length > 0 ? fields : ['u8 unused;'], '};']),
  };
}
