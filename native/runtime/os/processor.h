// What the processor offers, as far as the system lets a program use it.
#pragma once

namespace mdarray::os {

#if defined(__x86_64__)

inline bool hasAvx2() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
         __builtin_cpu_supports("bmi2");
}

inline bool hasAvx512() {
  return hasAvx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
}

inline bool isAmd() { return __builtin_cpu_is("amd"); }

// For the body of a loop that waits.
inline void relax() { __builtin_ia32_pause(); }

#else

inline bool hasAvx2() { return false; }
inline bool hasAvx512() { return false; }
inline bool isAmd() { return false; }
inline void relax() { asm volatile("yield"); }

#endif

}  // namespace mdarray::os
