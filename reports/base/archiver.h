#pragma once

#include <glib.h>

struct archive;

/* libarchive brings libxml2 and ICU with it, which would slow every command's start. So what needs
 * it is a module, called through this table. After a FALSE, `cause` says why. */
typedef struct {
    struct archive *(*create)(void);
    gboolean (*open)(struct archive *archive, int descriptor);
    gboolean (*begin_entry)(struct archive *archive, const char *name, gint64 size, gint64 time_s,
                            gboolean compress);
    gboolean (*add_data)(struct archive *archive, const char *data, gsize size);
    gboolean (*end_entry)(struct archive *archive);
    gboolean (*close)(struct archive *archive);
    const char *(*cause)(struct archive *archive);
    int (*destroy)(struct archive *archive);

    guint (*count_whole_sheets)(const char *xlsx_path);
} QcArchiver;

#define QC_ARCHIVER_MODULE "archiver"
#define QC_ARCHIVER_SYMBOL "qc_archiver"
