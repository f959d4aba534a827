#include "station/run/optical.h"

#include "station/grading/grading.h"

#include <math.h>

#define PERCENT 100.0

QcCaptureSet *qc_optical_start_set(const QcModel *model, QcCamera *camera, GError **error)
{
    const QcCameraInfo *info = qc_camera_info(camera);
    const QcCalibration *calibration = qc_camera_calibration(camera, error);

    if (!calibration)
        return NULL;
    QcCaptureSet *set = qc_capture_set_new(model->name);
    set->model_revision = g_strdup(model->revision);
    set->camera = (QcCameraFacts){.rotation_deg = info->rotation_deg,
                                  .gamma = info->gamma,
                                  .bits = info->bits,
                                  .dark = qc_image_ref(calibration->dark),
                                  .flat = qc_image_ref(calibration->flat)};
    return set;
}

static QcLimit find_limit(const QcStep *step, const char *name, const char *unit)
{
    for (int i = 0; step && i < step->n_limits; i++)
        if (g_str_equal(step->limits[i].name, name))
            return step->limits[i].limit;
    return qc_limit_none(unit);
}

/* A dead or scrambled panel has no uniformity or dot size, and that is not the bench's fault. On
 * any other, a value that has a limit and could not be measured is an error. */
static void record(QcResult *result, const QcStep *step, const char *name, double value,
                   double doubt, QcLimit limit)
{
    gboolean excused =
        !qc_limit_is_set(&limit) || qc_result_has(result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR);

    if (!isfinite(value) && excused)
        return;
    qc_grade_measurement(result, (QcMeasurement){.name = g_intern_static_string(name),
                                                 .step = step ? step->name : "",
                                                 .value = value,
                                                 .doubt = isfinite(doubt) ? doubt : 0,
                                                 .limit = limit});
}

static void record_dot_size(QcResult *result, const QcStep *step, const QcGeometry *geometry,
                            const QcFindings *findings)
{
    QcLimit limit = find_limit(step, "dot_size_error", "%");
    double doubt_mm = findings->dot_doubt_mm;

    record(result, step, "dot_width", findings->dot_width_mm, doubt_mm, qc_limit_none("mm"));
    record(result, step, "dot_height", findings->dot_height_mm, doubt_mm, qc_limit_none("mm"));
    record(result, step, "dot_width_error",
           PERCENT * (findings->dot_width_mm / geometry->dot_width_mm - 1),
           PERCENT * doubt_mm / geometry->dot_width_mm, limit);
    record(result, step, "dot_height_error",
           PERCENT * (findings->dot_height_mm / geometry->dot_height_mm - 1),
           PERCENT * doubt_mm / geometry->dot_height_mm, limit);
}

/* So that a saved set never passes where its run's images did not. */
static void recall_failed_step(const QcCaptureSet *set, QcResult *result)
{
    for (guint i = 0; i < set->frames->len; i++) {
        const QcFrame *frame = g_ptr_array_index(set->frames, i);

        if (frame->step_verdict == QC_VERDICT_PASS)
            continue;
        qc_result_add_reason(result, QC_VERDICT_REVIEW, QC_SEVERITY_MAJOR, QC_CAUSE_CAPTURE, "",
                             "the run kept the frame %s because its step did not pass, and that "
                             "step needs the bench: see the run's record, or test the unit again",
                             frame->pattern);
        return;
    }
}

QcFindings *qc_optical_judge(const QcModel *model, const QcCaptureSet *set, QcResult *result)
{
    const QcStep *step = qc_model_find_step(model, QC_STEP_DEFECTS);
    g_autoptr(GError) error = NULL;
    QcFindings *findings = qc_vision_inspect(&model->geometry, &model->oqc, set, &error);

    if (!findings) {
        qc_result_add_reason(result, QC_VERDICT_ERROR, QC_SEVERITY_NONE, QC_CAUSE_CAPTURE, "", "%s",
                             error->message);
        return NULL;
    }
    g_array_append_vals(result->defects, findings->defects->data, findings->defects->len);
    qc_grade_defects(&model->oqc, &model->geometry, result);
    recall_failed_step(set, result);

    record(result, step, "uniformity", PERCENT * findings->uniformity_nine_point, 0,
           find_limit(step, "uniformity", "%"));
    record(result, step, "dot_uniformity", PERCENT * findings->uniformity_per_dot, 0,
           find_limit(step, "dot_uniformity", "%"));
    /* One exposure cannot span a datasheet's contrast, so that limit is the light meter's. */
    record(result, step, findings->contrast_at_least ? "image_contrast_at_least" : "image_contrast",
           findings->contrast, 0, qc_limit_none(""));
    record_dot_size(result, step, &model->geometry, findings);
    return findings;
}
