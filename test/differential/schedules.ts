// Stand-ins for the host's way to run a parallel loop. With them, even the shortest leaves its serial path once its
// tests pass. Each prints `loop N`, where N tells the loops of one C file apart.

const standIn = (definitions) => `
#ifndef __wasm__
#undef FLUX_IF_THREADED
#undef FLUX_PARALLEL
#define FLUX_IF_THREADED(condition) 1
#define SPELT(number) #number
#define REPORT(line) "loop " SPELT(line)
#define FLUX_PARALLEL(call, loop) \\
  (flux_print(call, REPORT(__LINE__), sizeof(REPORT(__LINE__)) - 1, (loop)->site), run_loop(call, loop))
${definitions}
#endif
`;

export const SCHEDULES = {
  /** From the last iteration to the first, so that a dependence that was missed shows on every run. */
  backwards: standIn(`
FLUX_OUTLINE void run_loop(FluxCall* call, const FluxLoop* loop) {
  FluxSlot slots[3 + FLUX_MOST_REDUCTIONS];
  slots[2].address = loop->captured;
  for (i64 i = 0; i < loop->reduction_count; i++) slots[3 + i].address = loop->reductions[i].elements;
  for (i64 i = loop->count; i > 0; i--) {
    slots[0].integer = i - 1;
    slots[1].integer = i;
    loop->body(call, slots);
  }
}`),
  /** On the host's threads. Each piece dawdles, so that the helpers are called, and come in time to take some. */
  shared: standIn(`
#ifdef __x86_64__
#define DAWDLE 40000
#else
#define DAWDLE 5000 // Under qemu.
#endif
FLUX_OUTLINE void run_piece(FluxCall* call, FluxSlot* given) {
  const FluxLoop* loop = given[2].address;
  FluxSlot slots[3 + FLUX_MOST_REDUCTIONS];
  for (i64 i = 0; i < 3 + loop->reduction_count; i++) slots[i] = given[i];
  slots[2].address = loop->captured;
  for (volatile int left = DAWDLE; left > 0; left--) {}
  loop->body(call, slots);
}
FLUX_OUTLINE void run_loop(FluxCall* call, const FluxLoop* loop) {
  FluxLoop slow = *loop;
  slow.body = run_piece;
  slow.captured = (void*)loop;
  if (loop->count > 0) flux_parallel(call, &slow);
}`),
};

export function withSchedule(translation, schedule) {
  const { listing } = translation;
  return { ...translation, listing: { ...listing, headers: listing.headers + (SCHEDULES[schedule] ?? '') } };
}
