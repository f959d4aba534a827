qc_add_layer(qc_sequences)
qc_use_packages(qc_sequences PUBLIC gio-unix-2.0 gmodule-no-export-2.0 json-glib-1.0)
qc_use_packages(qc_sequences PRIVATE yaml-0.1 uchardet)
target_link_libraries(qc_sequences PUBLIC m PRIVATE csv)
set_source_files_properties(base/version.c PROPERTIES COMPILE_DEFINITIONS
                            QC_VERSION="${PROJECT_VERSION}")
qc_add_data(models)
