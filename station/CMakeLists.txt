qc_add_layer(qc_station EXCLUDE "^cli/")
target_link_libraries(qc_station PUBLIC qc_fixtures qc_reports)
qc_use_packages(qc_station PRIVATE libsodium)
include(vision/options.cmake)

file(GLOB_RECURSE commands CONFIGURE_DEPENDS cli/*.c)
qc_add_program(oledqc ${commands})
target_link_libraries(oledqc PRIVATE qc_station)
