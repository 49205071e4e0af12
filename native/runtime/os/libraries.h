// The libraries that are loaded. `library` is any address within one.
#pragma once

namespace mdarray::os {

// What the program, or the library, exports under `name`, or null.
void* findSymbol(const char* name);
void* findSymbol(const void* library, const char* name);

// Also runs the library's handlers for exit, now. Returns false if the system cannot.
bool removeForkHandlers(const void* library);

}  // namespace mdarray::os
