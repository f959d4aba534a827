# Always built, so that it keeps up with the product: see releases/README.md.
add_executable(make_release db/releases/maker/make_release.c db/script.c)
target_link_libraries(make_release PRIVATE qc_test_support)
add_dependencies(make_release oledqc)
