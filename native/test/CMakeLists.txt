# Programs that run parts of the addon under sanitizers, without Node.js or OpenBLAS.
cmake_minimum_required(VERSION 3.18)
project(mdarray_tests LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
find_package(Threads REQUIRED)

get_filename_component(native .. ABSOLUTE)
include_directories("${native}")
link_libraries(Threads::Threads ${CMAKE_DL_LIBS})
add_compile_options(-O1 -g1 -ffp-contract=off -fwrapv -fno-strict-aliasing -Wall -Wextra)

file(GLOB os_sources CONFIGURE_DEPENDS ../runtime/os/*.cpp)

function(add_sanitized name sanitizers)
  add_executable(${name} ${ARGN} ../runtime/thread_pool.cpp ../runtime/cpu.cpp
    ../runtime/allowance.cpp ../runtime/team.cpp ../runtime/cancellation.cpp ${os_sources})
  target_compile_options(${name} PRIVATE -fsanitize=${sanitizers} -fno-sanitize-recover=all)
  target_link_options(${name} PRIVATE -fsanitize=${sanitizers})
endfunction()

add_sanitized(threads thread threads.cpp ../runtime/job_queue.cpp)

file(GLOB parsers CONFIGURE_DEPENDS fuzz/*.cpp ../text/*.cpp)
list(FILTER parsers EXCLUDE REGEX "\\.simd\\.cpp$")
add_sanitized(fuzz address,undefined,float-cast-overflow ${parsers})
# The parsers use nothing above AVX2.
set(levels baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64")
  list(APPEND levels avx2)
  target_compile_definitions(fuzz PRIVATE MDARRAY_WITH_AVX2)
endif()
foreach(level IN LISTS levels)
  add_library(${level} OBJECT ../text/csv_known_cells.simd.cpp)
  target_compile_definitions(${level} PRIVATE MDARRAY_SIMD=${level})
  target_compile_options(${level} PRIVATE $<TARGET_PROPERTY:fuzz,COMPILE_OPTIONS>
    $<$<STREQUAL:${level},avx2>:-mavx2>)
  target_link_libraries(fuzz ${level})
endforeach()
