target_link_libraries(${target} PRIVATE qc_test_faults)
