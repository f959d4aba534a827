#include "station/vision/light/frames.h"

#include "sequences/base/error.h"

const char *qc_base_frame_name(QcBaseFrame frame)
{
    static const char *const names[] = {
        [QC_FRAME_CHECKER] = "checker", [QC_FRAME_CHECKER_INVERSE] = "checker_inverse",
        [QC_FRAME_MARKER] = "marker",   [QC_FRAME_ALL_ON] = "all_on",
        [QC_FRAME_ALL_OFF] = "all_off", [QC_FRAME_LAMP] = "lamp",
    };

    return names[frame];
}

gboolean qc_fail_mixed_up(GError **error, QcBaseFrame one, QcBaseFrame other)
{
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the %s and %s frames are mixed up: one shows the other's picture; check that "
                   "the camera delivers new frames, clamp the panel if it moved, and capture again",
                   qc_base_frame_name(one), qc_base_frame_name(other));
}

int qc_picture_full_level(const QcDotMap *shown)
{
    int full = 0;

    for (int dot = 0; dot < shown->columns * shown->rows; dot++)
        full = MAX(full, shown->levels[dot]);
    return full;
}

gboolean qc_picture_check_size(const QcDotMap *shown, const char *pattern,
                               const QcGeometry *geometry, GError **error)
{
    if (shown && shown->columns == geometry->columns && shown->rows == geometry->rows)
        return TRUE;
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the %s frame lacks a shown picture of the model's %d x %d dots; check that "
                   "the capture names the right model",
                   pattern, geometry->columns, geometry->rows);
}

/* Only a bright dot in the place of a black one is sure to be noticed. */
static gboolean is_same_when_turned(const QcDotMap *map, gboolean mirror, gboolean flip)
{
    int bright = qc_picture_full_level(map) / 2;

    for (int row = 0; row < map->rows; row++)
        for (int column = 0; column < map->columns; column++)
            if (qc_dot_map_get(map, column, row) == 0 &&
                qc_dot_map_get(map, mirror ? map->columns - 1 - column : column,
                               flip ? map->rows - 1 - row : row) > bright)
                return FALSE;
    return TRUE;
}

static gboolean check_pictures(const QcDotMap *const *shown, GError **error)
{
    const QcDotMap *marker = shown[QC_FRAME_MARKER], *checker = shown[QC_FRAME_CHECKER];

    if (is_same_when_turned(marker, TRUE, FALSE) || is_same_when_turned(marker, FALSE, TRUE) ||
        is_same_when_turned(marker, TRUE, TRUE))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the marker picture is symmetric, so a mirrored panel would pass; capture "
                       "again with a picture that has no symmetry");
    for (int dot = 0; dot < checker->columns * checker->rows; dot++)
        if ((checker->levels[dot] == 0) == (shown[QC_FRAME_CHECKER_INVERSE]->levels[dot] == 0))
            return qc_fail(error, QC_ERROR_CAPTURE,
                           "the checker_inverse picture is not the checker's inverse, so a short "
                           "could pass; capture again, lighting each dot in just one of them");
    return TRUE;
}

QcFrames *qc_frames_new(const QcCaptureSet *set, const QcGeometry *geometry, GError **error)
{
    g_autoptr(QcFrames) frames = g_new0(QcFrames, 1);

    frames->rotation_deg = set->camera.rotation_deg;
    for (QcBaseFrame base = 0; base < QC_N_BASE_FRAMES; base++) {
        const QcFrame *frame = qc_capture_set_find(set, qc_base_frame_name(base));

        if (!frame || !frame->image) {
            qc_fail(error, QC_ERROR_CAPTURE,
                    "the %s frame is missing; capture all six base patterns again",
                    qc_base_frame_name(base));
            return NULL;
        }
        frames->images[base] = frame->image;
        if (base >= QC_N_PICTURES)
            continue;
        if (!qc_picture_check_size(frame->shown, frame->pattern, geometry, error))
            return NULL;
        frames->shown[base] = frame->shown;
    }
    if (!check_pictures(frames->shown, error))
        return NULL;
    frames->light = qc_light_new(&set->camera, frames->images[QC_FRAME_ALL_ON], error);
    if (!frames->light)
        return NULL;
    for (QcBaseFrame base = 0; base < QC_N_BASE_FRAMES; base++)
        if (!qc_light_check_size(frames->light, frames->images[base], qc_base_frame_name(base),
                                 error))
            return NULL;
    return g_steal_pointer(&frames);
}

void qc_frames_free(QcFrames *frames)
{
    if (!frames)
        return;
    qc_light_free(frames->light);
    g_free(frames);
}
