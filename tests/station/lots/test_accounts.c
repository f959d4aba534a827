#include "db/accounts.h"
#include "station/lots/accounts.h"
#include "station/lots/amendments.h"
#include "station/lots/settings.h"
#include "station/lots/suppliers.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#include <sodium.h>

static const QcUser supervisor = {"supervisor-1", QC_ROLE_SUPERVISOR};
static const QcUser engineer = {"engineer-1", QC_ROLE_ENGINEER};
static const QcUser operator_1 = {"operator-1", QC_ROLE_OPERATOR};

/* Their PINs have the cheapest hash, which keeps these tests quick. */
static QcStation *station_with_accounts(void)
{
    QcStation *station = qc_test_station();
    char hash[crypto_pwhash_STRBYTES];

    g_assert_true(sodium_init() >= 0 &&
                  crypto_pwhash_str(hash, "739154", strlen("739154"), crypto_pwhash_OPSLIMIT_MIN,
                                    crypto_pwhash_MEMLIMIT_MIN) == 0);
    for (const QcUser *const *user =
             (const QcUser *const[]){&supervisor, &engineer, &operator_1, NULL};
         *user; user++) {
        QcAccountRecord account = {.name = (*user)->name, .role = qc_role_name((*user)->role)};

        g_assert_true(qc_db_put_account(qc_station_db(station), &account, hash, NULL));
    }
    return station;
}

QC_TEST(a_pin_is_hashed_and_a_wrong_one_is_on_the_trail)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(
        qc_account_add(station, NULL, supervisor.name, supervisor.role, "739154", &error));
    qc_assert_succeeds(
        qc_account_add(station, &supervisor, operator_1.name, operator_1.role, "739154", &error));
    g_assert_cmpint(qc_test_count_rows(station, "(SELECT DISTINCT pin_hash FROM accounts "
                                                "WHERE pin_hash LIKE '$argon2id$%')"),
                    ==, 2);
    qc_assert_fails(qc_station_sign_in(station, "operator-1", "739155", &error), QC_ERROR_REFUSED,
                    "not the PIN");
    qc_assert_fails(qc_station_sign_in(station, "739154", "", &error), QC_ERROR_REFUSED,
                    "no such account");
    g_assert_null(qc_station_user(station).name);
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'wrong_pin'"), ==, 1);
    qc_assert_succeeds(qc_station_sign_in(station, "OPERATOR-1", "739154", &error));
    g_assert_cmpstr(qc_station_user(station).name, ==, "operator-1");

    qc_assert_fails(qc_account_set_pin(station, NULL, "supervisor-1", "1111", &error),
                    QC_ERROR_REFUSED, "only a supervisor");
    qc_assert_fails(qc_account_set_pin(station, NULL, "operator-1", "111", &error), QC_ERROR_INPUT,
                    "at least 4");
    qc_assert_succeeds(qc_account_set_pin(station, NULL, "operator-1", "1111", &error));
    qc_assert_succeeds(qc_station_sign_in(station, "operator-1", "1111", &error));
}

static gint64 now_us;

static gint64 read_clock(void)
{
    return now_us;
}

/* One wrong PIN more locks it. */
static void lock_supervisor(QcStation *station)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_test_run_sql(qc_test_db_path(), "UPDATE accounts SET wrong_pins = 4"));
    qc_assert_fails(qc_station_sign_in(station, "supervisor-1", "0000", &error), QC_ERROR_REFUSED,
                    "wait 5 min");
}

QC_TEST(wrong_pins_lock_one_account_for_a_while)
{
    g_autoptr(QcStation) station = station_with_accounts();
    g_autoptr(GError) error = NULL;

    now_us = g_get_real_time();
    qc_db_set_clock(qc_station_db(station), read_clock);
    qc_assert_fails(qc_station_sign_in(station, "supervisor-1", "0000", &error), QC_ERROR_REFUSED,
                    "not the PIN");
    qc_assert_succeeds(qc_station_sign_in(station, "supervisor-1", "739154", &error));
    for (int i = 1; i <= QC_PIN_TRIES; i++)
        qc_assert_fails(qc_station_sign_in(station, "supervisor-1", "0000", &error),
                        QC_ERROR_REFUSED, i < QC_PIN_TRIES ? "not the PIN" : "wait 5 min");
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'locked'"), ==, 1);
    qc_assert_succeeds(qc_station_sign_in(station, "operator-1", "739154", &error));

    /* Tries during the lock do not prolong it. */
    now_us += QC_PIN_LOCK_MINUTES * G_TIME_SPAN_MINUTE - 1;
    for (int i = 0; i <= QC_PIN_TRIES; i++)
        qc_assert_fails(qc_station_sign_in(station, "supervisor-1", i ? "0000" : "739154", &error),
                        QC_ERROR_REFUSED, "wait 1 min");
    now_us++;
    qc_assert_succeeds(qc_station_sign_in(station, "supervisor-1", "739154", &error));

    lock_supervisor(station);
    now_us -= G_TIME_SPAN_DAY;
    qc_assert_succeeds(qc_station_sign_in(station, "supervisor-1", "739154", &error));
    lock_supervisor(station);
    qc_assert_succeeds(qc_account_set_pin(station, &supervisor, "supervisor-1", "1111", &error));
    qc_assert_succeeds(qc_station_sign_in(station, "supervisor-1", "1111", &error));
}

