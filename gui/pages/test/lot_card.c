/* Where the lot stands, beside the verdict; with no lot, the choice of model. */
#include "gui/pages/test/state.h"

#include "gui/base/words.h"
#include "gui/pages/lots/forms.h"
#include "gui/pages/lots/summary.h"
#include "gui/pages/pages.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/notice.h"
#include "gui/shell/window.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"

static void show_class(QcUpdate *update, const QcTally *tally, QcClass defect_class)
{
    static const char *const ids[QC_N_CLASSES][3] = {{"major", "major_count", "major_plan"},
                                                     {"minor", "minor_count", "minor_plan"}};

    qc_update_tone(update, ids[defect_class][0],
                   tally->decision == QC_DECISION_REJECT   ? QC_TONE_BAD
                   : tally->decision == QC_DECISION_ACCEPT ? QC_TONE_GOOD
                   : tally->nonconforming > 0              ? QC_TONE_DOUBT
                                                           : QC_TONE_PLAIN);
    qc_update_textf(update, ids[defect_class][1], "%d", tally->nonconforming);
    qc_update_textf(update, ids[defect_class][2], "Ac %d · Re %d · n %d", tally->ac, tally->re,
                    tally->n);
}

static void show_lot(QcUpdate *update, const QcLotStatus *status)
{
    g_autofree char *advice = qc_lot_say_next(status);
    g_autofree char *done = qc_lot_say_done(status);

    qc_update_textf(update, "lot_name", _("Lot %s"), status->lot->name);
    qc_update_textf(update, "lot_source", "%s · %s", status->lot->model, status->lot->supplier);
    qc_update_text(update, "lot_done", done);
    qc_update_share(update, "lot_progress", (double)status->units / MAX(1, status->needed));
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        show_class(update, &status->classes[each].tally, each);
    qc_update_text(update, "lot_next", advice);
    qc_update_tone(update, "lot_next",
                   status->decision == QC_DECISION_PENDING ? QC_TONE_PLAIN
                                                           : qc_tone_of_decision(status->decision));
    qc_update_show(update, "lot_sign_off", status->decision != QC_DECISION_PENDING);
}

static gboolean read_lot(QcRequest *request, GError **error)
{
    const char *name = qc_request_get(request, "lot");
    g_autoptr(GError) trouble = NULL;
    g_autoptr(QcLotStatus) status = name ? qc_lot_status(request->station, name, &trouble) : NULL;
    g_autoptr(QcModel) model = qc_model_load(qc_request_text(request, "model"), NULL);

    if (trouble && trouble->code != QC_ERROR_INPUT) {
        g_propagate_error(error, g_steal_pointer(&trouble));
        return FALSE;
    }
    gboolean open = status && !status->lot->closed;
    qc_update_show(request->update, "in_lot", open);
    qc_update_show(request->update, "no_lot", !open);
    qc_update_text(request->update, "model",
                   model ? model->name : qc_request_text(request, "model"));
    qc_fields_set(request->fields, "open", open ? "yes" : NULL);
    if (open)
        show_lot(request->update, status);
    /* The lot's model it is, though a file that was named for it stays in use. */
    if (open && !(model && qc_names_equal(model->name, status->lot->model)))
        qc_fields_set(request->fields, "lot_model", status->lot->model);
    return TRUE;
}

static void on_lot_read(QcRequest *request)
{
    QcApp *app = request->app;

    if (g_strcmp0(qc_request_get(request, "lot"), qc_fields_get(app->preferences, "lot")) != 0)
        return;
    if (!qc_request_get(request, "open"))
        qc_app_remember(app, "lot", NULL);
    if (qc_request_get(request, "lot_model"))
        qc_app_remember(app, "model", qc_request_get(request, "lot_model"));
}

void qc_lot_card_refresh(QcTestPage *page)
{
    QcRequest *request = qc_request_new(page->base.app, page->card, read_lot);

    request->then = on_lot_read;
    qc_request_send(request, QC_LANE_RECORDS);
}

static void on_sign_off(QcApp *app)
{
    qc_lot_form_sign_off(app, qc_fields_get(app->preferences, "lot"));
}

static void on_leave(QcApp *app)
{
    if (!qc_app_check_bench_is_free(app))
        return;
    qc_app_remember(app, "lot", NULL);
    qc_app_notify(app, QC_TONE_GOOD, _("The lot stays open. Resume it from the lots."));
    qc_window_refresh(app);
}

static void on_model(QcApp *app)
{
    qc_window_show_page(app, QC_PAGE_MODELS);
}

void qc_lot_card_init(QcTestPage *page)
{
    QcApp *app = page->base.app;

    page->card = qc_layout_embed(page->unit.layout, "side_box", "lot_card");
    qc_layout_on(page->card, "lot_open", "clicked", qc_lot_form_open, app);
    qc_layout_on(page->card, "lot_sign_off", "clicked", on_sign_off, app);
    qc_layout_on(page->card, "lot_leave", "clicked", on_leave, app);
    qc_layout_on(page->card, "model", "clicked", on_model, app);
}
