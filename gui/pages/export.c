#include "gui/pages/export.h"

#include "gui/shell/notice.h"
#include "sequences/base/error.h"
#include "station/reporting/reporting.h"

#include <errno.h>

static void on_exported(QcRequest *request)
{
    const char *path = qc_request_text(request, "path");
    g_autofree char *text = g_strdup_printf(_("Saved as %s"), path);

    qc_app_remember(request->app, "export_folder", qc_request_get(request, "export_folder"));
    qc_app_notify(request->app, QC_TONE_GOOD, text);
    qc_app_offer_file(request->app, path);
}

QcForm *qc_export_form_new(QcApp *app, const char *title, QcTask task)
{
    QcForm *form = qc_form_new(app, title, _("Export"), task);

    qc_form_set_lane(form, QC_LANE_REPORTS, _("Exporting…"));
    qc_form_set_then(form, on_exported, NULL, NULL);
    return form;
}

void qc_export_form_open(QcApp *app, QcForm *form)
{
    const char *last = qc_fields_get(app->preferences, "export_folder");
    const char *documents = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    g_autofree char *usual =
        g_build_filename(documents ? documents : g_get_home_dir(), "oledqc-reports", NULL);
    GtkWidget *languages = qc_form_add_choice(form, "report_language", _("Language"));
    GtkWidget *papers = qc_form_add_choice(form, "paper", _("Paper"));

    qc_choice_add(languages, qc_language_tag(QC_LANGUAGE_ENGLISH), "English");
    qc_choice_add(languages, qc_language_tag(QC_LANGUAGE_CHINESE), "中文");
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(languages), qc_language_tag(qc_gui_language()));
    qc_choice_add(papers, "a4", "A4");
    qc_choice_add(papers, "letter", "Letter");
    qc_form_add_path(form, "export_folder", _("Folder"), last ? last : usual,
                     GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER);
    qc_form_open(form);
}

static void on_progress(double share, gpointer data)
{
    QcRequest *request = data;

    qc_update_textf(request->update, "progress_text", _("Exporting… %.0f %%"), 100 * share);
    qc_request_flush(request);
}

static char *find_free_path(const char *folder, const char *kind, const char *subject,
                            const char *ending)
{
    for (int copy = 1;; copy++) {
        g_autofree char *numbered =
            copy == 1 ? g_strdup(kind) : g_strdup_printf("%s-%d", kind, copy);
        g_autofree char *name = qc_report_file_name(numbered, subject, ending);
        g_autofree char *path = g_canonicalize_filename(name, folder);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
}

const char *qc_export_prepare(QcRequest *request, const char *kind, const char *subject,
                              const char *ending, QcReportJob *job, GError **error)
{
    g_autofree char *folder = qc_request_path(request, "export_folder");

    *job = (QcReportJob){.progress = on_progress, .progress_data = request};
    if (!qc_language_parse(qc_request_text(request, "report_language"), &job->style.language,
                           error) ||
        !qc_paper_parse(qc_request_text(request, "paper"), &job->style.paper, error))
        return NULL;
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        qc_fail(error, QC_ERROR_STORAGE, _("cannot make the folder %s: %s"), folder,
                g_strerror(errno));
        return NULL;
    }
    g_autofree char *path = find_free_path(folder, kind, subject, ending);
    qc_fields_set(request->fields, "path", path);
    return qc_request_get(request, "path");
}