QC_TEST(each_deed_needs_its_role)
{
    g_autoptr(QcStation) station = station_with_accounts();
    const QcSupplierOrder order = {QC_TEST_SUPPLIER, QC_TEST_MODEL, .reason = "why"};
    g_autoptr(GError) error = NULL;

    qc_assert_fails(qc_lot_open(station, NULL, QC_TEST_LOT(.name = "L", .size = 5), &error),
                    QC_ERROR_REFUSED, "sign in");
    qc_station_set_user(station, &operator_1);
    qc_assert_fails(
        qc_lot_open(station, NULL, QC_TEST_LOT(.name = "L", .size = 5, .level = "I"), &error),
        QC_ERROR_REFUSED, "only an engineer");
    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 5));
    const char *run = qc_test_store(station, "L", "S1", QC_UNIT_MAJOR);

    qc_assert_fails(qc_run_withdraw_unit(station, &engineer, run, "why", &error), QC_ERROR_REFUSED,
                    "supervisor");
    qc_assert_fails(qc_run_set_aside(station, &engineer, run, "why", &error), QC_ERROR_REFUSED,
                    "only a supervisor");
    qc_assert_fails(qc_run_settle_review(station, &engineer,
                                         qc_test_store(station, "L", "S2", QC_UNIT_ERROR),
                                         QC_VERDICT_FAIL, 0, "why", &error),
                    QC_ERROR_REFUSED, "only a supervisor");
    qc_assert_fails(qc_lot_cancel(station, &engineer, "L", "why", &error), QC_ERROR_REFUSED,
                    "only a supervisor");
    qc_assert_fails(qc_supplier_approve_reduced(station, &engineer, &order, &error),
                    QC_ERROR_REFUSED, "only a supervisor");
    qc_assert_fails(qc_setting_set(station, NULL, QC_SETTING_FRAME_DAYS, "1", &error),
                    QC_ERROR_REFUSED, "only an engineer");
    qc_test_close_lot(station, "L");
    qc_assert_fails(qc_lot_dispose(station, NULL, "L", QC_DISPOSITION_SORT, NULL, &error),
                    QC_ERROR_REFUSED, "only an engineer");
    qc_assert_fails(
        qc_lot_dispose(station, &engineer, "L", QC_DISPOSITION_CONCESSION, "why", &error),
        QC_ERROR_REFUSED, "only a supervisor");
    qc_assert_succeeds(
        qc_lot_dispose(station, &supervisor, "L", QC_DISPOSITION_CONCESSION, "why", &error));
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'disposition' AND "
                                                "person = 'supervisor-1' AND role = 'supervisor'"),
                    ==, 1);
    g_assert_cmpstr(qc_station_user(station).name, ==, "operator-1");
}

QC_TEST(a_supervisor_always_remains_and_a_change_holds_at_once)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_assert_fails(qc_account_add(station, NULL, "operator-1", QC_ROLE_OPERATOR, "1234", &error),
                    QC_ERROR_REFUSED, "no supervisor");
    g_assert_false(qc_station_has_accounts(station));
    g_autoptr(QcStation) other = station_with_accounts();

    qc_station_set_user(station, &engineer);
    qc_assert_fails(qc_account_remove(other, &supervisor, "supervisor-1", &error), QC_ERROR_REFUSED,
                    "no supervisor");
    qc_assert_succeeds(
        qc_account_set_role(other, &supervisor, "engineer-1", QC_ROLE_OPERATOR, &error));
    g_assert_cmpint(qc_station_user(station).role, ==, QC_ROLE_OPERATOR);
    qc_assert_succeeds(qc_account_remove(other, &supervisor, "engineer-1", &error));
    g_assert_null(qc_station_user(station).name);
    qc_assert_succeeds(qc_account_remove(other, &supervisor, "operator-1", &error));
    qc_assert_succeeds(qc_account_remove(other, &supervisor, "supervisor-1", &error));
    g_assert_cmpint(qc_station_user(station).role, ==, QC_ROLE_SUPERVISOR);
}

static QcLotStatus *open_copy(QcStation *station, const QcUser *signer, const char *lot,
                              const char *model, const char *major_aql, GError **error)
{
    g_autofree char *text = g_strdup_printf(
        "include: TSO6432-16.yaml\nmodel: %s\nsampling: {major_aql: %s}\n", model, major_aql);
    QcLotRequest request = {lot, "A", qc_test_write("copy.yaml", text), .size = 200};

    return qc_lot_open(station, signer, &request, error);
}

QC_TEST(edited_sampling_terms_are_an_override)
{
    g_autoptr(QcStation) station = station_with_accounts();
    g_autoptr(GError) error = NULL;

    qc_lot_status_free(open_copy(station, &operator_1, "first", "OWN", "0.65", &error));
    g_assert_no_error(error);
    for (const char *const *model = (const char *const[]){QC_TEST_MODEL, "OWN", NULL}; *model;
         model++) {
        qc_assert_fails(open_copy(station, &operator_1, *model, *model, "6.5", &error),
                        QC_ERROR_REFUSED, "override");
        g_autoptr(QcLotStatus) status =
            open_copy(station, &engineer, *model, *model, "6.5", &error);

        g_assert_no_error(error);
        g_assert_cmpstr(status->lot->overrides, ==, "major AQL 6.5 instead of 0.65");
    }
    qc_lot_status_free(open_copy(station, &operator_1, "next", "OWN", "6.5", &error));
    g_assert_no_error(error);
}
