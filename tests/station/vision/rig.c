#include "tests/station/vision/rig.h"

#include "sequences/base/error.h"
#include "sequences/model.h"
#include "station/grading/grading.h"

#include <math.h>

QcRig *qc_rig_new(const char *model)
{
    return qc_rig_new_cut(model, G_MAXINT, G_MAXINT);
}

QcRig *qc_rig_new_cut(const char *model, int columns, int rows)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcModel) loaded = qc_model_load(model, &error);
    QcRig *rig = g_new0(QcRig, 1);

    g_assert_no_error(error);
    *rig = (QcRig){.model = model,
                   .geometry = loaded->geometry,
                   .oqc = loaded->oqc,
                   .seed = 1,
                   .flaws = g_array_new(FALSE, FALSE, sizeof(QcFlaw))};
    rig->geometry.columns = MIN(columns, rig->geometry.columns);
    rig->geometry.rows = MIN(rows, rig->geometry.rows);
    if (rig->geometry.blank_after_rows > 0)
        rig->geometry.blank_after_rows = rig->geometry.rows / 2;
    rig->optics = qc_sim_optics_default(&rig->geometry, &rig->oqc);
    return rig;
}

void qc_rig_free(QcRig *rig)
{
    if (rig->panel)
        qc_test_panel_free(rig->panel);
    g_array_unref(rig->flaws);
    g_free(rig);
}

void qc_rig_make_harsh(QcRig *rig)
{
    QcSimOptics *optics = &rig->optics;

    optics->corner_radius_share = 0.2;
    optics->dot_dome = 0.15;
    optics->column_spread = 0.03;
    optics->dot_spread = 0.012;
    optics->ripple = 0.03;
    optics->raggedness = 0.15;
    optics->skew_deg = 0;
    optics->turn_deg = 3;
    optics->margin_mm += qc_geometry_width_mm(&rig->geometry) * 0.035;
    optics->blur_px = 1.1;
    optics->corner_blur_px = 0.6;
    optics->keystone = optics->distortion = 0.015;
    optics->vignetting = 0.35;
    optics->glare = 0.04;
    optics->full_well_e = 5000;
    optics->lit_level = 0.45;
}

static QcFlaw *add_defect(QcRig *rig, const QcDefect *defect)
{
    g_autoptr(QcScene) scene = qc_scene_new(&rig->geometry);

    g_array_append_vals(rig->flaws, qc_scene_add_flaw(scene, defect), 1);
    return &g_array_index(rig->flaws, QcFlaw, rig->flaws->len - 1);
}

QcFlaw *qc_rig_add(QcRig *rig, QcDefectKind kind, double x_mm, double y_mm, double length_mm,
                   double width_mm, double angle_deg)
{
    QcDefect defect = qc_defect_of_kind(kind);

    defect.x_mm = x_mm;
    defect.y_mm = y_mm;
    defect.length_mm = length_mm;
    defect.width_mm = width_mm;
    defect.angle_deg = angle_deg;
    return add_defect(rig, &defect);
}

QcFlaw *qc_rig_add_at_dot(QcRig *rig, QcDefectKind kind, int column, int row)
{
    QcDefect defect = qc_defect_of_kind(kind);

    defect.column = column;
    defect.row = row;
    defect.x_mm = qc_geometry_left_mm(&rig->geometry, column) + rig->geometry.dot_width_mm / 2;
    defect.y_mm = qc_geometry_top_mm(&rig->geometry, row) + rig->geometry.dot_height_mm / 2;
    return add_defect(rig, &defect);
}

QcTestPanel *qc_rig_panel(QcRig *rig)
{
    if (!rig->panel) {
        rig->panel = qc_test_panel_new(&rig->geometry, &rig->optics);
        qc_scene_lay_panel(rig->panel->scene, rig->seed);
        g_array_append_vals(rig->panel->scene->flaws, rig->flaws->data, rig->flaws->len);
    }
    return rig->panel;
}

QcCaptureSet *qc_rig_capture(QcRig *rig)
{
    return qc_test_panel_capture(qc_rig_panel(rig), rig->model);
}

void qc_rig_show_instead(QcRig *rig, QcCaptureSet *set, const char *pattern, const char *shown)
{
    QcFrame *frame = (QcFrame *)qc_capture_set_find(set, pattern);

    qc_image_unref(frame->image);
    frame->image = qc_test_panel_grab(qc_rig_panel(rig), shown);
}

void qc_rig_retake(QcRig *rig, QcCaptureSet *set, const char *pattern)
{
    g_clear_pointer(&rig->panel, qc_test_panel_free);
    qc_rig_show_instead(rig, set, pattern, pattern);
}

