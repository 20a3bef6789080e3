# Derives the C functions' bodies and Fortran's declarations from holor.h, by a program in the jars.

set(derived "${CMAKE_CURRENT_BINARY_DIR}/derived")
file(GLOB fortran_sources CONFIGURE_DEPENDS fortran/*.f90)
file(GLOB c_sources CONFIGURE_DEPENDS src/*.c)
add_custom_command(
  OUTPUT "${derived}/stubs.c"
  BYPRODUCTS "${derived}/direct.inc" "${derived}/wrapped.inc" "${derived}/wrappers.inc" "${derived}/names.inc"
  DEPENDS include/holor.h include/holor/mfem/order.h src/fortran.h ${c_sources} ${fortran_sources} "${jars}/holor-bindings.jar"
  COMMENT "Deriving C and Fortran from holor.h"
  COMMAND "${HOLOR_JDK}/bin/java" -cp "${jars}/holor-bindings.jar:${jars}/holor-engine.jar"
    org.holor.bindings.derive.Derive "${CMAKE_CURRENT_SOURCE_DIR}" "${derived}"
  VERBATIM)
add_custom_target(holor_derived DEPENDS "${derived}/stubs.c")
add_dependencies(holor_derived holor_jars)
