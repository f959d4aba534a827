#include "station/vision/light/mesh.h"

#include "station/vision/maths/parallel.h"
#include "station/vision/maths/statistics.h"

#define N_SAMPLES 6000

void qc_mesh_clear(QcMesh *mesh)
{
    g_free(mesh->points);
    for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
        g_free(mesh->light[frame]);
}

typedef struct {
    QcJob job;
    const QcFrames *frames;
    QcMesh *mesh;
} Sampling;

static void sample_frame(QcJob *job, int frame)
{
    const Sampling *sampling = (Sampling *)job;
    QcMesh *mesh = sampling->mesh;

    mesh->light[frame] = qc_light_read_points(
        sampling->frames->light, sampling->frames->images[frame], mesh->points, mesh->count);
}

QcMesh qc_mesh_over(const QcFrames *frames)
{
    const QcLight *light = frames->light;
    double step = sqrt((double)light->width * light->height / N_SAMPLES);
    QcMesh mesh = {.step_px = CLAMP(step, 1, MIN(light->width, light->height))};
    Sampling sampling = {{.run = sample_frame, .n_parts = QC_N_BASE_FRAMES}, frames, &mesh};

    mesh.columns = (int)(light->width / mesh.step_px);
    mesh.rows = (int)(light->height / mesh.step_px);
    mesh.count = mesh.columns * mesh.rows;
    mesh.points = g_new(QcPoint, mesh.count);
    for (int i = 0; i < mesh.count; i++) {
        QcPoint jitter = qc_point_scattered(i);
        int column = i % mesh.columns, row = i / mesh.columns;

        mesh.points[i] = (QcPoint){floor((column + jitter.x) * mesh.step_px),
                                   floor((row + jitter.y) * mesh.step_px)};
    }
    qc_job_run(&sampling.job);
    return mesh;
}

float qc_mesh_quantile(const QcMesh *mesh, const float *values, double share)
{
    g_autofree float *copy = g_memdup2(values, mesh->count * sizeof(float));

    return qc_quantile(copy, mesh->count, share);
}
