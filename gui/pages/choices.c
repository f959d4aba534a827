#include "gui/pages/choices.h"

#include "db/lots.h"
#include "sequences/text/date.h"

gboolean qc_task_list_choices(QcRequest *request, GError **error)
{
    g_auto(GStrv) models = qc_model_list_names();
    g_auto(GStrv) suppliers = qc_db_list_suppliers(qc_request_db(request), error);

    if (!suppliers)
        return FALSE;
    g_autofree char *model_lines = g_strjoinv("\n", models);
    g_autofree char *supplier_lines = g_strjoinv("\n", suppliers);
    qc_fields_set(request->fields, "models", model_lines);
    qc_fields_set(request->fields, "suppliers", supplier_lines);
    return TRUE;
}

void qc_form_add_models(QcForm *form, const QcRequest *listing)
{
    GtkWidget *choice = qc_form_add_choice(form, "model", _("Model"));
    g_auto(GStrv) names = g_strsplit(qc_request_text(listing, "models"), "\n", -1);
    const char *in_use = qc_request_text(listing, "model");
    g_autofree char *file = g_path_get_basename(in_use);

    if (!g_strv_contains((const char *const *)names, in_use))
        qc_choice_add(choice, in_use, file);
    for (char **name = names; *name; name++)
        qc_choice_add(choice, *name, *name);
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(choice), in_use);
}

void qc_form_add_sheet(QcForm *form)
{
    static const char *const encodings[] = {"UTF-8", "GBK", "Windows-1252"};

    qc_form_add_path(form, "file", _("File"), NULL, GTK_FILE_CHOOSER_ACTION_OPEN);
    GtkWidget *dates = qc_form_add_choice(form, "dates", _("Dates"));
    GtkWidget *encoding = qc_form_add_choice(form, "encoding", _("Encoding"));
    qc_choice_add(dates, "", _("As the file shows"));
    qc_choice_add(dates, "dmy", _("Day first"));
    qc_choice_add(dates, "mdy", _("Month first"));
    qc_choice_add(encoding, "", _("As the file shows"));
    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++)
        qc_choice_add(encoding, encodings[i], encodings[i]);
}

QcSheetHints qc_request_sheet_hints(const QcRequest *request)
{
    QcSheetHints hints = {.encoding = qc_request_get(request, "encoding")};

    qc_date_order_parse(qc_request_text(request, "dates"), &hints.date_order, NULL);
    return hints;
}
