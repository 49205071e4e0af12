# The addon's one list of sources and flags. scripts/build.mjs configures it through cmake-js.
cmake_minimum_required(VERSION 3.18)
# The first macOS whose standard library has std::to_chars for doubles.
set(CMAKE_OSX_DEPLOYMENT_TARGET 13.3 CACHE STRING "The oldest macOS to run on")
project(mdarray LANGUAGES CXX)

option(MDARRAY_WERROR "Treat compiler warnings as errors" OFF)
option(MDARRAY_QUICK "Optimise only the SIMD kernels" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# cmake-js sets CMAKE_CXX_FLAGS, which makes CMake pass over CXXFLAGS.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG $ENV{CXXFLAGS}")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CCACHE}")
endif()

find_package(Threads REQUIRED)
include(cmake/OpenBLAS.cmake)

include_directories(native)
include_directories(SYSTEM ${CMAKE_JS_INC})
link_libraries(OpenBLAS Threads::Threads ${CMAKE_DL_LIBS})
# A worker that is being terminated cannot take an exception, which would otherwise be fatal.
add_compile_definitions(NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
if(APPLE)
  add_compile_definitions(_REENTRANT) # Declares lgamma_r.
endif()
add_compile_options(
  -ffp-contract=off # Multiply-adds fuse only where the source says so.
  -fwrapv # Signed integers wrap, as they do in NumPy.
  -fno-math-errno -fno-strict-aliasing
  -Wall -Wextra -Wno-psabi $<$<BOOL:${MDARRAY_WERROR}>:-Werror>)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" native/*.cpp)
list(FILTER sources EXCLUDE REGEX "^native/test/")
set(simd_sources ${sources})
list(FILTER simd_sources INCLUDE REGEX "\\.simd\\.cpp$")
list(FILTER sources EXCLUDE REGEX "\\.simd\\.cpp$")

include(cmake/SimdLevels.cmake)

# What is compiled once is compiled for the baseline.
add_library(plain OBJECT ${sources})
compile_for_level(plain baseline)
if(MDARRAY_QUICK)
  include(cmake/Quick.cmake)
endif()

add_library(baseline OBJECT ${simd_sources})
compile_for_level(baseline baseline)
foreach(level IN LISTS wide_levels)
  add_wide_level(${level} ${simd_sources})
endforeach()

# At -O2 GCC would vectorise only loops whose length it knows. Besides the plain files, that matters
# to the ops' loops over single elements, which are in the baseline.
set(vectorize $<$<CXX_COMPILER_ID:GNU>:-ftree-vectorize>)
target_compile_options(plain PRIVATE ${vectorize})
file(GLOB op_sources native/kernels/elementwise/*.simd.cpp)
set_source_files_properties(
  ${op_sources} PROPERTIES COMPILE_OPTIONS $<$<STREQUAL:$<TARGET_PROPERTY:NAME>,baseline>:${vectorize}>)

add_library(mdarray SHARED $<TARGET_OBJECTS:plain> $<TARGET_OBJECTS:baseline>)
target_link_libraries(mdarray PRIVATE ${wide_levels})
set_target_properties(mdarray PROPERTIES PREFIX "" SUFFIX ".node" BUILD_WITH_INSTALL_RPATH ON)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # nodelete: our threads outlive the environment of a worker that loaded the addon.
  # now: a missing symbol fails the load, where lazy binding would end the process at the call.
  target_link_options(mdarray PRIVATE LINKER:-z,nodelete LINKER:-z,now)
endif()
locate_openblas_at_run_time(mdarray)
