#pragma once

#include "db/qualification/programmes.h"
#include "sequences/text/sheet.h"

typedef struct {
    const char *path;          /* for messages */
    const QcSheetHints *hints; /* may be NULL */
    /* Of times that name none: "+08:00", "UTC" or "Europe/Berlin". NULL takes the one in the
     * column's heading, or else the local zone. */
    const char *zone;
    gboolean needs_humidity;
} QcLoggerFile;

/* A chamber logger's CSV file as two or more QcChamberSample, by rising time. */
GArray *qc_logger_file_parse(GBytes *bytes, const QcLoggerFile *file, GError **error);
