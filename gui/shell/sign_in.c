#include "gui/shell/sign_in.h"

#include "gui/shell/form.h"
#include "station/lots/accounts.h"

static gboolean sign_in(QcRequest *request, GError **error)
{
    const char *name = qc_request_get(request, "name");

    request->user = (QcUser){0};
    return !name || qc_station_authenticate(request->station, name, qc_request_text(request, "pin"),
                                            &request->user, error);
}

static void on_signed_in(QcRequest *request)
{
    request->app->user = request->user;
}

void qc_sign_in_open(QcApp *app)
{
    QcForm *form = qc_form_new(app, _("Who is working?"), _("Sign in"), sign_in);

    qc_form_set_note(form, app->has_accounts
                               ? _("Your name goes on every record. Leave it empty to sign out.")
                               : _("Your name goes on every record. This station has no accounts, "
                                   "so it needs no PIN."));
    qc_field_take_scans(qc_form_add_text(form, "name", _("Name"), NULL));
    if (app->has_accounts)
        qc_form_add_secret(form, "pin", _("PIN"));
    qc_form_set_then(form, on_signed_in, NULL, NULL);
    qc_form_open(form);
}

gboolean qc_sign_in_check(QcApp *app)
{
    if (!app->has_accounts || app->user.name)
        return TRUE;
    qc_sign_in_open(app);
    return FALSE;
}
