#include "gui/unit/steps.h"

#include "gui/base/words.h"
#include "reports/base/words.h"

#define INDENT "    "

static void add_measurement(QcCells *rows, const QcModel *model, const QcMeasurement *measurement,
                            gboolean under_step)
{
    gboolean fine = measurement->verdict == QC_VERDICT_PASS;
    QcTone tone = fine && !qc_limit_is_set(&measurement->limit)
                      ? QC_TONE_QUIET
                      : qc_tone_of_verdict(measurement->verdict);

    qc_cells_start_row(rows, measurement->name, tone);
    qc_cells_add(rows, fine && under_step ? "" : qc_tone_mark(tone));
    qc_cells_addf(rows, "%s%s", under_step ? INDENT : "",
                  qc_say_measurement(model, measurement->name));
    qc_cells_take(rows, qc_say_value(measurement));
    qc_cells_take(rows, qc_words_limit(&measurement->limit));
    qc_cells_take(rows, qc_say_margin(measurement));
}

/* Those with limits, or those without; of one step, or of all for NULL. */
static void add_measurements(QcCells *rows, const QcModel *model, const GArray *measurements,
                             const char *step, gboolean limited)
{
    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *each = &g_array_index(measurements, QcMeasurement, i);
        if (qc_limit_is_set(&each->limit) == limited && (!step || g_strcmp0(each->step, step) == 0))
            add_measurement(rows, model, each, step || !limited);
    }
}

static void add_step(QcCells *rows, const QcStep *step, const QcStepProgress *progress,
                     gboolean passed_over)
{
    QcTone tone = progress->finished  ? qc_tone_of_verdict(progress->verdict)
                  : progress->started ? QC_TONE_BUSY
                                      : QC_TONE_QUIET;

    qc_cells_start_row(rows, step->title, tone);
    qc_cells_add(rows, qc_tone_mark(tone));
    qc_cells_add(rows, qc_say_title(step->title));
    qc_cells_add(rows, NULL);
    qc_cells_add(rows, passed_over ? _("Not run") : NULL);
}

/* Such as the read-back, on a bus that cannot read. */
static gboolean is_passed_over(const GArray *progress, guint step)
{
    const QcStepProgress *steps = (const QcStepProgress *)progress->data;

    if (steps[step].started || steps[step].finished)
        return FALSE;
    while (++step < progress->len)
        if (steps[step].finished)
            return TRUE;
    return FALSE;
}

static void add_unlimited(QcCells *rows, const QcModel *model, const GArray *measurements)
{
    guint heading = rows->list->len;

    qc_cells_start_row(rows, NULL, QC_TONE_QUIET);
    qc_cells_add(rows, NULL);
    qc_cells_add(rows, _("For the record"));
    add_measurements(rows, model, measurements, NULL, FALSE);
    if (rows->list->len == heading + 1)
        g_array_set_size(rows->list, heading);
}

static const char *find_focus(const QcCells *rows)
{
    const QcCellRow *trouble = NULL;

    for (guint i = rows->list->len; i-- > 0;) {
        const QcCellRow *row = &g_array_index(rows->list, QcCellRow, i);
        if (row->tone == QC_TONE_BUSY)
            return row->key;
        if (row->tone >= QC_TONE_DOUBT)
            trouble = row;
    }
    return trouble ? trouble->key : NULL;
}

void qc_steps_show(QcTable *table, const QcModel *model, const GArray *progress,
                   const GArray *measurements)
{
    g_autoptr(QcCells) rows = qc_cells_new();

    for (guint i = 0; progress && i < progress->len; i++) {
        add_step(rows, &model->steps[i], &g_array_index(progress, QcStepProgress, i),
                 is_passed_over(progress, i));
        add_measurements(rows, model, measurements, model->steps[i].name, TRUE);
    }
    if (!progress)
        add_measurements(rows, model, measurements, NULL, TRUE);
    add_unlimited(rows, model, measurements);
    qc_table_set_rows(table, rows);
    qc_table_reveal(table, find_focus(rows));
}
