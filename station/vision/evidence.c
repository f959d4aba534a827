#include "station/vision/evidence.h"

#include "sequences/base/error.h"
#include "sequences/text/text_file.h"
#include "station/vision/evidence/canvas.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <math.h>

#define OVERVIEW_MARGIN_MM 1.5
#define FINEST_OVERVIEW_MM 0.02 /* a pixel: the crops hold the detail */
#define MAX_MARKS 400           /* more would hide the panel */
#define MAX_NUMBERS 40
#define CROP_SURROUND 1.4
#define CROP_CONTEXT_DOTS 3
#define LINE_CROP_DOTS 12 /* of a faulty row or column, which looks the same all along */
#define WIDE_CROP 2

typedef struct {
    const QcGeometry *geometry;
    const QcCaptureSet *set;
    const QcFindings *findings;
    const GArray *defects;
    GArray *ranking; /* int: indices of the defects, the weightiest first */
    QcEvidenceOptions options;
} Case;

static const QcDefect *defect_at(const GArray *defects, int index)
{
    return &g_array_index(defects, QcDefect, index);
}

static int compare_weights(gconstpointer one_index, gconstpointer other_index, gpointer defects)
{
    const QcDefect *one = defect_at(defects, *(const int *)one_index);
    const QcDefect *other = defect_at(defects, *(const int *)other_index);
    double larger_mm = qc_defect_diameter_mm(other) - qc_defect_diameter_mm(one);

    if (one->standing != other->standing)
        return (int)other->standing - (int)one->standing;
    return (larger_mm > 0) - (larger_mm < 0);
}

static GArray *rank_defects(const GArray *defects)
{
    GArray *ranking = g_array_new(FALSE, FALSE, sizeof(int));

    for (int i = 0; defects && i < (int)defects->len; i++)
        g_array_append_val(ranking, i);
    g_array_sort_with_data(ranking, compare_weights, (gpointer)defects);
    return ranking;
}

static const QcFrame *find_frame(const QcCaptureSet *set, const char *pattern)
{
    const QcFrame *frame = qc_capture_set_find(set, pattern);

    return frame ? frame : set->frames->pdata[0];
}

/* The one that shows it best. */
static const char *choose_pattern(const QcDefect *defect)
{
    if (g_str_equal(defect->detail, QC_DETAIL_ONLY_WHEN_LIT))
        return "all_on";
    switch (defect->kind) {
    case QC_DEFECT_BRIGHT_SPOT:
    case QC_DEFECT_BRIGHT_LINE:
    case QC_DEFECT_STUCK_DOT:
        return "all_off";
    case QC_DEFECT_SHORT:
        return "checker";
    case QC_DEFECT_WRONG_DISPLAY:
        return "marker";
    default:
        return qc_defect_kind_is_surface(defect->kind) ? "lamp" : "all_on";
    }
}

/* A whole number of pixels to a dot keeps the grid from beating with the pixels. */
static QcPicture place_whole_panel(const QcGeometry *geometry, int max_side_px)
{
    double margin_mm = ceil(OVERVIEW_MARGIN_MM / geometry->pitch_x_mm) * geometry->pitch_x_mm;
    double width_mm = qc_geometry_width_mm(geometry) + 2 * margin_mm;
    double height_mm = qc_geometry_height_mm(geometry) + 2 * margin_mm;
    double px_per_pitch =
        geometry->pitch_x_mm / MAX(MAX(width_mm, height_mm) / max_side_px, FINEST_OVERVIEW_MM);
    double mm_per_px =
        geometry->pitch_x_mm / (px_per_pitch >= 1 ? floor(px_per_pitch) : px_per_pitch);

    return (QcPicture){.width = MAX((int)(width_mm / mm_per_px), 1),
                       .height = MAX((int)(height_mm / mm_per_px), 1),
                       .left_mm = -margin_mm,
                       .top_mm = -margin_mm,
                       .mm_per_px = mm_per_px,
                       .defect = QC_NO_INDEX};
}

static QcPicture draw_overview(const Case *unit, gboolean lamp)
{
    QcPicture place = place_whole_panel(unit->geometry, unit->options.overview_px);
    QcCanvas canvas = qc_canvas_rectify(&place, find_frame(unit->set, lamp ? "lamp" : "all_on"),
                                        &unit->set->camera, unit->findings->grid, FALSE);

    /* The weightiest are drawn last, and so on top. */
    for (guint rank = unit->options.circles ? MIN(unit->ranking->len, MAX_MARKS) : 0; rank-- > 0;) {
        int index = g_array_index(unit->ranking, int, rank);
        const QcDefect *defect = defect_at(unit->defects, index);

        if (!lamp || qc_defect_kind_is_surface(defect->kind))
            qc_canvas_mark(&canvas, unit->geometry, defect, rank < MAX_NUMBERS ? index + 1 : 0);
    }
    qc_canvas_add_scale_bar(&canvas);
    return qc_canvas_finish(&canvas);
}

