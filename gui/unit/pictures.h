#pragma once

#include "db/runs.h"
#include "gui/widgets/photo.h"
#include "station/run/run.h"

/* A unit's evidence, made ready for the screen on a worker. */
typedef struct {
    QcPhoto *lit, *lamp; /* each may be NULL */
    GPtrArray *crops;    /* QcPhoto or NULL, by defect */
    int n_circled;       /* the defects that `lit` itself circles */
} QcUnitPictures;

/* Sharp enough to zoom into, from the frames of a run that has just ended. */
QcUnitPictures *qc_unit_pictures_draw(const QcGeometry *geometry, const QcRunOutcome *outcome);
/* What was stored; a file that is gone is left out. */
QcUnitPictures *qc_unit_pictures_load(const QcRun *run);

void qc_unit_pictures_free(QcUnitPictures *pictures);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcUnitPictures, qc_unit_pictures_free)
