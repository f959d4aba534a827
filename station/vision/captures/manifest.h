#pragma once

#include "station/vision/capture_set.h"

#define QC_MANIFEST_NAME "capture.json"

/* Files are named as capture.json names them, and are NULL where it names none. */
typedef struct {
    char *pattern;
    char *image, *shown;
    gboolean lamp;
    QcVerdict step_verdict;
} QcManifestFrame;

/* What capture.json says. */
typedef struct {
    char *model, *model_revision;
    int rotation_deg;
    double gamma;
    int bits; /* 0 to go by the images */
    char *dark, *flat;
    gboolean unwiped;
    GArray *frames; /* QcManifestFrame */
} QcManifest;

QcManifest *qc_manifest_new(void);
void qc_manifest_free(QcManifest *manifest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcManifest, qc_manifest_free)

/* Errors name `label`. */
QcManifest *qc_manifest_parse(const char *text, const char *label, GError **error);
QcManifest *qc_manifest_load(const char *folder, GError **error);
gboolean qc_manifest_save(const QcManifest *manifest, const char *folder, GError **error);

/* The path of a file that a manifest names, which need not exist. A name that leads out of the
 * folder, by "..", from the root or through a link, is QC_ERROR_INPUT. */
char *qc_manifest_resolve(const char *folder, const char *name, GError **error);
