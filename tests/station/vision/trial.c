#include "tests/station/vision/trial.h"

#include <math.h>

#define CLEARANCE_MM 0.4
#define PLACING_TRIES 50

/* Half of the draws lie on the envelope's edge. */
static double toward_edge(GRand *dice, double mild, double edge)
{
    return g_rand_boolean(dice) ? edge : mild + (edge - mild) * g_rand_double(dice);
}

static void draw_optics(GRand *dice, QcRig *rig)
{
    static const int depths[] = {8, 8, 10, 12, 16};
    QcSimOptics *optics = &rig->optics;

    optics->corner_radius_share = g_rand_double_range(dice, 0, 0.22);
    optics->dot_dome = g_rand_double_range(dice, 0, 0.2);
    optics->column_spread = toward_edge(dice, 0.01, 0.03);
    optics->ripple = toward_edge(dice, 0, 0.03);
    optics->raggedness = g_rand_double_range(dice, 0, 0.2);
    optics->skew_deg = 3;
    optics->mm_per_px = CLAMP(optics->mm_per_px * g_rand_double_range(dice, 0.9, 1.2), 0.01, 0.027);
    optics->blur_px = toward_edge(dice, 0.5, 1.1);
    optics->corner_blur_px = toward_edge(dice, 0.2, 0.6);
    optics->keystone = toward_edge(dice, 0, 0.015);
    optics->distortion = toward_edge(dice, -0.015, 0.015);
    optics->vignetting = toward_edge(dice, 0.1, 0.35);
    optics->glare = toward_edge(dice, 0, 0.04);
    optics->rotation_deg = 90 * g_rand_int_range(dice, 0, 4);
    optics->bits = depths[g_rand_int_range(dice, 0, G_N_ELEMENTS(depths))];
    optics->gamma = g_rand_int_range(dice, 0, 4) == 0 ? 2.2 : 1;
    optics->colour = g_rand_int_range(dice, 0, 8) == 0;
    optics->lit_level = g_rand_double_range(dice, 0.4, 0.75);
    optics->full_well_e = g_rand_double_range(dice, 4000, 15000);
    optics->sensor_seed = g_rand_int(dice);
}

static gboolean is_on_dot(const QcGeometry *geometry, double x_mm, double y_mm)
{
    return fmod(x_mm, geometry->pitch_x_mm) < geometry->dot_width_mm &&
           fmod(y_mm, geometry->pitch_y_mm) < geometry->dot_height_mm;
}

/* A dark flaw must lie where it can be seen: on the dots, and clear of a blank row. */
static gboolean has_room(const QcRig *rig, QcDefectKind kind, double x_mm, double y_mm,
                         double reach_mm)
{
    const QcGeometry *geometry = &rig->geometry;
    double from_middle_mm = fabs(y_mm - qc_geometry_height_mm(geometry) / 2);

    if ((kind == QC_DEFECT_DARK_SPOT || kind == QC_DEFECT_DARK_LINE) &&
        (!is_on_dot(geometry, x_mm, y_mm) ||
         (geometry->blank_after_rows > 0 && from_middle_mm < reach_mm + geometry->pitch_y_mm / 2)))
        return FALSE;
    for (guint i = 0; i < rig->flaws->len; i++) {
        const QcDefect *other = &g_array_index(rig->flaws, QcFlaw, i).defect;

        if (hypot(other->x_mm - x_mm, other->y_mm - y_mm) <
            reach_mm + other->length_mm / 2 + CLEARANCE_MM)
            return FALSE;
    }
    return TRUE;
}

