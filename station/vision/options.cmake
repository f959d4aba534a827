qc_use_opencv(qc_station core imgproc)
