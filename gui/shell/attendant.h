#pragma once

#include "gui/shell/app.h"
#include "station/run/observer.h"

/* Stands between the bench's thread and the person: it shows when the panel is powered, and asks
 * for the reading of a meter that is read by eye. Embed it first to watch more. */
typedef struct {
    QcRunObserver observer;
    QcApp *app;
} QcAttendant;

QcAttendant qc_attendant_make(QcApp *app);

/* A question that the bench's thread waits on while the main loop asks it. Counted by reference. */
typedef struct QcQuestion QcQuestion;

QcQuestion *qc_question_new(void);
QcQuestion *qc_question_ref(QcQuestion *question);
void qc_question_unref(QcQuestion *question);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcQuestion, qc_question_unref)

/* The first answer stands. */
void qc_question_answer(QcQuestion *question, gboolean yes);
/* FALSE for no, and as soon as `cancellable` (may be NULL) is cancelled. */
gboolean qc_question_wait(QcQuestion *question, GCancellable *cancellable);
