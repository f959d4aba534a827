#include "station/lots/accounts.h"

#include "db/accounts.h"
#include "sequences/base/error.h"
#include "station/lots/typed_text.h"

#include <sodium.h>

gboolean qc_station_has_accounts(QcStation *station)
{
    g_autoptr(GArray) accounts = qc_db_list_accounts(qc_station_db(station), NULL);

    return !accounts || accounts->len > 0;
}

GArray *qc_station_list_accounts(QcStation *station, GError **error)
{
    g_autoptr(GArray) accounts = qc_db_list_accounts(qc_station_db(station), error);
    g_autoptr(GArray) users = g_array_new(FALSE, FALSE, sizeof(QcUser));

    if (!accounts)
        return NULL;
    for (guint i = 0; i < accounts->len; i++) {
        const QcAccountRecord *account = &g_array_index(accounts, QcAccountRecord, i);
        QcUser user = {.name = account->name};

        if (!qc_role_parse(account->role, &user.role, error))
            return NULL;
        g_array_append_val(users, user);
    }
    return g_steal_pointer(&users);
}

/* Argon2id, with a salt of its own. */
static char *hash_pin(const char *pin, GError **error)
{
    char hash[crypto_pwhash_STRBYTES];

    if (!pin || g_utf8_strlen(pin, -1) < QC_PIN_MIN_LENGTH) {
        qc_fail(error, QC_ERROR_INPUT, "a PIN needs at least %d characters", QC_PIN_MIN_LENGTH);
        return NULL;
    }
    if (sodium_init() < 0 ||
        crypto_pwhash_str(hash, pin, strlen(pin), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                          crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0) {
        qc_fail(error, QC_ERROR_STORAGE, "there is too little memory to hash the PIN");
        return NULL;
    }
    return g_strdup(hash);
}

static gboolean pin_matches(const char *hash, const char *pin)
{
    return hash && pin && sodium_init() >= 0 &&
           crypto_pwhash_str_verify(hash, pin, strlen(pin)) == 0;
}

/* A lock that seems to lie ahead is over, or a clock that was set back would prolong it. */
static gboolean check_not_locked(const QcDb *db, const QcAccountRecord *account, GError **error)
{
    gint64 age_us = qc_db_now_us(db) - account->locked_at_us;
    gint64 minutes_left = QC_PIN_LOCK_MINUTES - age_us / G_TIME_SPAN_MINUTE;

    return account->locked_at_us == 0 || age_us < 0 || minutes_left <= 0 ||
           qc_fail(
               error, QC_ERROR_REFUSED,
               "%s is locked after %d wrong PINs: wait %d min, or have a supervisor set a new PIN",
               account->name, QC_PIN_TRIES, (int)minutes_left);
}

static gboolean count_wrong_pin(QcStation *station, QcAccountRecord *account, GError **error)
{
    QcDeed wrong = {"wrong_pin", .subject = account->name, .detail = "a wrong PIN was given"};
    QcDeed locked = {"locked", .subject = account->name,
                     .detail = "locked for " G_STRINGIFY(QC_PIN_LOCK_MINUTES) " min"};

    if (!qc_station_audit(station, NULL, &wrong, error))
        return FALSE;
    if (++account->wrong_pins < QC_PIN_TRIES)
        return TRUE;
    account->wrong_pins = 0;
    account->locked_at_us = qc_db_now_us(qc_station_db(station));
    return qc_station_audit(station, NULL, &locked, error);
}

/* Under the write lock, so that tries at once are all counted. A right PIN after a right one writes
 * nothing. */
static gboolean check_pin(QcStation *station, const char *name, const char *pin,
                          QcAccountRecord *account, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "wrong_pin", error);
    g_autofree char *hash = NULL;

    if (!transaction || !qc_db_find_account(db, name, account, &hash, error))
        return FALSE;
    /* An unknown name stays off the trail: it may be a PIN typed in the wrong field. */
    if (!account->name)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "there is no such account: `oledqc account list` shows them");
    if (!check_not_locked(db, account, error))
        return FALSE;
    gboolean right = pin_matches(hash, pin);

    if (right && account->wrong_pins == 0 && account->locked_at_us == 0)
        return TRUE;
    if (right)
        *account = (QcAccountRecord){.name = account->name, .role = account->role};
    if ((!right && !count_wrong_pin(station, account, error)) ||
        !qc_db_put_account(db, account, hash, error) || !qc_transaction_commit(transaction, error))
        return FALSE;
    return right || (check_not_locked(db, account, error) &&
                     qc_fail(error, QC_ERROR_REFUSED, "that is not the PIN of %s", account->name));
}

