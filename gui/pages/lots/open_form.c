#include "gui/pages/lots/forms.h"

#include "gui/base/words.h"
#include "gui/pages/choices.h"
#include "gui/pages/lots/summary.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/sign_in.h"
#include "gui/shell/window.h"
#include "sequences/text/number.h"
#include "station/lots/lots.h"

void qc_lot_resume(QcApp *app, const char *lot)
{
    if (!qc_app_check_bench_is_free(app))
        return;
    qc_app_remember(app, "lot", lot);
    qc_window_show_page(app, QC_PAGE_TEST);
}

static gboolean read_count(const QcRequest *request, const char *name, const char *label,
                           int *count, GError **error)
{
    gint64 value = 0;

    if (qc_request_get(request, name) &&
        !qc_count_parse(qc_request_text(request, name), 1, QC_MAX_LOT_SIZE, &value, error)) {
        g_prefix_error(error, "%s: ", label);
        return FALSE;
    }
    *count = (int)value;
    return TRUE;
}

static gboolean read_form(const QcRequest *request, QcLotRequest *lot, GError **error)
{
    *lot = (QcLotRequest){
        .name = qc_request_get(request, "name"),
        .supplier = qc_request_get(request, "supplier"),
        .model = qc_request_get(request, "model"),
        .order_number = qc_request_get(request, "order"),
        .date_code = qc_request_get(request, "date_code"),
        .shipped = qc_request_get(request, "shipped"),
        .resubmits = qc_request_get(request, "resubmits"),
        .simulated = qc_request_is_simulated(request),
        .scheme = qc_request_get(request, "scheme"),
        .standard = qc_request_get(request, "standard"),
        .level = qc_request_get(request, "level"),
        .major_aql = qc_request_get(request, "major_aql"),
        .minor_aql = qc_request_get(request, "minor_aql"),
        .reason = qc_request_get(request, "reason"),
    };
    return read_count(request, "size", _("Lot size"), &lot->size, error) &&
           read_count(request, "tray", _("Units a tray"), &lot->packing.units_per_tray, error) &&
           read_count(request, "carton", _("Trays a carton"), &lot->packing.trays_per_carton,
                      error);
}

static gboolean preview(QcRequest *request, GError **error)
{
    QcLotRequest lot;

    if (!read_form(request, &lot, error))
        return FALSE;
    if (!lot.supplier || !lot.size) {
        qc_cells_add_fact(qc_update_rows(request->update, "preview"), _("Plan"),
                          _("It shows here once the supplier and the lot size are in."));
        return TRUE;
    }
    g_autoptr(QcLotStatus) status = qc_lot_preview(request->station, &lot, error);
    if (status)
        qc_lot_add_plan(qc_update_rows(request->update, "preview"), status);
    return status != NULL;
}

static gboolean open_lot(QcRequest *request, GError **error)
{
    QcLotRequest lot;

    if (!read_form(request, &lot, error))
        return FALSE;
    g_autoptr(QcLotStatus) status = qc_lot_open(request->station, request->signer, &lot, error);
    if (status)
        qc_fields_set(request->fields, "name", status->lot->name);
    return status != NULL;
}

static void on_opened(QcRequest *request)
{
    if (!request->app->stop)
        qc_app_remember(request->app, "model", qc_request_get(request, "model"));
    qc_lot_resume(request->app, qc_request_get(request, "name"));
}

static void add_overrides(QcForm *form)
{
    GtkWidget *standards = qc_form_add_choice(form, "standard", _("Standard"));
    GtkWidget *levels = qc_form_add_choice(form, "level", _("Level"));

    qc_choice_add(standards, "", _("As in the model"));
    for (QcStandard each = 0; each < QC_N_STANDARDS; each++)
        qc_choice_add(standards, qc_standard_name(each), qc_standard_title(each));
    qc_choice_add(levels, "", _("As in the model"));
    for (QcLevel each = 0; each < QC_N_LEVELS; each++)
        qc_choice_add(levels, qc_level_name(each), qc_level_name(each));
    qc_form_add_text(form, "major_aql", _("Major AQL"), NULL);
    qc_form_add_text(form, "minor_aql", _("Minor AQL"), NULL);
    qc_field_take_scans(qc_form_add_text(form, "resubmits", _("Resubmits lot"), NULL));
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_ENGINEER);
}

static void show_form(QcRequest *request)
{
    QcForm *form = qc_form_new(request->app, _("Open a lot"), _("Open the lot"), open_lot);

    qc_form_set_wide(form);
    qc_field_take_scans(qc_form_add_text(form, "name", _("Lot number"), NULL));
    GtkWidget *supplier = qc_form_add_text(form, "supplier", _("Supplier"), NULL);
    qc_field_take_scans(supplier);
    qc_field_suggest(supplier, qc_request_get(request, "suppliers"));
    qc_field_take_scans(qc_form_add_text(form, "size", _("Lot size"), NULL));
    qc_form_add_models(form, request);
    qc_field_take_scans(qc_form_add_text(form, "order", _("Order number"), NULL));
    qc_field_take_scans(qc_form_add_text(form, "date_code", _("Date code"), NULL));
    gtk_entry_set_placeholder_text(
        GTK_ENTRY(qc_form_add_text(form, "shipped", _("Ship date"), NULL)), _("YYYY-MM-DD"));
    GtkWidget *schemes = qc_form_add_choice(form, "scheme", _("Sampling"));
    for (QcScheme each = 0; each < QC_N_SCHEMES; each++)
        qc_choice_add(schemes, each == QC_SCHEME_SINGLE ? "" : qc_scheme_name(each),
                      qc_say(qc_scheme_name(each)));
    qc_form_add_text(form, "tray", _("Units a tray"), NULL);
    qc_form_add_text(form, "carton", _("Trays a carton"), NULL);
    qc_form_begin_extras(form);
    add_overrides(form);
    qc_form_set_preview(form, preview);
    qc_form_set_then(form, on_opened, NULL, NULL);
    qc_form_open(form);
}

void qc_lot_form_open(QcApp *app)
{
    if (!qc_sign_in_check(app))
        return;
    QcRequest *request = qc_request_new(app, NULL, qc_task_list_choices);
    request->then = show_form;
    qc_request_send(request, QC_LANE_RECORDS);
}