static QcFindings *try_inspect(QcRig *rig, const QcCaptureSet *set, GError **error)
{
    g_autoptr(QcCaptureSet) fresh = set ? NULL : qc_rig_capture(rig);

    return qc_vision_inspect(&rig->geometry, &rig->oqc, set ? set : fresh, error);
}

QcFindings *qc_rig_inspect(QcRig *rig, const QcCaptureSet *set)
{
    g_autoptr(GError) error = NULL;
    QcFindings *findings = try_inspect(rig, set, &error);

    g_assert_no_error(error);
    return findings;
}

QcVerdict qc_rig_verdict(QcRig *rig, const QcCaptureSet *set)
{
    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, set);
    g_autoptr(QcResult) result = qc_rig_grade(rig, findings->defects);

    for (guint i = 0; i < result->defects->len; i++) {
        g_autofree char *text = qc_defect_describe(&g_array_index(result->defects, QcDefect, i));

        g_test_message("%s", text);
    }
    return result->verdict;
}

void qc_rig_assert_finds_all(QcRig *rig, const QcCaptureSet *set)
{
    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, set);
    gboolean right = findings->defects->len == rig->flaws->len;

    for (guint i = 0; i < rig->flaws->len; i++) {
        const QcDefect *truth = &g_array_index(rig->flaws, QcFlaw, i).defect;
        const QcDefect *match = qc_find_match(truth, findings->defects);

        if (!match || !qc_is_well_sized(truth, match)) {
            qc_print_defect("# wanted", truth);
            right = FALSE;
        }
    }
    for (guint i = 0; !right && i < findings->defects->len; i++)
        qc_print_defect("# found", &g_array_index(findings->defects, QcDefect, i));
    g_assert_true(right);
}

void qc_rig_assert_refused(QcRig *rig, const QcCaptureSet *set, const char *cause, const char *cure)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcFindings) findings = try_inspect(rig, set, &error);

    g_assert_null(findings);
    g_assert_error(error, QC_ERROR, QC_ERROR_CAPTURE);
    if (!strstr(error->message, cause) || !strstr(error->message, cure))
        g_error("\"%s\" lacks \"%s\" or \"%s\"", error->message, cause, cure);
}

QcResult *qc_rig_grade(const QcRig *rig, const GArray *defects)
{
    QcResult *result = qc_result_new();

    g_array_append_vals(result->defects, defects->data, defects->len);
    qc_grade_defects(&rig->oqc, &rig->geometry, result);
    qc_result_conclude(result);
    return result;
}

gboolean qc_has_size(QcDefectKind kind)
{
    return kind <= QC_DEFECT_BRIGHT_LINE || qc_defect_kind_is_surface(kind);
}

const QcDefect *qc_find_match(const QcDefect *truth, const GArray *found)
{
    for (guint i = 0; i < found->len; i++) {
        const QcDefect *defect = &g_array_index(found, QcDefect, i);
        double distance_mm = hypot(defect->x_mm - truth->x_mm, defect->y_mm - truth->y_mm);

        if (defect->kind != truth->kind)
            continue;
        if (qc_has_size(truth->kind)
                ? distance_mm <= 0.08 + truth->length_mm / 10
                : (truth->row == QC_NO_INDEX || truth->row == defect->row) &&
                      (truth->column == QC_NO_INDEX || truth->column == defect->column))
            return defect;
    }
    return NULL;
}

void qc_size_tolerance(const QcDefect *truth, double *length_mm, double *width_mm)
{
    *length_mm = *width_mm = fmax(0.012, 0.08 * qc_defect_diameter_mm(truth));
    if (qc_defect_kind_is_long(truth->kind)) {
        *length_mm = fmax(0.1, 0.05 * truth->length_mm);
        *width_mm = fmax(0.008, 0.12 * truth->width_mm);
    }
}

gboolean qc_is_well_sized(const QcDefect *truth, const QcDefect *found)
{
    double length_mm, width_mm;

    if (!qc_has_size(truth->kind))
        return TRUE;
    qc_size_tolerance(truth, &length_mm, &width_mm);
    if (!qc_defect_kind_is_long(truth->kind))
        return fabs(qc_defect_diameter_mm(found) - qc_defect_diameter_mm(truth)) <= length_mm;
    return fabs(found->length_mm - truth->length_mm) <= length_mm &&
           fabs(found->width_mm - truth->width_mm) <= width_mm;
}

void qc_print_defect(const char *label, const QcDefect *defect)
{
    g_printerr("%s %s at %.2f, %.2f (dot %d, %d): %.3f +- %.3f by %.4f +- %.4f at %.0f deg %s\n",
               label, qc_defect_kind_name(defect->kind), defect->x_mm, defect->y_mm, defect->column,
               defect->row, defect->length_mm, defect->length_doubt_mm, defect->width_mm,
               defect->width_doubt_mm, defect->angle_deg, defect->detail);
}
