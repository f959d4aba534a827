#pragma once

#include "gui/shell/app.h"
#include "gui/unit/pictures.h"

/* One unit: its verdict, its image and defects, its values, and what a person may do about them.
 * The test page and the history each have one. */
typedef struct QcUnitView QcUnitView;
struct QcUnitView {
    QcApp *app;
    QcLayout *layout; /* unit.ui */
    QcLayout *evidence;
    QcRun *run;               /* NULL while there is no stored run to show, as are the next two */
    QcModel *model;           /* as the run used it; NULL too for an imported one */
    QcUnitPictures *pictures; /* these come a moment after the run */
    char *wanted_id;
    gboolean overruled; /* a retest, while an earlier attempt that did not pass still counts */
    gboolean binless;   /* a golden or a qualification sample, which is kept */
    gboolean is_live;   /* on the test page, which keeps the steps of the run that it watched */
    void (*changed)(QcUnitView *view); /* after a run is loaded; may be NULL */
};

/* Within a box of the page. */
void qc_unit_view_init(QcUnitView *view, QcPage *page, const char *box);
void qc_unit_view_clear(QcUnitView *view);

/* Shows no unit, and leaves the verdict panel to the caller. */
void qc_unit_view_reset(QcUnitView *view);
/* Each takes its argument, and a reference to the model. */
void qc_unit_view_set_run(QcUnitView *view, QcRun *run, const QcModel *model);
void qc_unit_view_set_pictures(QcUnitView *view, QcUnitPictures *pictures);

/* A pass that is overruled must not sound like one. */
void qc_unit_view_sound(const QcUnitView *view, QcVerdict verdict);

/* Loads a stored run with its evidence. For the one on show, it loads only how it now stands. */
void qc_unit_view_open(QcUnitView *view, const char *run_id);
