#include "gui/pages/accounts.h"

#include "gui/base/words.h"
#include "gui/shell/form.h"
#include "gui/widgets/table.h"
#include "sequences/base/error.h"
#include "station/lots/accounts.h"

gboolean qc_accounts_list(QcRequest *request, GError **error)
{
    g_autoptr(GArray) users = qc_station_list_accounts(request->station, error);
    QcCells *rows = qc_update_rows(request->update, "accounts");

    for (guint i = 0; users && i < users->len; i++) {
        const QcUser *user = &g_array_index(users, QcUser, i);
        qc_cells_start_row(rows, user->name, QC_TONE_PLAIN);
        qc_cells_add(rows, user->name);
        qc_cells_add(rows, qc_say(qc_role_name(user->role)));
    }
    qc_update_show(request->update, "account_actions", users && users->len > 0);
    return users != NULL;
}

static void add_roles(QcForm *form, QcRole chosen)
{
    GtkWidget *roles = qc_form_add_choice(form, "role", _("Role"));

    for (QcRole role = QC_ROLE_OPERATOR; role <= QC_ROLE_SUPERVISOR; role++)
        qc_choice_add(roles, qc_role_name(role), qc_say(qc_role_name(role)));
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(roles), qc_role_name(chosen));
}

static void add_pins(QcForm *form)
{
    qc_form_add_secret(form, "pin", _("New PIN"));
    qc_form_add_secret(form, "pin_again", _("New PIN again"));
}

static gboolean check_pins(const QcRequest *request, GError **error)
{
    return g_str_equal(qc_request_text(request, "pin"), qc_request_text(request, "pin_again")) ||
           qc_fail(error, QC_ERROR_INPUT, _("the two PINs differ"));
}

static gboolean add_account(QcRequest *request, GError **error)
{
    QcRole role;

    return check_pins(request, error) &&
           qc_role_parse(qc_request_text(request, "role"), &role, error) &&
           qc_account_add(request->station, request->signer, qc_request_text(request, "name"), role,
                          qc_request_text(request, "pin"), error);
}

/* A name that was typed while there were no accounts proves nothing once there are. */
static void on_added(QcRequest *request)
{
    if (!request->app->has_accounts)
        request->app->user = (QcUser){0};
}

static void on_add(QcApp *app)
{
    QcForm *form = qc_form_new(app, _("Add a person"), _("Record"), add_account);

    qc_field_take_scans(qc_form_add_text(form, "name", _("Name"), NULL));
    add_roles(form, app->has_accounts ? QC_ROLE_OPERATOR : QC_ROLE_SUPERVISOR);
    add_pins(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_set_then(form, on_added, NULL, NULL);
    qc_form_open(form);
}

static const char *find_chosen(const QcPage *page)
{
    return qc_table_chosen(QC_TABLE(qc_layout_get(page->layout, "accounts")));
}

static QcForm *make_form(QcPage *page, const char *title, const char *submit, QcTask task)
{
    QcForm *form = qc_form_new(page->app, title, submit, task);

    qc_form_set(form, "name", find_chosen(page));
    qc_form_set_note(form, find_chosen(page));
    return form;
}

static gboolean set_pin(QcRequest *request, GError **error)
{
    return check_pins(request, error) &&
           qc_account_set_pin(request->station, request->signer, qc_request_text(request, "name"),
                              qc_request_text(request, "pin"), error) &&
           qc_request_say(request, _("The PIN is changed."));
}

static void on_pin(QcPage *page)
{
    QcForm *form = make_form(page, _("Change the PIN"), _("Change"), set_pin);

    add_pins(form);
    if (g_strcmp0(find_chosen(page), page->app->user.name) != 0)
        qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static gboolean set_role(QcRequest *request, GError **error)
{
    QcRole role;

    return qc_role_parse(qc_request_text(request, "role"), &role, error) &&
           qc_account_set_role(request->station, request->signer, qc_request_text(request, "name"),
                               role, error);
}

static void on_role(QcPage *page)
{
    QcForm *form = make_form(page, _("Change the role"), _("Change"), set_role);

    add_roles(form, QC_ROLE_OPERATOR);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static gboolean remove_account(QcRequest *request, GError **error)
{
    return qc_account_remove(request->station, request->signer, qc_request_text(request, "name"),
                             error);
}

static void on_remove(QcPage *page)
{
    QcForm *form = make_form(page, _("Remove this account"), _("Remove"), remove_account);

    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

void qc_accounts_connect(QcPage *page)
{
    qc_layout_on(page->layout, "add", "clicked", on_add, page->app);
    qc_layout_on(page->layout, "pin", "clicked", on_pin, page);
    qc_layout_on(page->layout, "role", "clicked", on_role, page);
    qc_layout_on(page->layout, "remove", "clicked", on_remove, page);
}
