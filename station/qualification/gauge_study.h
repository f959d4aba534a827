#pragma once

#include "db/runs.h"
#include "reports/qualification/gauge.h"
#include "station/lots/station.h"
#include "station/run/run.h"

/* Gauge studies, from a CSV file or from the station's own runs. Both give the study analysed. */

typedef struct {
    QcStudyKind kind;
    const char *measurement;     /* of the runs, such as "luminance"; a file's may be NULL */
    double tolerance, reference; /* NAN for none, or for the width of the runs' own limit */
} QcGaugeRequest;

/* `hints` may be NULL. */
QcGaugeStudy *qc_gauge_study_read(const char *path, const QcSheetHints *hints,
                                  const QcGaugeRequest *request, GError **error);

QcGaugeStudy *qc_gauge_study_gather(QcStation *station, const char *study,
                                    const QcGaugeRequest *request, GError **error);

typedef struct {
    const char *study, *serial;
    const char *appraiser; /* NULL for whoever is signed in */
    const char *reference; /* the part's known verdict, "pass" or "fail"; or NULL */
} QcGaugeRunRequest;

/* Tests the panel in the nest, and adds the run to the study unless its verdict is `error`. */
QcRun *qc_gauge_study_measure(QcStation *station, QcBench *bench, const QcGaugeRunRequest *request,
                              const QcRunOptions *options, GError **error);
