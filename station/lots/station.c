#include "station/lots/station.h"

#include "db/accounts.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/base/paths.h"
#include "station/lots/settings.h"

struct QcStation {
    QcDb *db;
    const char *signed_in; /* interned; NULL for nobody */
};

static const char *const role_names[] = {"operator", "engineer", "supervisor", NULL};

QcStation *qc_station_open(const char *db_path, GError **error)
{
    g_autofree char *default_path = qc_path_data("oledqc.db");
    QcDb *db = qc_db_open(db_path ? db_path : default_path, error);

    if (!db)
        return NULL;
    QcStation *station = g_new0(QcStation, 1);

    station->db = db;
    return station;
}

QcStation *qc_station_fork(const QcStation *station, GError **error)
{
    QcStation *fork = qc_station_open(qc_db_path(station->db), error);

    if (fork)
        fork->signed_in = station->signed_in;
    return fork;
}

void qc_station_close(QcStation *station)
{
    if (!station)
        return;
    qc_db_close(station->db);
    g_free(station);
}

QcDb *qc_station_db(const QcStation *station)
{
    return station->db;
}

const char *qc_station_name(QcStation *station)
{
    const char *name = qc_setting_get(station, QC_SETTING_STATION_NAME, NULL);

    return name ? name : g_intern_string(g_get_host_name());
}

const char *qc_role_name(QcRole role)
{
    return role_names[role];
}

gboolean qc_role_parse(const char *text, QcRole *role, GError **error)
{
    int index = qc_names_find(role_names, "role", text, error);

    if (index >= 0)
        *role = (QcRole)index;
    return index >= 0;
}

/* The role is read each time, so that a change of an account holds at once, in every process. */
static gboolean identify(QcStation *station, const QcUser *signer, QcUser *user,
                         gboolean *has_accounts, GError **error)
{
    const char *name = signer ? signer->name : station->signed_in;
    g_autoptr(GArray) accounts = qc_db_list_accounts(station->db, error);
    QcAccountRecord account;

    *user = (QcUser){NULL, QC_ROLE_OPERATOR};
    if (!accounts)
        return FALSE;
    *has_accounts = accounts->len > 0;
    if (!*has_accounts) {
        *user = (QcUser){g_intern_string(name ? name : g_get_user_name()), QC_ROLE_SUPERVISOR};
        return TRUE;
    }
    if (!qc_db_find_account(station->db, name, &account, NULL, error))
        return FALSE;
    user->name = account.name;
    return !account.name || qc_role_parse(account.role, &user->role, error);
}

QcUser qc_station_user(QcStation *station)
{
    QcUser user;
    gboolean has_accounts = FALSE;

    identify(station, NULL, &user, &has_accounts, NULL);
    return user;
}

void qc_station_set_user(QcStation *station, const QcUser *user)
{
    station->signed_in = user ? g_intern_string(user->name) : NULL;
}

gboolean qc_station_require(QcStation *station, const QcUser *signer, QcRole role, const char *deed,
                            const char **name, GError **error)
{
    static const char *const holders[] = {"an operator", "an engineer", "a supervisor"};
    QcUser user;
    gboolean has_accounts = FALSE;

    if (!identify(station, signer, &user, &has_accounts, error))
        return FALSE;
    if (!user.name)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "this station has accounts: sign in (--user NAME) to %s", deed);
    if (user.role < role)
        return qc_fail(error, QC_ERROR_REFUSED, "only %s%s may %s, and %s is %s", holders[role],
                       role == QC_ROLE_SUPERVISOR ? "" : " or a supervisor", deed, user.name,
                       holders[user.role]);
    if (name)
        *name = user.name;
    return TRUE;
}

gboolean qc_station_audit(QcStation *station, const QcUser *signer, const QcDeed *deed,
                          GError **error)
{
    QcUser user;
    gboolean has_accounts = FALSE;

    return identify(station, signer, &user, &has_accounts, error) &&
           qc_db_add_audit(station->db, user.name ? user.name : g_get_user_name(),
                           has_accounts && user.name ? qc_role_name(user.role) : NULL, deed, error);
}
