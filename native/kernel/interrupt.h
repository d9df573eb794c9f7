// Generated code never polls, since that would cost its loops their speed. A running kernel is interrupted
// from outside instead. Its thread gets a signal, whose handler has it ask whether it should stop.
// registers.h says how.
#pragma once

namespace fluxbuf::kernel {

class Runner;

// Lets Interrupt() reach the calling thread, whose runner is `runner`. False if the system forbids signals.
bool AcceptInterrupts(Runner& runner);

// Makes the call on the runner's thread, if there is one, ask whether it should stop. False if no signal
// could be sent, which takes a sandbox that has tightened since AcceptInterrupts().
bool Interrupt(Runner& runner);

}  // namespace fluxbuf::kernel
