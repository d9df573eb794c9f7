// What app/service.mjs needs, and what it answers.
import { join } from 'node:path';
import { inject } from 'vitest';

const { scratch, application } = inject('packed');

/** With one cache for all, the C compiler runs once. Each application still generates the C, to find its key. */
export const SERVICE_ENVIRONMENT = {
  STATS_SOURCE: join(application, 'stats.fsh'),
  FLUXBUF_CACHE_DIR: join(scratch, 'cache'),
};

export const SERVED = {
  index: 50_000,
  equal: true,
  written: 4,
  hash: '2d06800538d394c2',
  sum: 6.5,
  trapped: true,
  compiled: 6.5,
};
