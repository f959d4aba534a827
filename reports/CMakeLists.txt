qc_add_layer(qc_reports)
target_link_libraries(qc_reports PUBLIC qc_db)
qc_use_packages(qc_reports PUBLIC pangocairo cairo-pdf)
qc_use_packages(qc_reports PRIVATE xlsxwriter libjpeg)

qc_add_module(archiver base/archiver_module.c)
qc_use_packages(qc_module_archiver PRIVATE libarchive)

include(${PROJECT_SOURCE_DIR}/cmake/translations.cmake)
qc_add_translations(qc_reports oledqc-reports)
qc_add_translations(qc_reports oledqc-messages messages/zh_CN/*.po)
qc_add_data(schemas)
