qc_add_layer(qc_db)
target_link_libraries(qc_db PUBLIC qc_sequences)
qc_use_packages(qc_db PUBLIC sqlite3)
qc_use_packages(qc_db PRIVATE libpq)
