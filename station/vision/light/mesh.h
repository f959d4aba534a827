#pragma once

#include "station/vision/light/frames.h"

#define QC_BRIGHTEST_SHARE 0.995 /* a quantile that leaves out hot pixels */
#define QC_MIN_LIT_LEVEL 0.08f

/* Every base frame's light on a jittered mesh, which cannot fall on the gaps between dots alone. */
typedef struct {
    int columns, rows, count;
    double step_px;
    QcPoint *points;
    float *light[QC_N_BASE_FRAMES];
} QcMesh;

QcMesh qc_mesh_over(const QcFrames *frames);
void qc_mesh_clear(QcMesh *mesh);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(QcMesh, qc_mesh_clear)

/* Of one value for each point. */
float qc_mesh_quantile(const QcMesh *mesh, const float *values, double share);