gboolean qc_station_authenticate(QcStation *station, const char *name, const char *pin,
                                 QcUser *user, GError **error)
{
    g_autofree char *typed = qc_typed_name(name, "user's name", error);
    QcAccountRecord account;

    if (!typed)
        return FALSE;
    if (!qc_station_has_accounts(station)) {
        *user = (QcUser){g_intern_string(typed), QC_ROLE_SUPERVISOR};
        return TRUE;
    }
    if (!check_pin(station, typed, pin, &account, error))
        return FALSE;
    user->name = account.name;
    return qc_role_parse(account.role, &user->role, error);
}

gboolean qc_station_sign_in(QcStation *station, const char *name, const char *pin, GError **error)
{
    QcUser user;

    if (!qc_station_authenticate(station, name, pin, &user, error))
        return FALSE;
    qc_station_set_user(station, &user);
    return TRUE;
}

static gboolean keeps_a_supervisor(QcStation *station, GError **error)
{
    g_autoptr(GArray) users = qc_station_list_accounts(station, error);

    if (!users)
        return FALSE;
    for (guint i = 0; i < users->len; i++) {
        if (g_array_index(users, QcUser, i).role == QC_ROLE_SUPERVISOR)
            return TRUE;
    }
    return users->len == 0 ||
           qc_fail(error, QC_ERROR_REFUSED,
                   "that would leave accounts with no supervisor to manage them: make a "
                   "supervisor's account first");
}

typedef struct {
    const char *name;
    gboolean is_new, removes;
    const char *role;     /* NULL to keep it */
    const char *pin_hash; /* NULL to keep it */
    const char *detail;
} Change;

static gboolean may_change(QcStation *station, const QcUser *signer, const Change *change,
                           const QcAccountRecord *account, GError **error)
{
    gboolean only_pin = !change->role && !change->removes;
    const char *signer_name = signer ? signer->name : qc_station_user(station).name;
    gboolean is_own = only_pin && account->name && g_strcmp0(signer_name, account->name) == 0;

    if (!qc_station_require(station, signer, is_own ? QC_ROLE_OPERATOR : QC_ROLE_SUPERVISOR,
                            "manage accounts", NULL, error))
        return FALSE;
    if (change->is_new && account->name)
        return qc_fail(error, QC_ERROR_REFUSED, "%s has an account already", account->name);
    if (!change->is_new && !account->name)
        return qc_fail(error, QC_ERROR_INPUT, "%s has no account: `oledqc account list` shows them",
                       change->name);
    return TRUE;
}

static gboolean apply(QcStation *station, const QcUser *signer, const Change *change,
                      GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "account", error);
    g_autofree char *old_hash = NULL;
    QcAccountRecord old;

    if (!transaction || !qc_db_find_account(db, change->name, &old, &old_hash, error) ||
        !may_change(station, signer, change, &old, error))
        return FALSE;
    /* A new PIN ends a lock. */
    QcAccountRecord account = change->pin_hash ? (QcAccountRecord){0} : old;

    account.name = old.name ? old.name : change->name;
    account.role = change->role ? change->role : old.role;
    QcDeed deed = {"account", .subject = account.name, .detail = change->detail};

    /* The trail comes first, while the signer's own account is as it was. */
    if (!qc_station_audit(station, signer, &deed, error))
        return FALSE;
    gboolean stored =
        change->removes ? qc_db_remove_account(db, account.name, error)
                        : qc_db_put_account(db, &account,
                                            change->pin_hash ? change->pin_hash : old_hash, error);

    return stored && keeps_a_supervisor(station, error) &&
           qc_transaction_commit(transaction, error);
}

gboolean qc_account_add(QcStation *station, const QcUser *signer, const char *name, QcRole role,
                        const char *pin, GError **error)
{
    g_autofree char *typed = qc_typed_name(name, "account's name", error);
    g_autofree char *hash = typed ? hash_pin(pin, error) : NULL;
    g_autofree char *detail = g_strdup_printf("added as %s", qc_role_name(role));
    Change change = {typed, .is_new = TRUE, .role = qc_role_name(role), .pin_hash = hash,
                     .detail = detail};

    return hash && apply(station, signer, &change, error);
}

gboolean qc_account_set_role(QcStation *station, const QcUser *signer, const char *name,
                             QcRole role, GError **error)
{
    g_autofree char *detail = g_strdup_printf("made %s", qc_role_name(role));

    return apply(station, signer, &(Change){name, .role = qc_role_name(role), .detail = detail},
                 error);
}

gboolean qc_account_set_pin(QcStation *station, const QcUser *signer, const char *name,
                            const char *pin, GError **error)
{
    g_autofree char *hash = hash_pin(pin, error);

    return hash &&
           apply(station, signer, &(Change){name, .pin_hash = hash, .detail = "new PIN"}, error);
}

gboolean qc_account_remove(QcStation *station, const QcUser *signer, const char *name,
                           GError **error)
{
    return apply(station, signer, &(Change){name, .removes = TRUE, .detail = "removed"}, error);
}
