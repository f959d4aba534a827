include_guard()

find_program(QC_MSGFMT msgfmt REQUIRED)
find_program(QC_MSGCAT msgcat REQUIRED)

# qc_add_translations(TARGET DOMAIN [GLOB]): merges every zh_CN.po at or below this folder, or the
# files of GLOB, into share/locale/zh_CN/LC_MESSAGES/DOMAIN.mo, built before TARGET and installed.
function(qc_add_translations target domain)
    set(language zh_CN)
    set(folder share/locale/${language}/LC_MESSAGES)
    set(catalogue ${PROJECT_BINARY_DIR}/${folder}/${domain}.mo)
    set(glob ${language}.po)
    if(ARGN)
        set(glob ${ARGN})
    endif()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${glob})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
    add_custom_command(OUTPUT ${catalogue} DEPENDS ${sources} VERBATIM
                       COMMAND ${QC_MSGCAT} --use-first --force-po -o ${domain}.po ${sources}
                       COMMAND ${QC_MSGFMT} --check-format -o ${catalogue} ${domain}.po)
    add_custom_target(${domain}_translations DEPENDS ${catalogue})
    add_dependencies(${target} ${domain}_translations)
    install(FILES ${catalogue} DESTINATION ${folder})
endfunction()
