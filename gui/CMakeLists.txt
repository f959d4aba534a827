# The operator app. All but main.c is a library, so that tests drive the real window.

find_program(QC_COMPILE_RESOURCES glib-compile-resources REQUIRED)
file(GLOB_RECURSE resources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/data
     data/*.ui data/*.css data/*.svg)
list(JOIN resources "</file>\n<file>" listed)
file(CONFIGURE OUTPUT resources.xml CONTENT
     "<gresources><gresource prefix='/oledqc'>\n<file>@listed@</file>\n</gresource></gresources>\n")
list(TRANSFORM resources PREPEND data/)
add_custom_command(OUTPUT resources.c VERBATIM
                   DEPENDS ${resources} ${CMAKE_CURRENT_BINARY_DIR}/resources.xml
                   COMMAND ${QC_COMPILE_RESOURCES} --generate-source --manual-register
                           --c-name qc_gui --sourcedir ${CMAKE_CURRENT_SOURCE_DIR}/data
                           --target resources.c resources.xml)

qc_add_layer(qc_gui EXCLUDE "^main\\.c$")
target_sources(qc_gui PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/resources.c)
target_link_libraries(qc_gui PUBLIC qc_station)
qc_use_packages(qc_gui PUBLIC gtk+-3.0)

include(../cmake/translations.cmake)
qc_add_translations(qc_gui oledqc)

qc_add_program(oledqc-gui main.c)
target_link_libraries(oledqc-gui PRIVATE qc_gui)
qc_use_packages(oledqc-gui PRIVATE x11)

install(FILES data/oledqc.desktop DESTINATION share/applications)
install(FILES data/oledqc.svg DESTINATION share/icons/hicolor/scalable/apps)
