qc_add_module(plant client_module.c)
target_link_libraries(qc_module_plant PRIVATE qc_db)
qc_add_data(sql)
