qc_add_data(sql)
