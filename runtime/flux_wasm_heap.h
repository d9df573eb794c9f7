// The heap of a WebAssembly module: a boundary-tag allocator with a free list for each power of two.
//
// The threads of asynchronous calls share it under one lock. The engine can throw at the entry of any
// function, when its stack is full. So the two functions that take the lock call nothing.
#ifndef FLUX_WASM_HEAP_H
#define FLUX_WASM_HEAP_H

#include "flux_abi.h"

typedef __UINT32_TYPE__ u32;
typedef flux_i64 i64;
typedef flux_u64 u64;

#define FLUX_FLAT static inline __attribute__((always_inline))
#define FLUX_EXPORT(name) __attribute__((export_name(#name))) name

enum { FLUX_PAGE = 65536, FLUX_GRAIN = 64, FLUX_LEAST_GROWTH = 1 << 20, FLUX_LONGEST_SEARCH = 16 };

// Lies just before its memory, which is aligned to FLUX_GRAIN. The heap ends with a block of size 0.
typedef struct FluxBlock {
  u32 size;
  u32 size_before;
  u32 is_free;
  // In a free list, or in the list of its owner.
  struct FluxBlock* older;
  struct FluxBlock* newer;
  // These two are the owner's.
  void* next_in_chain;
  u64 charge;
} FluxBlock;

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker chose this name.
extern char __heap_base;

static u32 flux_heap_lock;
static FluxBlock* flux_heap_end;
static FluxBlock* flux_free_lists[32];

FLUX_FLAT u64 flux_round_up(u64 value, u64 unit) { return (value + unit - 1) & -unit; }
FLUX_FLAT FluxBlock* flux_block_of(void* memory) { return (FluxBlock*)memory - 1; }
FLUX_FLAT FluxBlock* flux_after(FluxBlock* block) { return (FluxBlock*)((char*)block + block->size); }
FLUX_FLAT u32 flux_class_of(u32 size) { return 31 - __builtin_clz(size); }

FLUX_FLAT void flux_link(FluxBlock** list, FluxBlock* block) {
  block->older = *list;
  block->newer = 0;
  if (*list) (*list)->newer = block;
  *list = block;
}

FLUX_FLAT void flux_unlink(FluxBlock** list, FluxBlock* block) {
  if (block->older) block->older->newer = block->newer;
  *(block->newer ? &block->newer->older : list) = block->older;
}

FLUX_FLAT void flux_resize(FluxBlock* block, u32 size) {
  block->size = size;
  flux_after(block)->size_before = size;
}

FLUX_FLAT void flux_claim(FluxBlock* block) {
  flux_unlink(&flux_free_lists[flux_class_of(block->size)], block);
  block->is_free = 0;
}

// Joins a block with its free neighbours, and lists the whole.
FLUX_FLAT FluxBlock* flux_make_free(FluxBlock* block) {
  FluxBlock* after = flux_after(block);
  FluxBlock* before = (FluxBlock*)((char*)block - block->size_before);
  u32 size = block->size;
  if (after->is_free) {
    flux_claim(after);
    size += after->size;
  }
  if (before != block && before->is_free) {
    flux_claim(before);
    size += before->size;
    block = before;
  }
  flux_resize(block, size);
  block->is_free = 1;
  flux_link(&flux_free_lists[flux_class_of(size)], block);
  return block;
}

FLUX_FLAT FluxBlock* flux_find_free(u32 size) {
  for (u32 size_class = flux_class_of(size); size_class < 32; size_class++) {
    FluxBlock* block = flux_free_lists[size_class];
    for (u32 tries = 0; block && tries < FLUX_LONGEST_SEARCH; block = block->older, tries++) {
      if (block->size >= size) return block;
    }
  }
  return 0;
}

// Makes the last block a free one of at least `size` bytes; 0 if the memory cannot grow so far.
FLUX_FLAT FluxBlock* flux_grow_heap(u32 size) {
  if (!flux_heap_end) {
    const u64 pages = __builtin_wasm_memory_size(0);
    const u64 start = flux_round_up((u32)&__heap_base + sizeof(FluxBlock), FLUX_GRAIN);
    if (start > pages * FLUX_PAGE && __builtin_wasm_memory_grow(0, 1) == -1UL) return 0;
    flux_heap_end = flux_block_of((void*)(u32)start);
  }
  FluxBlock* block = flux_heap_end;
  FluxBlock* last = (FluxBlock*)((char*)block - block->size_before);
  if (last->is_free && last->size >= size) return last;
  const u64 needed = (u64)(u32)(block + 1) + size - (last->is_free ? last->size : 0);
  const u64 end = flux_round_up(needed, FLUX_LEAST_GROWTH);
  if (end >> 32 || __builtin_wasm_memory_grow(0, end / FLUX_PAGE - __builtin_wasm_memory_size(0)) == -1UL) {
    return 0;
  }
  flux_heap_end = flux_block_of((void*)(u32)end);
  block->size = (char*)flux_heap_end - (char*)block;
  return flux_make_free(block);
}

FLUX_FLAT void flux_lock_heap(void) {
  while (__atomic_exchange_n(&flux_heap_lock, 1, __ATOMIC_ACQUIRE)) {
  }
  // A thread learns late that another has grown the memory, unless it grows it too.
  if ((u32)flux_heap_end / FLUX_PAGE >= __builtin_wasm_memory_size(0)) __builtin_wasm_memory_grow(0, 0);
}

FLUX_FLAT void flux_unlock_heap(void) { __atomic_store_n(&flux_heap_lock, 0, __ATOMIC_RELEASE); }

// The state of a call. JavaScript sets FLUX_STOPPING, and ends the call's thread unless that is FLUX_IN_HEAP;
// then the thread ends the call by itself. So no thread ever ends with the lock.
enum { FLUX_IN_HEAP = 1, FLUX_STOPPING = 2 };

__attribute__((noreturn)) void flux_stopped(void);

// `state` is 0 outside a call.
FLUX_FLAT void flux_enter_heap(u32* state) {
  if (state && __atomic_fetch_or(state, FLUX_IN_HEAP, __ATOMIC_SEQ_CST) & FLUX_STOPPING) flux_stopped();
  flux_lock_heap();
}

FLUX_FLAT void flux_leave_heap(u32* state) {
  flux_unlock_heap();
  if (state && __atomic_fetch_and(state, ~FLUX_IN_HEAP, __ATOMIC_SEQ_CST) & FLUX_STOPPING) flux_stopped();
}

// Memory that is not zeroed, and joins the list `owner`; 0 if there is none.
static __attribute__((noinline)) void* flux_heap_take(u32* state, FluxBlock** owner, u64 bytes) {
  const u64 size = flux_round_up(bytes + sizeof(FluxBlock), FLUX_GRAIN);
  if ((bytes | size) >> 32) return 0;
  flux_enter_heap(state);
  FluxBlock* block = flux_find_free(size);
  if (!block) block = flux_grow_heap(size);
  if (block) {
    flux_claim(block);
    const u32 spare = block->size - size;
    if (spare > 0) {
      flux_resize(block, size);
      flux_after(block)->size = spare;
      flux_make_free(flux_after(block));
    }
    block->older = 0;
    block->newer = 0;
    if (owner) flux_link(owner, block);
  }
  flux_leave_heap(state);
  return block ? block + 1 : 0;
}

static __attribute__((noinline)) void flux_heap_give(u32* state, FluxBlock** owner, FluxBlock* block) {
  flux_enter_heap(state);
  if (owner) flux_unlink(owner, block);
  flux_make_free(block);
  flux_leave_heap(state);
}

#endif
