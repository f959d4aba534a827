target_sources(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/gui/driver.c)
target_link_libraries(${target} PRIVATE qc_gui)
