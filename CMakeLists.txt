cmake_minimum_required(VERSION 3.25)
project(oledqc VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Production test and qualification station for small OLED modules")

option(QC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(QC_BUILD_TESTS "Build the tests and the benchmarks" ON)
option(QC_FUZZ "Build for libFuzzer, with clang and QC_SANITIZE" OFF)

include(cmake/compiler.cmake)
include(cmake/layers.cmake)

add_subdirectory(sequences)
add_subdirectory(fixtures)
add_subdirectory(db)
add_subdirectory(db/plant)
add_subdirectory(reports)
add_subdirectory(station)
add_subdirectory(gui)

include(cmake/packaging.cmake)

if(QC_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
