// Keeps OpenBLAS from taking its buffers away under a call on another thread. It frees them before
// a fork, which is how Node starts a child process, and at exit.
#pragma once

#include "runtime/gate.h"

namespace mdarray {

// Every call of OpenBLAS is made from inside this gate.
extern Gate blasGate;

}  // namespace mdarray
