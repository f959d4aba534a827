#pragma once

#include "db/query.h"

/* A stored time as microseconds since 1970; 0 for NULL. */
gint64 qc_rows_time_us(QcRows *rows, const char *column);
