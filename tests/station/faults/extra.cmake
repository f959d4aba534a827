# Loaded into the real oledqc, below libftdi, OpenCV and SQLite. It runs before a sanitizer starts.
add_library(qc_test_preload MODULE ${folder}/preload/devices.c ${folder}/preload/disk.c
                                   fixtures/ftdi/libusb.c)
target_include_directories(qc_test_preload PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(qc_test_preload PRIVATE -fno-sanitize=all)
target_link_options(qc_test_preload PRIVATE -fno-sanitize=all)
qc_use_packages(qc_test_preload PRIVATE glib-2.0)

# The benchmarks use it too.
file(GLOB rig CONFIGURE_DEPENDS ${folder}/rig/*.c)
add_library(qc_test_faults STATIC ${rig} fixtures/ftdi/usb_port.c)
target_link_libraries(qc_test_faults PUBLIC qc_test_support)
add_dependencies(qc_test_faults qc_test_preload)

foreach(user IN ITEMS qc_test_preload qc_test_faults)
    qc_use_packages(${user} PRIVATE libusb-1.0)
endforeach()
target_link_libraries(${target} PRIVATE qc_test_faults)
qc_use_packages(${target} PRIVATE sqlite3)
target_sources(${target} PRIVATE station/run/rig.c)
