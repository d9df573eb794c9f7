// XXH3 reads only its bytes, and gives one value on every instruction set. test/hash.test.ts checks the
// values at length.
#include <vector>

#include "hash/xxh3.h"
#include "support.h"

int main() {
  using fluxbuf::Isa;
  using fluxbuf::Xxh3;
  using namespace fluxbuf::test;

  const GuardedMemory memory(100000);
  ForEachIsa([&](Isa isa) {
    // From XXH3_64bits of libxxhash 0.8.1.
    for (size_t i = 0; i < 100000; i++) memory.begin()[i] = i % 251;
    CHECK(Xxh3(isa, memory.begin(), 100000) == 0x42c23aeead96750d);

    ForEachCase(Cases(), [&](Random& random) {
      const size_t size = random.Size(5000);
      uint8_t* bytes = memory.Place(size, random);
      random.Fill(bytes, size);
      const std::vector<uint8_t> copy(bytes, bytes + size);
      CHECK(Xxh3(isa, bytes, size) == Xxh3(Isa::kBaseline, copy.data(), size));
    });
  });
}
