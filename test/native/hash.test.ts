import { nativeTests } from './harness';

nativeTests('XXH3 stays between guard pages', {
  sources: ['test/native/hash.cc', 'native/hash/xxh3.cc'],
  builds: ['address', 'arm64'],
});