static void place_flaw(GRand *dice, QcRig *rig, QcDefectKind kind, double length_mm,
                       double width_mm)
{
    double reach_mm = length_mm / 2;

    for (int tries = 0; tries < PLACING_TRIES; tries++) {
        double x_mm =
            g_rand_double_range(dice, reach_mm, qc_geometry_width_mm(&rig->geometry) - reach_mm);
        double y_mm =
            g_rand_double_range(dice, reach_mm, qc_geometry_height_mm(&rig->geometry) - reach_mm);

        if (!has_room(rig, kind, x_mm, y_mm, reach_mm))
            continue;

        QcFlaw *flaw = qc_rig_add(rig, kind, x_mm, y_mm, length_mm, width_mm,
                                  g_rand_double_range(dice, 0, 180));

        if (kind != QC_DEFECT_DARK_SPOT && kind != QC_DEFECT_DARK_LINE)
            flaw->strength *= g_rand_double_range(dice, 0.6, 1.4);
        return;
    }
}

static void draw_glass_flaw(GRand *dice, QcRig *rig)
{
    static const QcDefectKind kinds[] = {
        QC_DEFECT_DARK_SPOT,   QC_DEFECT_DARK_SPOT, QC_DEFECT_BRIGHT_SPOT, QC_DEFECT_DARK_LINE,
        QC_DEFECT_BRIGHT_LINE, QC_DEFECT_SCRATCH,   QC_DEFECT_BUBBLE};
    QcDefectKind kind = kinds[g_rand_int_range(dice, 0, G_N_ELEMENTS(kinds))];
    double stretch = g_rand_double_range(dice, 0, 0.2), share = g_rand_double(dice);
    double size_mm = kind == QC_DEFECT_BUBBLE ? 0.15 + 0.75 * share : 0.05 + 0.3 * share * share;
    double longest_mm = fmin(6, qc_geometry_height_mm(&rig->geometry) - 1);

    if (qc_defect_kind_is_long(kind))
        place_flaw(dice, rig, kind, g_rand_double_range(dice, 0.8, longest_mm),
                   0.015 + 0.13 * share * share);
    else
        place_flaw(dice, rig, kind, size_mm * (1 + stretch), size_mm * (1 - stretch));
}

/* A third of them lie on an edge, where they could shift the grid. */
static int draw_index(GRand *dice, int count)
{
    int edge = g_rand_boolean(dice) ? 0 : count - 1;

    return g_rand_int_range(dice, 0, 3) == 0 ? edge : g_rand_int_range(dice, 0, count);
}

static void draw_electrical_flaw(GRand *dice, QcRig *rig)
{
    QcDefectKind kind = g_rand_int_range(dice, QC_DEFECT_DEAD_DOT, QC_DEFECT_WRONG_DISPLAY + 1);
    int column = draw_index(dice, rig->geometry.columns - (kind == QC_DEFECT_SHORT));
    int row = draw_index(dice, rig->geometry.rows);
    double height_mm = qc_geometry_height_mm(&rig->geometry);

    if (kind == QC_DEFECT_WRONG_DISPLAY)
        qc_rig_add(rig, QC_DEFECT_MURA,
                   qc_geometry_width_mm(&rig->geometry) * g_rand_double_range(dice, 0.2, 0.8),
                   height_mm / 4, height_mm / 3, height_mm / 3, 0);
    else if (kind == QC_DEFECT_MISSING_ROW || kind == QC_DEFECT_NO_DISPLAY)
        qc_rig_add_at_dot(rig, kind, QC_NO_INDEX,
                          kind == QC_DEFECT_MISSING_ROW ? row : QC_NO_INDEX);
    else
        qc_rig_add_at_dot(rig, kind, column, kind < QC_DEFECT_MISSING_ROW ? row : QC_NO_INDEX);
}

static QcResult *grade_truth(const QcRig *rig, gboolean with_tolerance)
{
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(QcDefect));

    for (guint i = 0; i < rig->flaws->len; i++) {
        QcDefect defect = g_array_index(rig->flaws, QcFlaw, i).defect;

        if (with_tolerance && qc_has_size(defect.kind))
            qc_size_tolerance(&defect, &defect.length_doubt_mm, &defect.width_doubt_mm);
        g_array_append_val(defects, defect);
    }
    return qc_rig_grade(rig, defects);
}

