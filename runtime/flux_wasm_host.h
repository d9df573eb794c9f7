// The functions of flux_abi.h that manage a call's memory, for WebAssembly, and those that the loader calls.
// They charge what native/kernel/call_memory.cc does, so that a call passes its limit at the same point.
#ifndef FLUX_WASM_HOST_H
#define FLUX_WASM_HOST_H

#include "flux_wasm_heap.h"

// Lies just before the FluxCall. lib/loader/wasm/machine.ts knows this layout.
typedef struct FluxHost {
  // The loader sets these three.
  u64 limit;
  u32 prints_directly;
  u32 state;
  // The newest of all that the call holds, or 0. While it is 0, the call needs no flux_hand_over.
  FluxBlock* blocks;
  char* printed;
  u32 printed_bytes;
  u32 printed_room;
  u64 charged;
  char* free;
  u32 free_bytes;
  u32 chunk_bytes;
  void* pushed;
  // Whether its blocks are never freed. They go with the module's memory.
  u32 bequeaths;
  // See flux_check_stack.
  u32 stack_site;
} FluxHost;

_Static_assert(sizeof(FluxHost) == 64, "the loader leaves this much room");

enum { FLUX_FIRST_CHUNK = 512, FLUX_LARGEST_CHUNK = 1 << 20, FLUX_LEAST_CHARGE = 128 };

__attribute__((noreturn, cold)) void flux_out_of_memory(FluxCall* call, i64 site, i64 bytes);
void flux_write_line(FluxCall* call, const char* text, u32 bytes);

FLUX_FLAT FluxHost* flux_host_of(FluxCall* call) { return (FluxHost*)call - 1; }
FLUX_FLAT u64 flux_remaining(const FluxHost* host) { return host->limit - host->charged; }

// `asked` is what an error reports.
static void* flux_take_for(FluxCall* call, u64 bytes, u64 charge, i64 site, i64 asked) {
  FluxHost* host = flux_host_of(call);
  void* memory = charge <= flux_remaining(host) ? flux_heap_take(&host->state, &host->blocks, bytes) : 0;
  if (!memory) flux_out_of_memory(call, site, asked);
  flux_block_of(memory)->charge = charge;
  host->charged += charge;
  return memory;
}

// Returns the next of its chain.
static void* flux_give_back(FluxHost* host, void* memory) {
  FluxBlock* block = flux_block_of(memory);
  void* next = block->next_in_chain;
  host->charged -= block->charge;
  flux_heap_give(&host->state, &host->blocks, block);
  return next;
}

// NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): there is no C library here.

void* FLUX_EXPORT(flux_allocate)(FluxCall* call, i64 bytes, i64 site) {
  FluxHost* host = flux_host_of(call);
  // Even an empty object has an address of its own.
  const u64 size = flux_round_up(bytes ? bytes : 1, 8);
  if ((u64)bytes > flux_remaining(host) || size > flux_remaining(host)) flux_out_of_memory(call, site, bytes);
  if (size > host->free_bytes) {
    if (size > FLUX_LARGEST_CHUNK / 16)
      return __builtin_memset(flux_take_for(call, size, size, site, bytes), 0, size);
    u32 chunk = 2 * (size > host->chunk_bytes ? size : host->chunk_bytes);
    chunk = chunk < FLUX_FIRST_CHUNK     ? FLUX_FIRST_CHUNK
            : chunk > FLUX_LARGEST_CHUNK ? FLUX_LARGEST_CHUNK
                                         : chunk;
    host->free = __builtin_memset(flux_take_for(call, chunk, 0, site, bytes), 0, chunk);
    host->free_bytes = host->chunk_bytes = chunk;
  }
  host->charged += size;
  host->free_bytes -= size;
  host->free += size;
  return host->free - size;
}

void* flux_push(FluxCall* call, i64 bytes, i64 site) {
  FluxHost* host = flux_host_of(call);
  void* memory = flux_take_for(call, bytes, bytes, site, bytes);
  flux_block_of(memory)->next_in_chain = host->pushed;
  host->pushed = memory;
  return memory;
}

u64 flux_mark(FluxCall* call) { return (u32)flux_host_of(call)->pushed; }

void flux_release(FluxCall* call, u64 mark) {
  FluxHost* host = flux_host_of(call);
  while (host->pushed && (u32)host->pushed != mark) host->pushed = flux_give_back(host, host->pushed);
}

void* flux_acquire(FluxCall* call, void* newest, i64 bytes, i64 site) {
  void* memory =
      flux_take_for(call, bytes, (u64)bytes < FLUX_LEAST_CHARGE ? FLUX_LEAST_CHARGE : bytes, site, bytes);
  flux_block_of(memory)->next_in_chain = newest;
  return __builtin_memset(memory, 0, bytes);
}

void flux_discard(FluxCall* call, void* newest) {
  while (newest) newest = flux_give_back(flux_host_of(call), newest);
}

void flux_bequeath(FluxCall* call) { flux_host_of(call)->bequeaths = 1; }

// Each line ends with the byte 0xff, which UTF-8 does not have. A thread that is ended leaves whole lines.
void flux_print(FluxCall* call, const char* text, i64 bytes, i64 site) {
  FluxHost* host = flux_host_of(call);
  if (host->prints_directly) return flux_write_line(call, text, bytes);
  const u64 total = host->printed_bytes + bytes + 1;
  if ((u64)bytes >= flux_remaining(host) || total > __INT32_MAX__) flux_out_of_memory(call, site, bytes + 1);
  if (total > host->printed_room) {
    char* old = host->printed;
    const u32 room = total + total / 2 + 256;
    char* grown = __builtin_memcpy(flux_take_for(call, room, 0, site, bytes + 1), old, host->printed_bytes);
    __atomic_store_n(&host->printed, grown, __ATOMIC_RELEASE);
    host->printed_room = room;
    if (old) flux_give_back(host, old);
  }
  char* line = host->printed + host->printed_bytes;
  for (u32 i = 0; i < (u32)bytes; i++) line[i] = (char)(text[i] == '\xff' ? '\xfe' : text[i]);
  line[bytes] = '\xff';
  host->charged += bytes + 1;
  __atomic_store_n(&host->printed_bytes, total, __ATOMIC_RELEASE);
}

// NOLINTEND(clang-analyzer-security.insecureAPI.*)

// Memory that belongs to no call, and is not zeroed; 0 if there is none.
void* FLUX_EXPORT(flux_reserve)(u32 bytes) { return flux_heap_take(0, 0, bytes); }

// Frees what flux_reserve or flux_hand_over gave.
void FLUX_EXPORT(flux_free)(void* memory) {
  for (FluxBlock* block = memory ? flux_block_of(memory) : 0; block;) {
    FluxBlock* older = block->older;
    flux_heap_give(0, 0, block);
    block = older;
  }
}

// Makes a call that has ended ready for the next, and hands over all its memory; 0 if it has none.
void* FLUX_EXPORT(flux_hand_over)(FluxCall* call) {
  FluxHost* host = flux_host_of(call);
  FluxBlock* blocks = host->bequeaths ? 0 : host->blocks;
  *host = (FluxHost){.limit = host->limit, .prints_directly = host->prints_directly};
  return blocks ? blocks + 1 : 0;
}

#endif
