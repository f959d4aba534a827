#include "sequences/base/error.h"
#include "station/cli/session.h"
#include "station/lots/accounts.h"

#include <unistd.h>

#define NEW_PIN "OLEDQC_NEW_PIN"

/* Unseen typing is asked for twice, since a slip could lock out the only supervisor. */
static char *read_new_pin(GError **error)
{
    g_autofree char *pin = qc_cli_read_pin(NEW_PIN, "New PIN: ", error);

    if (!pin || g_getenv(NEW_PIN) || !isatty(STDIN_FILENO))
        return g_steal_pointer(&pin);
    g_autofree char *again = qc_cli_read_pin(NEW_PIN, "Again: ", error);

    if (again && !g_str_equal(pin, again))
        qc_fail(error, QC_ERROR_INPUT, "the two PINs differ, so nothing was changed");
    return g_strcmp0(pin, again) == 0 ? g_steal_pointer(&pin) : NULL;
}

static gboolean list(const QcCli *cli, QcStation *station, GError **error)
{
    g_autoptr(GArray) users = qc_station_list_accounts(station, error);

    if (users && users->len == 0)
        qc_cli_print(cli, "No accounts are set up, so anyone may do anything.");
    for (guint i = 0; users && i < users->len; i++) {
        const QcUser *user = &g_array_index(users, QcUser, i);
        g_autoptr(JsonObject) object = json_object_new();

        qc_cli_print(cli, "%-10s  %s", qc_role_name(user->role), user->name);
        json_object_set_string_member(object, "name", user->name);
        json_object_set_string_member(object, "role", qc_role_name(user->role));
        qc_cli_print_json(cli, object);
    }
    return users != NULL;
}

static QcStation *open_with_role(const QcCli *cli, QcRole *role, GError **error)
{
    return qc_role_parse(qc_cli_operand(cli, 1), role, error) ? qc_cli_open_station(cli, error)
                                                              : NULL;
}

static gboolean run_list(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station && list(cli, station, error);
}

static gboolean run_add(QcCli *cli, GError **error)
{
    QcRole role;
    g_autoptr(QcStation) station = open_with_role(cli, &role, error);
    g_autofree char *pin = station ? read_new_pin(error) : NULL;

    return pin && qc_account_add(station, NULL, qc_cli_operand(cli, 0), role, pin, error) &&
           list(cli, station, error);
}

static gboolean run_role(QcCli *cli, GError **error)
{
    QcRole role;
    g_autoptr(QcStation) station = open_with_role(cli, &role, error);

    return station && qc_account_set_role(station, NULL, qc_cli_operand(cli, 0), role, error) &&
           list(cli, station, error);
}

static gboolean run_pin(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autofree char *pin = station ? read_new_pin(error) : NULL;

    if (!pin || !qc_account_set_pin(station, NULL, qc_cli_operand(cli, 0), pin, error))
        return FALSE;
    qc_cli_print(cli, "The new PIN of %s is set.", qc_cli_operand(cli, 0));
    return TRUE;
}

static gboolean run_remove(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station && qc_account_remove(station, NULL, qc_cli_operand(cli, 0), error) &&
           list(cli, station, error);
}

static const QcOption options[] = {QC_OPTION_USER, {0}};

static const QcCommand account_list = {"account list",      NULL, 0,       0,
                                       "List the accounts", NULL, run_list};
QC_REGISTER_COMMAND(account_list)

static const QcCommand account_add = {"account add",
                                      "NAME operator|engineer|supervisor",
                                      2,
                                      2,
                                      "Add an account; its PIN is asked for, or is in " NEW_PIN,
                                      options,
                                      run_add};
QC_REGISTER_COMMAND(account_add)

static const QcCommand account_role = {
    "account role", "NAME operator|engineer|supervisor", 2, 2, "Change an account's role", options,
    run_role};
QC_REGISTER_COMMAND(account_role)

static const QcCommand account_pin = {
    "account pin", "NAME", 1, 1, "Set a new PIN, which is asked for or is in " NEW_PIN,
    options,       run_pin};
QC_REGISTER_COMMAND(account_pin)

static const QcCommand account_remove = {
    "account remove", "NAME", 1, 1, "Remove an account; what it signed stays", options, run_remove};
QC_REGISTER_COMMAND(account_remove)
