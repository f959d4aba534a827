#include "gui/pages/lots/forms.h"

#include "gui/base/words.h"
#include "gui/pages/choices.h"
#include "gui/pages/export.h"
#include "gui/pages/lots/summary.h"
#include "gui/pages/pages.h"
#include "gui/shell/sign_in.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "station/lots/import.h"
#include "station/lots/lots.h"
#include "station/reporting/reporting.h"

static const char *lot_of(const QcRequest *request)
{
    return qc_request_text(request, "lot");
}

/* `title` has a %s for the lot's name. */
static QcForm *make_form(QcApp *app, const char *lot, const char *title, const char *submit,
                         QcTask task)
{
    g_autofree char *heading = g_strdup_printf(title, lot);
    QcForm *form = qc_form_new(app, heading, submit, task);

    qc_form_set(form, "lot", lot);
    return form;
}

static gboolean preview_decision(QcRequest *request, GError **error)
{
    g_autoptr(QcLotStatus) status = qc_lot_status(request->station, lot_of(request), error);

    if (!status)
        return FALSE;
    QcCells *facts = qc_update_rows(request->update, "preview");
    qc_cells_start_row(facts, NULL, qc_tone_of_decision(status->decision));
    qc_cells_add(facts, _("Decision"));
    qc_cells_take(facts, qc_lot_say_next(status));
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        qc_cells_take_fact(facts, qc_say(qc_class_name(each)),
                           qc_lot_say_count(&status->classes[each]));
    qc_lot_add_total(facts, status);
    return TRUE;
}

static gboolean sign_off(QcRequest *request, GError **error)
{
    g_autoptr(QcLotStatus) status = qc_lot_close(request->station, request->signer, lot_of(request),
                                                 qc_request_get(request, "note"), error);

    if (!status)
        return FALSE;
    if (!status->outcome)
        return qc_fail(error, QC_ERROR_REFUSED, _("the lot has no decision yet"));
    return qc_request_say(request, _("Lot %s is signed off: %s."), lot_of(request),
                          qc_lot_say_state(status));
}

static void on_closed(QcRequest *request)
{
    if (qc_names_equal(lot_of(request), qc_fields_text(request->app->preferences, "lot")))
        qc_app_remember(request->app, "lot", NULL);
    qc_lots_show_lot(request->app, lot_of(request));
}

void qc_lot_form_sign_off(QcApp *app, const char *lot)
{
    if (!qc_sign_in_check(app))
        return;
    QcForm *form = make_form(app, lot, _("Sign off lot %s"), _("Sign off"), sign_off);
    qc_form_set_note(form, _("A lot that is signed off does not change any more."));
    qc_form_add_text(form, "note", _("Note"), NULL);
    qc_form_set_preview(form, preview_decision);
    qc_form_set_then(form, on_closed, NULL, NULL);
    qc_form_open(form);
}

static gboolean cancel(QcRequest *request, GError **error)
{
    return qc_lot_cancel(request->station, request->signer, lot_of(request),
                         qc_request_get(request, "reason"), error);
}

