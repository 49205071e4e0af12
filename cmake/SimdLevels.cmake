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

function(compile_for_level target level)
  string(TOUPPER ${level} LEVEL)
  target_compile_definitions(${target} PRIVATE MDARRAY_SIMD=${level} MDARRAY_SIMD_${LEVEL})
  target_compile_options(${target} PRIVATE ${${level}_flags})
endfunction()

# Makes a library of the sources that follow, none of whose code can run unless `level` is chosen.
function(add_wide_level level)
  find_program(NODE node REQUIRED)
  # Xcode has no objcopy, and Homebrew keeps LLVM's out of the default search path.
  file(GLOB homebrew_folders /usr/local/opt/llvm*/bin /opt/homebrew/opt/llvm*/bin)
  find_program(CMAKE_OBJCOPY NAMES llvm-objcopy objcopy HINTS ${homebrew_folders})
  if(NOT CMAKE_OBJCOPY)
    message(FATAL_ERROR "The build needs objcopy. Install binutils, or on macOS: brew install llvm")
  endif()

  add_library(${level} STATIC ${ARGN})
  compile_for_level(${level} ${level})
  # Out of the folder that is shipped.
  set_target_properties(${level} PROPERTIES ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/levels")
  add_custom_command(
    TARGET ${level} POST_BUILD
    COMMAND "${NODE}" "${PROJECT_SOURCE_DIR}/scripts/isolate-simd-level.mjs" ${level}
            "$<TARGET_FILE:${level}>" "--nm=${CMAKE_NM}" "--objcopy=${CMAKE_OBJCOPY}"
            "--objdump=${CMAKE_OBJDUMP}"
    VERBATIM)
endfunction()
