// A dialect mixes one part of the language into a unit of any kind, among loops that the passes know how to prove.
import { AGGREGATES } from './aggregates';
import { LIBRARY, NARROW_ARITHMETIC } from './library-calls';
import { REFERENCES } from './references';
import { SWITCHES } from './switches';
import { VIEWS } from './views';
import { VECTORS, WORD_ACCESSES } from './wide-accesses';

export const DIALECTS = {
  views: VIEWS,
  references: REFERENCES,
  aggregates: AGGREGATES,
  words: WORD_ACCESSES,
  vectors: VECTORS,
  library: LIBRARY,
  wrap32: NARROW_ARITHMETIC,
  switches: SWITCHES,
};

export function adopt(u, dialect) {
  for (const [kind, known] of Object.entries(u.extras)) known.push(...(dialect[kind] ?? []));
  u.attributes.class ||= dialect.attribute ?? '';
}
