cmake_minimum_required(VERSION 3.20)

get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}/../.." ABSOLUTE)
file(STRINGS "${root}/pom.xml" version REGEX "^  <version>" LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(Holor VERSION ${version} LANGUAGES C)

include(CheckLanguage)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
include(cmake/Jars.cmake)
include(cmake/Derived.cmake)
find_package(Threads REQUIRED)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

add_library(holor SHARED
  src/call.c src/classes.c src/error.c src/flags.c src/jdk.c src/jvm.c src/signals.c
  src/views.c "${derived}/stubs.c")
add_library(Holor::holor ALIAS holor)
add_dependencies(holor holor_derived)
string(TOLOWER "${CMAKE_SYSTEM_NAME}" system)
target_include_directories(holor
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE src "${derived}")
target_include_directories(holor SYSTEM PRIVATE "${HOLOR_JDK}/include" "${HOLOR_JDK}/include/${system}")
# The library finds its jars in a directory beside itself, in the build tree as when installed.
target_compile_definitions(holor PRIVATE _GNU_SOURCE HOLOR_JARS="holor" HOLOR_BUILD_JDK="${HOLOR_JDK}")
target_link_libraries(holor PRIVATE Threads::Threads m ${CMAKE_DL_LIBS})
set_target_properties(holor PROPERTIES
  C_STANDARD 11 C_VISIBILITY_PRESET hidden
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(NOT APPLE)
  # Its signal handler and its threads' destructors must outlive a dlclose.
  target_link_options(holor PRIVATE "LINKER:-z,nodelete")
endif()

check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  target_sources(holor PRIVATE ${fortran_sources})
  set_source_files_properties(${fortran_sources} PROPERTIES OBJECT_DEPENDS "${derived}/stubs.c")
  set(modules "${CMAKE_CURRENT_BINARY_DIR}/modules")
  set_target_properties(holor PROPERTIES Fortran_MODULE_DIRECTORY "${modules}")
  target_include_directories(holor INTERFACE "$<BUILD_INTERFACE:${modules}>")
  # Beside holor.h, pkg-config would drop them from its flags under /usr.
  install(DIRECTORY "${modules}/" DESTINATION "${CMAKE_INSTALL_LIBDIR}/holor/modules")
  target_include_directories(holor INTERFACE "$<INSTALL_INTERFACE:${CMAKE_INSTALL_LIBDIR}/holor/modules>")
  set(module_flag "-I\${libdir}/holor/modules")
else()
  message(STATUS "No Fortran compiler was found, so the module holor is left out.")
endif()

install(TARGETS holor EXPORT Holor)
install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${jars}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(EXPORT Holor FILE HolorConfig.cmake NAMESPACE Holor:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/Holor")
write_basic_package_version_file(HolorConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/HolorConfigVersion.cmake" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/Holor")

file(RELATIVE_PATH to_headers "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/holor.pc.in holor.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/holor.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
