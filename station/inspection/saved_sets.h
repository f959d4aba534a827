#pragma once

#include "sequences/model.h"
#include "sequences/terms/result.h"

typedef struct {
    const QcModel *model;        /* in place of the one that each set names; may be NULL */
    const char *evidence_folder; /* gets a folder of pictures for each set; may be NULL */
} QcInspectionOptions;

typedef struct {
    const char *folder;
    const QcModel *model; /* NULL where it is not known */
    QcResult *result;     /* concluded */
    /* The folder is no capture set of a known model, as against one whose images are bad. */
    gboolean bad_input;
    GPtrArray *warnings;    /* char *: why the verdict may differ from that of the run */
    char *evidence_folder;  /* NULL where none was written */
    GError *evidence_error; /* why not, if one was asked for */
} QcInspection;

typedef void (*QcInspectedFunc)(const QcInspection *inspection, gpointer data);

/* Judges saved capture sets, several at once within a bound on memory. `inspected` is called in the
 * caller's thread for every folder, in order, as soon as its turn has come. A folder that cannot be
 * judged has the verdict `error`. `folders` ends with NULL. */
void qc_inspect_saved_sets(const char *const *folders, const QcInspectionOptions *options,
                           QcInspectedFunc inspected, gpointer data);
