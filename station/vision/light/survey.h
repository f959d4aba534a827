#pragma once

#include "station/vision/light/frames.h"

typedef enum {
    QC_SCENE_LIT,        /* all_on is brighter than all_off */
    QC_SCENE_DARK,       /* no frame shows light from a panel */
    QC_SCENE_INVERTED,   /* all_off is the brighter */
    QC_SCENE_ALWAYS_LIT, /* both are bright */
    QC_SCENE_PICTURES_ONLY,
    QC_SCENE_NO_CHECKER,
} QcScene;

/* A first, coarse look at the frames. The rest holds only for a lit scene. */
typedef struct {
    QcScene scene;
    float lit_level;
    QcBox lit_box;
    QcPoint seed; /* well inside the lit part */
} QcSurvey;

/* Refuses frames that are saturated, too dark, stale, or copies of each other. */
gboolean qc_survey_frames(const QcFrames *frames, QcSurvey *survey, GError **error);
