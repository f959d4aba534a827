#pragma once

#include "gui/pages/test/page.h"
#include "gui/shell/attendant.h"
#include "gui/unit/view.h"

/* What the files of the test page share. */

typedef struct QcCycle QcCycle;
typedef struct QcChecksForm QcChecksForm;

typedef struct {
    QcPage base;
    QcUnitView unit;
    QcLayout *card; /* of the lot */

    QcModel *model;       /* of the run on show; NULL before the first */
    GArray *progress;     /* QcStepProgress */
    GArray *measurements; /* QcMeasurement */
    guint steps_timer;
    int run_count; /* read by the worker that draws pictures, to pass over stale ones */

    QcQuestion *question; /* that the run waits on, or NULL */
    QcChecksForm *checks;
    QcCycle *last; /* kept where it can be tried or saved again */
} QcTestPage;

/* One go at one panel. It starts on the bench's worker and ends in qc_test_page_finish(). */
struct QcCycle {
    QcAttendant attendant;
    QcTestPage *page;
    const QcErrand *errand; /* NULL for a unit */
    QcFields *fields;       /* the preferences, "serial", "reason" and "fault" */
    QcUser user;
    GCancellable *stop;

    QcModel *model;
    gboolean is_retest;
    gboolean needs_reason; /* for the retest, which did not start */
    QcVerdict counted_verdict;
    QcRun *run;
    QcRunOutcome *outcome;
};

void qc_cycle_free(QcCycle *cycle);

/* cycle.c. It takes the cycle; one that has an outcome already is only stored. */
void qc_cycle_start(QcCycle *cycle);

/* watch.c: the run's news and questions. */
void qc_watch_attach(QcCycle *cycle);
void qc_watch_tell_start(QcCycle *cycle);
void qc_watch_connect(QcTestPage *page);
void qc_watch_show_steps(QcTestPage *page);
/* Takes the outcome. */
void qc_watch_draw_pictures(QcTestPage *page, QcRunOutcome *outcome);
void qc_watch_end_question(QcTestPage *page);

/* page.c. It takes the cycle. `error` may be NULL. */
void qc_test_page_finish(QcCycle *cycle, const GError *error);

/* lot_card.c */
void qc_lot_card_init(QcTestPage *page);
void qc_lot_card_refresh(QcTestPage *page);

/* practice.c: the trainee's part of the banner. */
void qc_practice_init(QcTestPage *page);
