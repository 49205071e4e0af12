# A build for tests that is several times quicker: only the SIMD kernels are optimised, and the rest
# shares precompiled headers, which ccache cannot store.
target_compile_options(plain PRIVATE -O0)
set_target_properties(plain PROPERTIES CXX_COMPILER_LAUNCHER "")
target_precompile_headers(
  plain PRIVATE <algorithm> <array> <atomic> <cmath> <complex> <mutex> <optional> <span> <string>
                <vector> <napi.h>)
