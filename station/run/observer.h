#pragma once

#include "fixtures/light/light_meter.h"
#include "station/run/answers.h"
#include "station/vision/capture_set.h"

/* Whoever watches a run embeds this as the first member of a struct. Any callback may be NULL. */
typedef struct QcRunObserver QcRunObserver;
struct QcRunObserver {
    /* News, told on the thread that runs. Return quickly, and copy or reference what you keep.
     * `index` is into QcModel.steps. A step that never starts was skipped. One that judges frames
     * finishes late, once they are analysed, or never if the run ends early. */
    void (*step_started)(QcRunObserver *self, int index);
    void (*step_finished)(QcRunObserver *self, int index, QcVerdict verdict);
    void (*measured)(QcRunObserver *self, const QcMeasurement *measurement);
    void (*frame_taken)(QcRunObserver *self, const QcFrame *frame);
    /* TRUE before the first rail rises. FALSE once all are off, and the panel is safe to touch:
     * it does not come where the adapter stopped answering. */
    void (*powered)(QcRunObserver *self, gboolean on);

    /* Questions, which may block, and must return soon after `cancellable` (may be NULL) is
     * cancelled. The panel is off during the first two. */

    /* Appends a QcAnswer for each of model->checks that the operator answers. */
    void (*ask_checks)(QcRunObserver *self, const QcModel *model, GArray *answers,
                       GCancellable *cancellable);
    /* TRUE once the operator has wiped these stains (QcDefect) and put the panel back. */
    gboolean (*ask_wipe)(QcRunObserver *self, const GArray *stains, GCancellable *cancellable);
    /* Sets the luminance and, if `with_colour`, x and y, as read from an instrument; FALSE for no
     * answer. It is called on a thread of its own, while the run guards the lit panel. */
    gboolean (*ask_light)(QcRunObserver *self, const char *instrument, const char *subject,
                          gboolean with_colour, QcLight *light, GCancellable *cancellable);
};
