#include "station/run/analysis.h"

#include "station/run/optical.h"

struct QcAnalysis {
    const QcModel *model;
    const QcCaptureSet *set;
    QcResult *result;
    QcFindings *findings;
    GPtrArray *looks;
    GThreadPool *worker; /* one thread, so the looks come after the judging that they need */
};

static void read_look(const QcAnalysis *analysis, QcLook *look)
{
    const QcGeometry *geometry = &analysis->model->geometry;

    look->dots =
        qc_vision_read_dots(analysis->findings, &analysis->set->camera, look->image, &look->error);
    for (int i = 0; look->dots && i < geometry->columns * geometry->rows; i++)
        look->dots[i] *= (float)G_USEC_PER_SEC / (float)look->exposure_us;
}

static void work(gpointer job, gpointer data)
{
    QcAnalysis *analysis = data;

    if (job == analysis)
        analysis->findings = qc_optical_judge(analysis->model, analysis->set, analysis->result);
    else if (analysis->findings && !qc_analysis_found(analysis, QC_DEFECT_NO_DISPLAY))
        read_look(analysis, job);
}

static void submit(QcAnalysis *analysis, gpointer job)
{
    if (!analysis->worker)
        analysis->worker = g_thread_pool_new(work, analysis, 1, TRUE, NULL);
    g_thread_pool_push(analysis->worker, job, NULL);
}

static void free_look(gpointer data)
{
    QcLook *look = data;

    qc_image_unref(look->image);
    qc_dot_map_free(look->shown);
    g_free(look->dots);
    g_clear_error(&look->error);
    g_free(look);
}

QcAnalysis *qc_analysis_start(const QcModel *model, const QcCaptureSet *set)
{
    QcAnalysis *analysis = g_new0(QcAnalysis, 1);

    analysis->model = model;
    analysis->set = set;
    analysis->result = qc_result_new();
    analysis->looks = g_ptr_array_new_with_free_func(free_look);
    submit(analysis, analysis);
    return analysis;
}

void qc_analysis_free(QcAnalysis *analysis)
{
    if (!analysis)
        return;
    if (analysis->worker)
        g_thread_pool_free(analysis->worker, TRUE, TRUE);
    g_ptr_array_unref(analysis->looks);
    g_clear_pointer(&analysis->findings, qc_findings_free);
    qc_result_free(analysis->result);
    g_free(analysis);
}

QcLook *qc_analysis_add_look(QcAnalysis *analysis, const char *pattern, QcImage *image,
                             const QcDotMap *shown, gint64 exposure_us)
{
    QcLook *look = g_new0(QcLook, 1);

    look->pattern = g_intern_string(pattern);
    look->image = qc_image_ref(image);
    look->shown = qc_dot_map_copy(shown);
    look->exposure_us = exposure_us;
    g_ptr_array_add(analysis->looks, look);
    submit(analysis, look);
    return look;
}

void qc_analysis_wait(QcAnalysis *analysis)
{
    if (analysis->worker)
        g_thread_pool_free(g_steal_pointer(&analysis->worker), FALSE, TRUE);
}

const QcResult *qc_analysis_result(const QcAnalysis *analysis)
{
    return analysis->result;
}

gboolean qc_analysis_found(const QcAnalysis *analysis, QcDefectKind kind)
{
    const GArray *defects = analysis->result->defects;

    for (guint i = 0; i < defects->len; i++)
        if (g_array_index(defects, QcDefect, i).kind == kind)
            return TRUE;
    return FALSE;
}

gboolean qc_analysis_found_no_picture(const QcAnalysis *analysis)
{
    return qc_analysis_found(analysis, QC_DEFECT_NO_DISPLAY) ||
           qc_analysis_found(analysis, QC_DEFECT_WRONG_DISPLAY);
}

const QcFindings *qc_analysis_findings(const QcAnalysis *analysis)
{
    return analysis->findings;
}

QcFindings *qc_analysis_steal_findings(QcAnalysis *analysis)
{
    return g_steal_pointer(&analysis->findings);
}
