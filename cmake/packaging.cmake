# What is installed beside the programs and their data, and the .deb that holds it all.

install(FILES fixtures/ftdi/60-oledqc.rules DESTINATION lib/udev/rules.d)
install(FILES station/cli/completion.bash DESTINATION share/bash-completion/completions RENAME oledqc)
install(FILES README.md DESTINATION share/doc/oledqc)
install(DIRECTORY docs DESTINATION share/doc/oledqc)

# The program writes its own manual page, so a cross build has none.
if(NOT CMAKE_CROSSCOMPILING AND NOT QC_SANITIZE)
    add_custom_command(OUTPUT oledqc.1.gz DEPENDS oledqc
                       COMMAND oledqc manual > oledqc.1
                       COMMAND gzip -9nf oledqc.1)
    add_custom_target(manual ALL DEPENDS oledqc.1.gz)
    install(FILES ${PROJECT_BINARY_DIR}/oledqc.1.gz DESTINATION share/man/man1)
    install(FILES ${PROJECT_BINARY_DIR}/oledqc.1.gz DESTINATION share/man/man1
            RENAME oledqc-gui.1.gz)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The oledqc maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Drives a panel through an FTDI adapter, finds defects in camera images,
judges them by the datasheet, and keeps AQL lots and their reports.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What no library reference shows: the icon loader, the fonts and the time zones.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "librsvg2-common, fonts-dejavu-core, fonts-noto-cjk, tzdata")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "udev, alsa-utils | pulseaudio-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "argyll, aravis-tools, v4l-utils")
include(CPack)
