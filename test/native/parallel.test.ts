import { nativeTests } from './harness';

nativeTests('the dependence test of parallel loops misses no collision', {
  sources: ['test/native/collisions.cc', 'native/parallel/collisions.cc'],
  builds: ['address'],
  cases: 50_000,
});
