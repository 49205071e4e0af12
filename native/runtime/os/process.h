// Forks, and the end of the process.
#pragma once

namespace mdarray::os {

void addForkHandlers(void (*before)(), void (*inParent)(), void (*inChild)());

// Keeps the addon's libraries from being torn down at exit while a thread is in them. Where the
// system allows it, the process ends at once unless `tryStop` finds them idle. Elsewhere it waits
// in `stop`. Call this once.
void guardExit(bool (*tryStop)(), void (*stop)());

}  // namespace mdarray::os