void qc_lot_form_cancel(QcApp *app, const char *lot)
{
    QcForm *form = make_form(app, lot, _("Cancel lot %s"), _("Cancel the lot"), cancel);

    qc_form_set_note(form, _("It is closed with no decision, and stays on record."));
    qc_form_set_then(form, on_closed, NULL, NULL);
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static gboolean dispose(QcRequest *request, GError **error)
{
    QcDisposition disposition;

    return qc_disposition_parse(qc_request_text(request, "disposition"), &disposition, error) &&
           qc_lot_dispose(request->station, request->signer, lot_of(request), disposition,
                          qc_request_get(request, "reason"), error);
}

void qc_lot_form_dispose(QcApp *app, const char *lot)
{
    QcForm *form = make_form(app, lot, _("What happens to lot %s?"), _("Record"), dispose);
    GtkWidget *choice = qc_form_add_choice(form, "disposition", _("Disposition"));

    for (QcDisposition each = 0; each < QC_N_DISPOSITIONS; each++)
        qc_choice_add(choice, qc_disposition_name(each), qc_say(qc_disposition_name(each)));
    qc_form_set_note(form,
                     _("A concession, or a change of mind, needs a supervisor and a reason."));
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static gboolean correct(QcRequest *request, GError **error)
{
    return qc_lot_correct(request->station, request->signer, lot_of(request),
                          qc_request_text(request, "field"), qc_request_text(request, "value"),
                          qc_request_get(request, "reason"), error);
}

void qc_lot_form_correct(QcApp *app, const char *lot)
{
    static const char *const fields[] = {"order", "date_code", "shipped", "note"};
    QcForm *form = make_form(app, lot, _("Correct lot %s"), _("Record"), correct);
    GtkWidget *choice = qc_form_add_choice(form, "field", _("What"));

    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        qc_choice_add(choice, fields[i], qc_say(fields[i]));
    qc_field_take_scans(qc_form_add_text(form, "value", _("Should be"), NULL));
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static gboolean import_results(QcRequest *request, GError **error)
{
    g_autofree char *path = qc_request_path(request, "file");
    QcSheetHints hints = qc_request_sheet_hints(request);
    guint added = 0;
    guint known = 0;

    if (!qc_lot_import_results(request->station, lot_of(request), path, &hints, &added, &known,
                               error))
        return FALSE;
    g_autofree char *warning = qc_lot_warn_of_shared_serials(request->station, lot_of(request));
    if (warning)
        qc_fields_set(request->fields, "caution", warning);
    return qc_request_say(request, _("Results added: %u. Stored already: %u."), added, known);
}

void qc_lot_form_import(QcApp *app, const char *lot)
{
    if (!qc_sign_in_check(app))
        return;
    QcForm *form =
        make_form(app, lot, _("Import results into lot %s"), _("Import"), import_results);
    qc_form_set_note(form, _("A CSV file with the columns serial, major and minor."));
    qc_form_add_sheet(form);
    qc_form_open(form);
}

static gboolean open_list(QcRequest *request, GError **error)
{
    g_autofree char *path = qc_request_path(request, "file");
    QcSheetHints hints = qc_request_sheet_hints(request);
    gboolean simulated = qc_request_is_simulated(request);
    guint added = 0;
    g_autoptr(GPtrArray) lots =
        qc_lot_open_list(request->station, path, &hints, simulated, &added, error);

    return lots && qc_request_say(request, _("Lots opened: %u."), added);
}

void qc_lot_form_open_list(QcApp *app)
{
    if (!qc_sign_in_check(app))
        return;
    QcForm *form = qc_form_new(app, _("Open lots from a receiving list"), _("Import"), open_list);
    qc_form_set_note(form, _("A CSV file with the columns lot, supplier, model and size."));
    qc_form_add_sheet(form);
    qc_form_open(form);
}

static gboolean export_lot(QcRequest *request, GError **error)
{
    const char *what = qc_request_text(request, "format");
    gboolean claim = g_str_equal(what, "claim");
    gboolean semicolons = g_str_equal(what, "semicolons");
    QcReportFormat format = QC_REPORT_CSV;
    QcReportJob job;

    if (!claim && !semicolons && !qc_report_format_parse(what, &format, error))
        return FALSE;
    const char *path =
        qc_export_prepare(request, claim ? "claim" : "lot", lot_of(request),
                          claim ? "zip" : qc_report_format_name(format), &job, error);
    if (!path)
        return FALSE;
    job.decimal_comma = semicolons;
    return claim ? qc_report_claim(request->station, lot_of(request), path, &job, NULL, error)
                 : qc_report_lot(request->station, lot_of(request), format, path, &job, error);
}

void qc_lot_form_export(QcApp *app, const char *lot)
{
    g_autofree char *title = g_strdup_printf(_("Export lot %s"), lot);
    QcForm *form = qc_export_form_new(app, title, export_lot);
    GtkWidget *formats = qc_form_add_choice(form, "format", _("Format"));

    qc_form_set(form, "lot", lot);
    qc_choice_add(formats, "pdf", _("Lot report (PDF)"));
    qc_choice_add(formats, "claim", _("Claim pack for a rejected lot (ZIP)"));
    qc_choice_add(formats, "xlsx", _("Excel workbook (XLSX)"));
    qc_choice_add(formats, "csv", "CSV");
    qc_choice_add(formats, "semicolons", _("CSV with semicolons and decimal commas"));
    qc_choice_add(formats, "json", "JSON");
    qc_choice_add(formats, "openhtf", _("OpenHTF test records"));
    qc_export_form_open(app, form);
}
