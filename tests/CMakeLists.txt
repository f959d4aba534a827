# Each folder with test_*.c files is one program, and each of those files is one CTest test.
# Each benchmarks/bench_*.c is a program of its own, which CTest does not run.
# A folder's optional extra.cmake adds to its program, named by ${target}.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(qc_test_support STATIC ${support})
target_link_libraries(qc_test_support PUBLIC qc_station)
qc_use_packages(qc_test_support PUBLIC libpq)
target_compile_definitions(qc_test_support PRIVATE QC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

function(qc_add_test_folder folder)
    string(REPLACE "/" "_" target "test_${folder}")
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    add_executable(${target} ${sources})
    target_link_libraries(${target} PRIVATE qc_test_support)
    add_dependencies(${target} oledqc)
    set(launcher "")
    include(${folder}/extra.cmake OPTIONAL)
    list(FILTER sources INCLUDE REGEX "/test_[^/]*\\.c$")
    foreach(source IN LISTS sources)
        string(REGEX REPLACE ".*/test_(.*)\\.c$" "\\1" topic ${source})
        add_test(NAME ${folder}/${topic} COMMAND ${launcher} $<TARGET_FILE:${target}> -p /${topic})
        set_tests_properties(${folder}/${topic} PROPERTIES TIMEOUT 600
                             ENVIRONMENT "G_SLICE=always-malloc;LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp")
    endforeach()
endfunction()

file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
    qc_add_test_folder(${folder})
endforeach()

if(NOT QC_SANITIZE)
    file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/bench_*.c)
    foreach(source IN LISTS benchmarks)
        get_filename_component(target ${source} NAME_WE)
        add_executable(${target} ${source})
        target_link_libraries(${target} PRIVATE qc_test_support)
        add_dependencies(${target} oledqc)
        include(benchmarks/${target}.cmake OPTIONAL)
    endforeach()
endif()

# Always compiled, so that it keeps up with the parsers; only tests/fuzz/run links it.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
if(QC_FUZZ)
    add_executable(fuzz_parsers ${fuzz_sources})
    target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
else()
    add_library(fuzz_parsers OBJECT ${fuzz_sources})
endif()
target_link_libraries(fuzz_parsers PRIVATE qc_station)
