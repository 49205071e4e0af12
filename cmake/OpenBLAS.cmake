# Defines the target OpenBLAS, with CBLAS and LAPACKE: the unpacked scipy-openblas32 wheel at
# MDARRAY_OPENBLAS_WHEEL if that is set, or else the system's.
add_library(OpenBLAS INTERFACE IMPORTED)

if(MDARRAY_OPENBLAS_WHEEL)
  set(wheel_package "${MDARRAY_OPENBLAS_WHEEL}/scipy_openblas32")
  set(wheel_library "${wheel_package}/lib/libscipy_openblas${CMAKE_SHARED_LIBRARY_SUFFIX}")
  file(GLOB wheel_licence "${MDARRAY_OPENBLAS_WHEEL}/*.dist-info/licenses/LICENSE.txt")
  target_compile_definitions(OpenBLAS INTERFACE MDARRAY_BLAS_BUNDLED=1)
  target_include_directories(OpenBLAS INTERFACE "${wheel_package}/include")
  target_link_libraries(OpenBLAS INTERFACE "${wheel_library}")
else()
  # Homebrew keeps OpenBLAS out of the default search path.
  list(APPEND CMAKE_PREFIX_PATH /opt/homebrew/opt/openblas /usr/local/opt/openblas)

  # Debian's plain cblas.h may belong to another BLAS, so OpenBLAS's own folders come first.
  set(header_folders openblas-pthread openblas-openmp openblas-serial openblas)
  find_path(OPENBLAS_INCLUDE_DIR openblas_config.h PATH_SUFFIXES ${header_folders} REQUIRED)
  find_path(OPENBLAS_LAPACKE_INCLUDE_DIR lapacke.h HINTS "${OPENBLAS_INCLUDE_DIR}" REQUIRED)
  # Fedora's threaded build is openblasp.
  find_library(OPENBLAS_LIBRARY NAMES openblasp openblas REQUIRED)
  target_include_directories(
    OpenBLAS INTERFACE "${OPENBLAS_INCLUDE_DIR}" "${OPENBLAS_LAPACKE_INCLUDE_DIR}")
  target_link_libraries(OpenBLAS INTERFACE "${OPENBLAS_LIBRARY}")

  include(CheckLibraryExists)
  check_library_exists("${OPENBLAS_LIBRARY}" LAPACKE_dgetrf_work "" OPENBLAS_HAS_LAPACKE)
  if(NOT OPENBLAS_HAS_LAPACKE)
    # A separate LAPACKE loads whichever libblas and liblapack the system prefers, which may be the
    # slow reference ones. OpenBLAS is linked ahead of it, so its symbols are found first.
    find_library(OPENBLAS_LAPACKE_LIBRARY lapacke REQUIRED)
    target_link_libraries(OpenBLAS INTERFACE "${OPENBLAS_LAPACKE_LIBRARY}")
  endif()
endif()

# Lets `target` find OpenBLAS when it loads. The wheel's library and licence are put beside it.
function(locate_openblas_at_run_time target)
  if(NOT MDARRAY_OPENBLAS_WHEEL)
    set_target_properties(${target} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    return()
  endif()
  set_target_properties(
    ${target} PROPERTIES INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
  set(folder "$<TARGET_FILE_DIR:${target}>")
  add_custom_command(
    TARGET ${target} POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${wheel_library}" "${folder}"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${wheel_licence}"
            "${folder}/LICENSE.openblas.txt"
    VERBATIM)
endfunction()
