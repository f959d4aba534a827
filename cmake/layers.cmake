# Sources are globbed, so that a new driver, step or command needs no edit here.
# The build tree mirrors an installed one (share/oledqc, lib/oledqc): see sequences/base/paths.h.

find_package(PkgConfig REQUIRED)

# qc_use_packages(TARGET SCOPE PACKAGE...): link pkg-config packages.
function(qc_use_packages target scope)
    foreach(package IN LISTS ARGN)
        string(MAKE_C_IDENTIFIER "${package}" id)
        pkg_check_modules(${id} REQUIRED QUIET IMPORTED_TARGET GLOBAL ${package})
        target_link_libraries(${target} ${scope} PkgConfig::${id})
    endforeach()
endfunction()

# qc_use_opencv(TARGET PART...): link only the named parts, since each costs start-up time.
function(qc_use_opencv target)
    find_path(QC_OPENCV_INCLUDE opencv2/core.hpp PATH_SUFFIXES opencv4 REQUIRED)
    target_include_directories(${target} SYSTEM PRIVATE ${QC_OPENCV_INCLUDE})
    foreach(part IN LISTS ARGN)
        find_library(QC_OPENCV_${part} opencv_${part} REQUIRED)
        target_link_libraries(${target} PRIVATE ${QC_OPENCV_${part}})
    endforeach()
endfunction()

# qc_add_layer(TARGET [EXCLUDE REGEX]): a static library of this folder's sources.
# Files named *_module.c or *_module.cpp are left to qc_add_module.
function(qc_add_layer target)
    cmake_parse_arguments(arg "" "EXCLUDE" "" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c *.cpp)
    list(FILTER sources EXCLUDE REGEX "_module\\.(c|cpp)$")
    if(arg_EXCLUDE)
        list(FILTER sources EXCLUDE REGEX "${arg_EXCLUDE}")
    endif()
    add_library(${target} STATIC ${sources})
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
endfunction()

# qc_add_module(NAME SOURCE...): lib/oledqc/NAME.so, for qc_module_symbol() to load on first use.
function(qc_add_module name)
    set(target qc_module_${name})
    add_library(${target} MODULE ${ARGN})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} PREFIX ""
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/oledqc)
    target_link_libraries(${target} PRIVATE qc_sequences)
    add_dependencies(qc_modules ${target})
    install(TARGETS ${target} LIBRARY DESTINATION lib/oledqc)
endfunction()
add_custom_target(qc_modules)

# qc_add_program(NAME SOURCE...): an installed executable at the top of the build tree.
function(qc_add_program name)
    add_executable(${name} ${ARGN})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    add_dependencies(${name} qc_modules)
    install(TARGETS ${name} RUNTIME DESTINATION bin)
endfunction()

# qc_add_data(FOLDER): a folder of this layer, found at run time as qc_path_shipped("FOLDER").
function(qc_add_data folder)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/oledqc)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${folder}
         ${PROJECT_BINARY_DIR}/share/oledqc/${folder} SYMBOLIC)
    install(DIRECTORY ${folder} DESTINATION share/oledqc)
endfunction()
