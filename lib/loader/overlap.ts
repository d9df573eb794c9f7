// Which arguments of a call share bytes.

import { hasAddon } from '../addon';
import { bufferOf } from '../memory/bytes';
import type { Passed } from './arguments';
import { type Cluster, clustersOf } from './clusters';

/** The addresses of two arguments can be compared only if this is the same. Without the addon they are offsets. */
export const spaceOf = ({ view }: Passed): unknown => (hasAddon ? undefined : bufferOf(view));

export const argumentClustersOf = (passed: readonly Passed[]): Cluster<Passed>[] =>
  [...new Set(passed.map(spaceOf))].flatMap((space) =>
    clustersOf(passed.filter((it) => spaceOf(it) === space)),
  );
