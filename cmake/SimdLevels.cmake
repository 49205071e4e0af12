# The instruction sets for which each *.simd.cpp file is compiled.
set(MDARRAY_SIMD_LEVELS all CACHE STRING "all, or native for the baseline and this processor's best")

set(avx2_flags -mavx2 -mfma -mbmi -mbmi2 -mlzcnt -mpopcnt -mprfchw)
set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq -mavx512bw -mavx512vl -mprefer-vector-width=512)

# The levels above the baseline.
set(wide_levels "")
if(NODE_ARCH STREQUAL "x64")
  set(wide_levels avx2 avx512)
  if(MDARRAY_SIMD_LEVELS STREQUAL "native" AND NOT CMAKE_CROSSCOMPILING)
    try_run(probe_status has_probe "${PROJECT_BINARY_DIR}"
            "${CMAKE_CURRENT_LIST_DIR}/best_simd_level.cpp" RUN_OUTPUT_VARIABLE best_level)
    if(has_probe AND probe_status EQUAL 0)
      set(wide_levels ${best_level})
    endif()
  endif()
endif()

foreach(level IN LISTS wide_levels)
  string(TOUPPER ${level} LEVEL)
  add_compile_definitions(MDARRAY_WITH_${LEVEL})
endforeach()