static QcPicture place_crop(const Case *unit, const QcDefect *defect)
{
    const QcGeometry *geometry = unit->geometry;
    QcDefect extent = qc_defect_extent(geometry, defect);
    double pitch_mm = MAX(geometry->pitch_x_mm, geometry->pitch_y_mm);
    double side_mm = CROP_SURROUND * fmax(extent.length_mm, 0) + CROP_CONTEXT_DOTS * pitch_mm;
    int side_px = unit->options.crop_px;

    if (defect->kind == QC_DEFECT_NO_DISPLAY || defect->kind == QC_DEFECT_WRONG_DISPLAY)
        return place_whole_panel(geometry, WIDE_CROP * side_px);
    if (defect->kind == QC_DEFECT_MISSING_ROW || defect->kind == QC_DEFECT_MISSING_COLUMN ||
        defect->kind == QC_DEFECT_SHORT)
        side_mm = LINE_CROP_DOTS * pitch_mm;
    side_mm = MIN(side_mm, CROP_SURROUND * qc_geometry_width_mm(geometry));
    return (QcPicture){.width = side_px,
                       .height = side_px,
                       .left_mm = extent.x_mm - side_mm / 2,
                       .top_mm = extent.y_mm - side_mm / 2,
                       .mm_per_px = side_mm / side_px};
}

static QcPicture draw_crop(const Case *unit, int index)
{
    const QcDefect *defect = defect_at(unit->defects, index);
    QcPicture place = place_crop(unit, defect);

    place.defect = index;
    QcCanvas canvas = qc_canvas_rectify(&place, find_frame(unit->set, choose_pattern(defect)),
                                        &unit->set->camera, unit->findings->grid, TRUE);
    if (unit->options.circles)
        qc_canvas_mark(&canvas, unit->geometry, defect, 0);
    qc_canvas_add_scale_bar(&canvas);
    return qc_canvas_finish(&canvas);
}

static int compare_defect_order(gconstpointer one, gconstpointer other)
{
    return ((const QcPicture *)one)->defect - ((const QcPicture *)other)->defect;
}

static gboolean has_surface_flaw(const Case *unit)
{
    for (guint i = 0; i < unit->ranking->len; i++)
        if (qc_defect_kind_is_surface(defect_at(unit->defects, (int)i)->kind))
            return TRUE;
    return FALSE;
}

static void clear_picture(gpointer data)
{
    QcPicture *picture = data;

    g_clear_pointer(&picture->png, g_bytes_unref);
}

QcEvidence *qc_evidence_draw(const QcGeometry *geometry, const QcCaptureSet *set,
                             const QcFindings *findings, const GArray *defects,
                             const QcEvidenceOptions *options)
{
    if (set->frames->len == 0)
        return NULL;

    g_autoptr(GArray) ranking = rank_defects(defects);
    Case unit = {geometry, set,     findings,
                 defects,  ranking, options ? *options : QC_EVIDENCE_DEFAULTS};
    QcEvidence *evidence = g_new0(QcEvidence, 1);

    evidence->crops = g_array_new(FALSE, FALSE, sizeof(QcPicture));
    g_array_set_clear_func(evidence->crops, clear_picture);
    if (!findings || !findings->grid) {
        QcCanvas canvas =
            qc_canvas_shrink(find_frame(set, "all_on"), &set->camera, unit.options.overview_px);

        evidence->overview = qc_canvas_finish(&canvas);
        return evidence;
    }
    evidence->overview = draw_overview(&unit, FALSE);
    if (has_surface_flaw(&unit))
        evidence->lamp = draw_overview(&unit, TRUE);
    for (guint rank = 0; rank < MIN(ranking->len, unit.options.max_crops); rank++) {
        QcPicture crop = draw_crop(&unit, g_array_index(ranking, int, rank));

        g_array_append_val(evidence->crops, crop);
    }
    g_array_sort(evidence->crops, compare_defect_order);
    return evidence;
}

void qc_evidence_free(QcEvidence *evidence)
{
    if (!evidence)
        return;
    clear_picture(&evidence->overview);
    clear_picture(&evidence->lamp);
    g_array_unref(evidence->crops);
    g_free(evidence);
}

const QcPicture *qc_evidence_find_crop(const QcEvidence *evidence, int defect)
{
    for (guint i = 0; i < evidence->crops->len; i++)
        if (g_array_index(evidence->crops, QcPicture, i).defect == defect)
            return &g_array_index(evidence->crops, QcPicture, i);
    return NULL;
}

static gboolean save_picture(const QcPicture *picture, const char *folder, const char *name,
                             GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    return !picture->png || qc_file_write(path, g_bytes_get_data(picture->png, NULL),
                                          g_bytes_get_size(picture->png), error);
}

/* An earlier look's pictures would pass for defects of this one. */
static void remove_earlier_pictures(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    const char *name;

    while (listing && (name = g_dir_read_name(listing))) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        if (g_regex_match_simple("^(defect-[0-9]+|overview-lamp)\\.png$", name, 0, 0))
            g_unlink(path);
    }
}

gboolean qc_evidence_save(const QcEvidence *evidence, const char *folder, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return qc_fail(error, QC_ERROR_STORAGE, "cannot make the folder %s (%s): choose another",
                       folder, g_strerror(errno));
    remove_earlier_pictures(folder);
    for (guint i = 0; i < evidence->crops->len; i++) {
        const QcPicture *crop = &g_array_index(evidence->crops, QcPicture, i);
        g_autofree char *name = g_strdup_printf("defect-%d.png", crop->defect + 1);

        if (!save_picture(crop, folder, name, error))
            return FALSE;
    }
    return save_picture(&evidence->overview, folder, "overview.png", error) &&
           save_picture(&evidence->lamp, folder, "overview-lamp.png", error);
}
