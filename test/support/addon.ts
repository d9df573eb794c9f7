import { addon } from '../../dist/addon';
import { INSTRUCTION_SETS } from '../../dist/instruction-sets';

/** False under `npm run test:no-addon`. A test of the addon's own machinery skips then. */
export const hasAddon = addon !== undefined;

/** The values of FLUXBUF_ISA that choose different routines here. */
export const ADDON_SETS = INSTRUCTION_SETS.slice(0, INSTRUCTION_SETS.indexOf(addon?.isa ?? 'baseline') + 1);
