/* Attaching a chamber logger's file to a test, and taking it off again. */
#include "gui/pages/qualify/forms.h"

#include "gui/pages/choices.h"
#include "station/qualification/programme.h"

static gboolean attach(QcRequest *request, GError **error)
{
    g_autofree char *path = qc_request_path(request, "file");
    QcSheetHints hints = qc_request_sheet_hints(request);
    QcLogRequest log = {qc_request_text(request, "item"), path, &hints,
                        qc_request_get(request, "zone")};

    return qc_programme_attach(request->station, qc_request_text(request, "programme"), &log,
                               error) &&
           qc_request_say(request, _("The log is attached."));
}

static void on_attach(QcQualifyPage *page)
{
    QcForm *form = qc_qualify_form_new(page, _("Attach a chamber log"), "item_title", attach);

    qc_form_set_note(form, _("Give the logger's time zone, such as UTC or +08:00, if it is neither "
                             "this computer's nor in the file."));
    qc_form_add_sheet(form);
    qc_form_add_text(form, "zone", _("Time zone"), NULL);
    qc_form_open(form);
}

static gboolean detach(QcRequest *request, GError **error)
{
    QcLogRequest log = {.item = qc_request_text(request, "item"),
                        .path = qc_request_text(request, "file")};

    return qc_programme_detach(request->station, request->signer,
                               qc_request_text(request, "programme"), &log,
                               qc_request_get(request, "reason"), error);
}

static void on_detach(QcQualifyPage *page)
{
    QcForm *form = qc_qualify_form_new(page, _("Take a log off"), "item_title", detach);
    GtkWidget *files = qc_form_add_choice(form, "file", _("File"));
    g_auto(GStrv) names = g_strsplit(qc_fields_text(page->chosen, "logs"), "\n", -1);

    for (char **name = names; *name; name++)
        qc_choice_add(files, *name, *name);
    qc_form_set_note(form, _("It stays on record, and no longer counts."));
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_ENGINEER);
    qc_form_open(form);
}

void qc_qualify_connect_logs(QcQualifyPage *page)
{
    qc_layout_on(page->base.layout, "attach", "clicked", on_attach, page);
    qc_layout_on(page->base.layout, "detach", "clicked", on_detach, page);
}
