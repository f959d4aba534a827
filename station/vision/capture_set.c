#include "station/vision/capture_set.h"

static void free_frame(gpointer data)
{
    QcFrame *frame = data;

    g_free(frame->pattern);
    qc_image_unref(frame->image);
    qc_dot_map_free(frame->shown);
    g_free(frame);
}

QcCaptureSet *qc_capture_set_new(const char *model)
{
    QcCaptureSet *set = g_new0(QcCaptureSet, 1);

    set->model = g_strdup(model);
    set->camera = (QcCameraFacts){.gamma = 1, .bits = 8};
    set->frames = g_ptr_array_new_with_free_func(free_frame);
    return set;
}

void qc_capture_set_free(QcCaptureSet *set)
{
    if (!set)
        return;
    g_free(set->model);
    g_free(set->model_revision);
    qc_image_unref(set->camera.dark);
    qc_image_unref(set->camera.flat);
    g_ptr_array_unref(set->frames);
    g_free(set);
}

QcFrame *qc_capture_set_add(QcCaptureSet *set, const char *pattern, QcImage *image,
                            const QcDotMap *shown, gboolean lamp)
{
    QcFrame *frame = g_new(QcFrame, 1);

    *frame = (QcFrame){g_strdup(pattern), qc_image_ref(image),
                       shown ? qc_dot_map_copy(shown) : NULL, lamp, QC_VERDICT_PASS};
    g_ptr_array_add(set->frames, frame);
    return frame;
}

const QcFrame *qc_capture_set_find(const QcCaptureSet *set, const char *pattern)
{
    for (guint i = 0; i < set->frames->len; i++) {
        const QcFrame *frame = set->frames->pdata[i];

        if (g_str_equal(frame->pattern, pattern))
            return frame;
    }
    return NULL;
}