static void note(const QcRig *rig, int *count, const char *mistake, const QcDefect *defect)
{
    g_autofree char *label = g_strdup_printf("# %s, seed %u: %s", rig->model, rig->seed, mistake);

    ++*count;
    if (defect)
        qc_print_defect(label, defect);
    else
        g_printerr("%s\n", label);
}

/* Where the tolerance itself spans a limit, any verdict is fair. */
static void tally_verdict(const QcRig *rig, const QcResult *found, QcTally *tally)
{
    g_autoptr(QcResult) truth = grade_truth(rig, TRUE);

    if (truth->verdict == QC_VERDICT_REVIEW)
        return;
    if (found->verdict == QC_VERDICT_REVIEW)
        note(rig, &tally->needless_reviews, "needless review", NULL);
    else if (found->verdict != truth->verdict && found->verdict == QC_VERDICT_PASS)
        note(rig, &tally->escapes, "escape", NULL);
    else if (found->verdict != truth->verdict)
        note(rig, &tally->false_rejects, "false reject", NULL);
    else if (found->severity != truth->severity)
        note(rig, &tally->wrong_severities, "wrong severity", NULL);
}

static gboolean is_within_doubt(const QcDefect *truth, const QcDefect *found)
{
    if (qc_defect_kind_is_long(truth->kind))
        return fabs(found->length_mm - truth->length_mm) <= found->length_doubt_mm &&
               fabs(found->width_mm - truth->width_mm) <= found->width_doubt_mm;
    return fabs(qc_defect_diameter_mm(found) - qc_defect_diameter_mm(truth)) <=
           (found->length_doubt_mm + found->width_doubt_mm) / 2;
}

static void tally_defects(const QcRig *rig, const QcResult *found, QcTally *tally)
{
    g_autoptr(QcResult) truth = grade_truth(rig, FALSE);
    g_autofree gboolean *matched = g_new0(gboolean, found->defects->len + 1);

    for (guint i = 0; i < truth->defects->len; i++) {
        const QcDefect *defect = &g_array_index(truth->defects, QcDefect, i);
        const QcDefect *match = qc_find_match(defect, found->defects);

        if (match)
            matched[match - &g_array_index(found->defects, QcDefect, 0)] = TRUE;
        if (defect->standing == QC_STANDING_IGNORED)
            continue;
        tally->defects++;
        if (!match)
            note(rig, &tally->missed, "missed", defect);
        if (!match || !qc_has_size(defect->kind))
            continue;
        tally->sized++;
        tally->outside_doubt += !is_within_doubt(defect, match);
        if (!qc_is_well_sized(defect, match)) {
            note(rig, &tally->badly_sized, "badly sized", defect);
            qc_print_defect("#   as", match);
        }
    }
    for (guint i = 0; i < found->defects->len; i++) {
        const QcDefect *defect = &g_array_index(found->defects, QcDefect, i);

        if (!matched[i] && defect->standing != QC_STANDING_IGNORED)
            note(rig, &tally->false_calls, "false call", defect);
    }
}

void qc_trial_run(QcRig *rig, QcTally *tally)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(rig->seed);
    g_autoptr(GError) error = NULL;

    draw_optics(dice, rig);
    if (g_rand_int_range(dice, 0, 5) == 0)
        draw_electrical_flaw(dice, rig);
    else
        for (int count = g_rand_int_range(dice, 0, 5); count > 0; count--)
            draw_glass_flaw(dice, rig);

    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    if (g_rand_int_range(dice, 0, 6) == 0) {
        g_clear_pointer(&set->camera.dark, qc_image_unref);
        g_clear_pointer(&set->camera.flat, qc_image_unref);
    }

    g_autoptr(QcFindings) findings = qc_vision_inspect(&rig->geometry, &rig->oqc, set, &error);

    tally->units++;
    if (!findings) {
        note(rig, &tally->refused, error->message, NULL);
        return;
    }

    g_autoptr(QcResult) found = qc_rig_grade(rig, findings->defects);

    tally_verdict(rig, found, tally);
    tally_defects(rig, found, tally);
}
