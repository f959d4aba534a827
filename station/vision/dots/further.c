#include "station/vision/dots/further.h"

#include "station/vision/dots/place.h"
#include "station/vision/dots/readings.h"
#include "station/vision/dots/sighting.h"

#define NAME_CHARACTERS 15 /* fit a defect's detail in any script */

static gboolean is_further(const QcFrame *frame)
{
    for (QcBaseFrame base = 0; base < QC_N_BASE_FRAMES; base++)
        if (g_str_equal(frame->pattern, qc_base_frame_name(base)))
            return FALSE;
    return !frame->lamp && frame->step_verdict == QC_VERDICT_PASS;
}

static float *read_means(const QcFrames *frames, const QcGrid *grid, const QcImage *image)
{
    return qc_read_dot_means(frames->light, image, &grid->geometry, &grid->to_pixel);
}

static int count_wrong_dots(const QcFrame *frame, const QcFrames *frames, const QcGrid *grid,
                            float lit_level)
{
    g_autofree float *on = read_means(frames, grid, frames->images[QC_FRAME_ALL_ON]);
    g_autofree float *off = read_means(frames, grid, frames->images[QC_FRAME_ALL_OFF]);
    g_autofree float *states = read_means(frames, grid, frame->image);

    for (int dot = 0; dot < grid->geometry.columns * grid->geometry.rows; dot++) {
        float swing = on[dot] - off[dot];

        states[dot] = swing > QC_MIN_SWING * lit_level ? (states[dot] - off[dot]) / swing : NAN;
    }

    g_auto(QcSighting) sighting = qc_sighting_of(states, frame->shown);

    return qc_sighting_count_wrong(&sighting);
}

gboolean qc_further_frames_find_faults(const QcCaptureSet *set, const QcFrames *frames,
                                       const QcGrid *grid, float lit_level, GArray *defects,
                                       GError **error)
{
    for (guint i = 0; i < set->frames->len; i++) {
        const QcFrame *frame = g_ptr_array_index(set->frames, i);

        if (!is_further(frame))
            continue;
        if (!qc_light_check_size(frames->light, frame->image, frame->pattern, error) ||
            !qc_picture_check_size(frame->shown, frame->pattern, &grid->geometry, error))
            return FALSE;

        int n_wrong = count_wrong_dots(frame, frames, grid, lit_level);
        g_autofree char *name = g_utf8_substring(
            frame->pattern, 0, MIN(g_utf8_strlen(frame->pattern, -1), NAME_CHARACTERS));
        QcDefect defect = qc_defect_over_panel(QC_DEFECT_WRONG_DISPLAY, &grid->geometry, "");

        if (n_wrong == 0)
            continue;
        defect.borderline = TRUE;
        g_snprintf(defect.detail, sizeof defect.detail, "%d dots differ in the frame %s", n_wrong,
                   name);
        g_array_append_val(defects, defect);
    }
    return TRUE;
}
