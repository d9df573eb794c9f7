// Turns of the event loop, without a timer. Test runners replace every timer, in node:timers too, and may have
// done so before we load. Nobody fakes a message port.

/**
 * Calls `turn` in later turns of the event loop, until it returns false. The process stays alive meanwhile, and
 * nothing is held afterwards.
 */
export function repeatInTurns(turn: () => boolean): void {
  const { MessageChannel } = require('node:worker_threads') as typeof import('node:worker_threads');
  const { port1, port2 } = new MessageChannel();
  // Node drains a port before it goes on, so a message straight back to the same port would end no turn.
  port2.on('message', () => port2.postMessage(0));
  port1.on('message', () => (turn() ? port1.postMessage(0) : port1.close()));
  port2.postMessage(0);
}
