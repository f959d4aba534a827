qc_add_layer(qc_db)
target_link_libraries(qc_db PUBLIC qc_sequences)
qc_use_packages(qc_db PUBLIC sqlite3)
qc_use_packages(qc_db PRIVATE libpq)

# Every NNN_topic.sql outside plant/ is built in as a step of schema version NNN. Steps run in the
# order of their file names.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} [0-9][0-9][0-9]_*.sql)
list(FILTER scripts EXCLUDE REGEX "^plant/")
list(TRANSFORM scripts REPLACE "^(.*/)([^/]*)$" "\\2|\\1\\2")
list(SORT scripts)
set(steps "")
foreach(script IN LISTS scripts)
    string(REGEX MATCH "^0*([0-9]+)_.*\\|(.*)$" unused ${script})
    set(version ${CMAKE_MATCH_1})
    set(path ${CMAKE_MATCH_2})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes ${bytes})
    string(APPEND steps "    {${version}, \"${bytes}\"},\n")
endforeach()
file(CONFIGURE OUTPUT schema_steps.c @ONLY CONTENT
     "#include \"db/migration.h\"\n\nconst QcMigration qc_migrations[] = {\n@steps@    {0, NULL},\n};\n")
target_sources(qc_db PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/schema_steps.c)
