#pragma once

#include "sequences/model.h"
#include "sequences/terms/result.h"
#include "sequences/text/sheet.h"

/* What a person says to one of the model's checks. A check may have several answers, one for each
 * chip that was found. A check with none is unanswered, and makes the unit a review. */
typedef struct {
    int check;                           /* its index in QcModel.checks */
    gboolean found;                      /* FALSE: looked, and there is nothing */
    double sizes_mm[QC_CHECK_MAX_SIZES]; /* as in QcCheck.sizes; NAN where not entered */
} QcAnswer;

/* An empty array of QcAnswer. */
GArray *qc_answers_new(void);

/* With no size entered yet. */
QcAnswer qc_answer_make(int check, gboolean found);

/* Answers "nothing found" to each check that has no answer yet. */
void qc_answers_clear_rest(GArray *answers, const QcModel *model);

/* What one answer comes to: a size that is missing gives a review, unless another already fails.
 * `why` (may be NULL) receives the reason, or NULL for a pass. */
QcVerdict qc_answer_judge(const QcModel *model, const QcAnswer *answer, char **why);

/* Adds a measurement for each size that was entered, and a reason for each check that fails or is
 * unanswered. */
void qc_answers_grade(const GArray *answers, const QcModel *model, const char *step,
                      QcResult *result);

/* Reads a CSV file with the columns check, found, the sizes and, optionally, serial. It keeps the
 * rows of this serial and those that name none. `hints` may be NULL. */
GArray *qc_answers_load(const char *path, const QcModel *model, const char *serial,
                        const QcSheetHints *hints, GError **error);
