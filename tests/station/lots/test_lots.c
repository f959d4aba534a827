#include "station/lots/amendments.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

static QcStation *station_with_closed_lots(void)
{
    QcStation *station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "good", .size = 5, .order_number = "PO-1"));
    qc_test_fill_lot(station, "good", "", 5);
    g_assert_cmpint(qc_test_close_lot(station, "good"), ==, QC_DECISION_ACCEPT);
    qc_test_open_lot(station, QC_TEST_LOT(.name = "bad", .size = 5));
    qc_test_fill_lot(station, "bad", "rM", 0);
    g_assert_cmpint(qc_test_close_lot(station, "bad"), ==, QC_DECISION_REJECT);
    return station;
}

QC_TEST(keeps_its_particulars_as_typed)
{
    g_autoptr(QcStation) station = qc_test_station();
    const char *supplier = "=1+1 <b>&\"信利\"'; DROP TABLE lots; --";

    qc_test_open_lot(station, &(QcLotRequest){" 2026/03 ", supplier, "tso6432-16", 1000, "PO 7",
                                              "0612", "25 March 2026", .packing = {50, 4}});
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "2026/03");
    const QcLot *lot = status->lot;

    g_assert_cmpstr(lot->supplier, ==, supplier);
    g_assert_cmpstr(lot->model, ==, "TSO6432-16");
    g_assert_cmpstr(lot->order_number, ==, "PO 7");
    g_assert_cmpstr(lot->date_code, ==, "0612");
    g_assert_cmpstr(lot->shipped_on, ==, "2026-03-25");
    g_assert_cmpstr(lot->standard, ==, "mil-std-105e");
    g_assert_cmpfloat(lot->plans[QC_CLASS_MINOR].aql, ==, 1.0);
    g_assert_null(lot->overrides);
}

QC_TEST(a_bad_request_stores_nothing)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L1", .size = 10));
    qc_assert_fails(qc_lot_open(station, NULL, QC_TEST_LOT(.name = "l1", .size = 10), &error),
                    QC_ERROR_REFUSED, "already");
    qc_assert_fails(qc_lot_open(station, NULL, QC_TEST_LOT(.name = " ", .size = 10), &error),
                    QC_ERROR_INPUT, "blank");
    qc_assert_fails(qc_lot_open(station, NULL, QC_TEST_LOT(.name = "L2"), &error), QC_ERROR_INPUT,
                    "size");
    qc_assert_fails(qc_lot_open(station, NULL,
                                QC_TEST_LOT(.name = "L2", .size = 9, .major_aql = "0.7"), &error),
                    QC_ERROR_INPUT, "0.7");
    qc_assert_fails(qc_lot_open(station, NULL,
                                QC_TEST_LOT(.name = "L2", .size = 9, .shipped = "01/02/2026"),
                                &error),
                    QC_ERROR_INPUT, "ambiguous");
    qc_lot_status_free(qc_lot_preview(station, QC_TEST_LOT(.size = 10), &error));
    g_assert_no_error(error);
    g_assert_cmpint(qc_test_count_rows(station, "lots"), ==, 1);
    g_assert_cmpint(qc_test_count_rows(station, "journal"), ==, 1);
}

QC_TEST(an_override_is_frozen_and_on_the_trail)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 1000, .standard = "ISO 2859-1",
                                          .level = "II", .major_aql = "1,5", .reason = "contract"));
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");
    g_autoptr(GPtrArray) trail =
        qc_db_find_audit(qc_station_db(station), &(QcAuditFilter){.lot = "L"}, NULL);
    const QcAuditEntry *entry = trail->pdata[0];

    g_assert_cmpint(status->classes[QC_CLASS_MAJOR].tally.ac, ==, 3);
    g_assert_cmpstr(entry->detail, ==,
                    "standard ISO 2859-1 instead of MIL-STD-105E; major AQL 1.5 instead of 0.65");
    g_assert_cmpstr(entry->reason, ==, "contract");
}

static QcModel *write_model(const char *changes)
{
    g_autofree char *text = g_strconcat("include: TSO6432-16.yaml\n", changes, NULL);
    g_autoptr(GError) error = NULL;
    QcModel *model = qc_model_load(qc_test_write("own.yaml", text), &error);

    g_assert_no_error(error);
    return model;
}

QC_TEST(an_edited_model_leaves_the_plan_and_puts_each_change_on_the_trail)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcModel) before = write_model("");
    g_autoptr(QcRunOutcome) outcome = qc_test_run_outcome(QC_UNIT_GOOD, FALSE);
    g_autoptr(GError) error = NULL;

    qc_test_open_lot(station, &(QcLotRequest){"L", "A", before->path, .size = 1000});
    g_autoptr(QcModel) after = write_model("sampling: {major_aql: 4.0}\n"
                                           "steps: {current: {panel_current: {max: 12 mA}}}\n");

    for (const char *const *serial = (const char *const[]){"1", "2", NULL}; *serial; serial++)
        qc_run_free(qc_unit_store(station, after, NULL,
                                  &(QcUnitRequest){.serial = *serial, .lot = "L"}, outcome,
                                  &error));
    g_assert_no_error(error);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");
    g_autoptr(QcModel) stored =
        qc_station_load_revision(station, status->lot->model_revision, &error);
    g_autoptr(GPtrArray) trail =
        qc_db_find_audit(qc_station_db(station), &(QcAuditFilter){0}, NULL);
    const QcAuditEntry *entry = trail->pdata[0];

    g_assert_cmpint(status->classes[QC_CLASS_MAJOR].tally.ac, ==, 1);
    g_assert_cmpstr(stored->source, ==, before->source);
    g_assert_cmpuint(trail->len, ==, 1);
    g_assert_cmpstr(entry->action, ==, "limit_change");
    g_assert_cmpstr(entry->lot, ==, "L");
    qc_assert_contains(entry->detail, "steps.current.panel_current.max: 11 mA → 12 mA");
    qc_assert_contains(entry->detail, "sampling.major_aql: 0.65 → 4.0");
    g_assert_cmpint(qc_test_count_rows(station, "model_revisions"), ==, 2);
}

QC_TEST(the_stored_seed_gives_the_same_picks_each_time)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 1000, .packing = {50, 4}));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "K", .size = 1000, .packing = {50, 4}));
    qc_test_fill_lot(station, "L", "...", 0);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");
    g_autoptr(QcLotStatus) other = qc_test_lot_status(station, "K");
    g_autoptr(GArray) picks = qc_lot_list_picks(status);
    g_autoptr(GArray) drawn = qc_draw_sample(status->lot->seed, 1000, 80, &(QcPacking){50, 4});
    QcPick next;

    g_assert_cmpint(status->lot->seed, !=, other->lot->seed);
    g_assert_cmpmem(picks->data, picks->len * sizeof(QcPick), drawn->data, 80 * sizeof(QcPick));
    g_assert_true(qc_lot_next_pick(status, &next));
    g_assert_cmpint(next.unit, ==, g_array_index(picks, QcPick, 3).unit);
}

QC_TEST(a_closed_lot_does_not_change)
{
    g_autoptr(QcStation) station = station_with_closed_lots();
    g_autoptr(GError) error = NULL;
    g_autoptr(QcRun) run = qc_run_find_attempt(station, "bad", "bad-1", 0, &error);
    QcDefect defect = qc_defect_of_kind(QC_DEFECT_SHORT);
    gint64 entries = qc_test_count_rows(station, "journal");

    qc_assert_fails(qc_test_try_store(station, &(QcUnitRequest){.serial = "new", .lot = "bad"},
                                      QC_UNIT_GOOD, FALSE, &error),
                    QC_ERROR_REFUSED, "is closed");
    qc_assert_fails(qc_run_set_aside(station, NULL, run->id, "why", &error), QC_ERROR_REFUSED,
                    "is closed");
    qc_assert_fails(qc_run_settle_review(station, NULL, run->id, QC_VERDICT_PASS, 0, NULL, &error),
                    QC_ERROR_REFUSED, "is closed");
    qc_assert_fails(qc_run_add_defect(station, NULL, run->id, &defect, NULL, &error),
                    QC_ERROR_REFUSED, "is closed");
    qc_assert_fails(qc_lot_cancel(station, NULL, "bad", "why", &error), QC_ERROR_REFUSED,
                    "is closed");
    g_assert_cmpint(qc_test_close_lot(station, "bad"), ==, QC_DECISION_REJECT);
    g_assert_cmpint(qc_test_count_rows(station, "journal"), ==, entries);
}

QC_TEST(a_correction_is_a_signed_entry_beside_the_first_value)
{
    g_autoptr(QcStation) station = station_with_closed_lots();
    g_autoptr(GError) error = NULL;

    qc_assert_fails(qc_lot_correct(station, NULL, "good", "size", "9", "why", &error),
                    QC_ERROR_INPUT, "date_code");
    qc_assert_fails(qc_lot_correct(station, NULL, "good", "order", "PO-2", NULL, &error),
                    QC_ERROR_REFUSED, "reason");
    qc_assert_succeeds(qc_lot_correct(station, NULL, "good", "order", "PO-2", "misread", &error));
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "good");

    g_assert_cmpstr(status->lot->order_number, ==, "PO-2");
    g_assert_cmpstr(g_array_index(status->lot->signatures, QcLotSignature, 0).old_value, ==,
                    "PO-1");
    g_assert_cmpint(qc_test_count_rows(station, "lots WHERE order_number = 'PO-1'"), ==, 1);
}

QC_TEST(the_disposition_is_apart_from_the_decision)
{
    g_autoptr(QcStation) station = station_with_closed_lots();
    g_autoptr(GError) error = NULL;

    qc_test_open_lot(station, QC_TEST_LOT(.name = "open", .size = 5));
    qc_assert_fails(qc_lot_dispose(station, NULL, "open", QC_DISPOSITION_SORT, NULL, &error),
                    QC_ERROR_REFUSED, "still open");
    qc_assert_fails(qc_lot_dispose(station, NULL, "bad", QC_DISPOSITION_RELEASE, "x", &error),
                    QC_ERROR_REFUSED, "not accepted");
    qc_assert_fails(qc_lot_dispose(station, NULL, "bad", QC_DISPOSITION_CONCESSION, NULL, &error),
                    QC_ERROR_REFUSED, "reason");
    qc_assert_succeeds(qc_lot_dispose(station, NULL, "good", QC_DISPOSITION_RELEASE, NULL, &error));
    qc_assert_succeeds(qc_lot_dispose(station, NULL, "bad", QC_DISPOSITION_RETURN, NULL, &error));
    qc_assert_succeeds(
        qc_lot_dispose(station, NULL, "bad", QC_DISPOSITION_CONCESSION, "line stop", &error));
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "bad");

    g_assert_cmpint(status->decision, ==, QC_DECISION_REJECT);
    g_assert_cmpstr(qc_lot_disposition(status->lot)->new_value, ==, "concession");
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'disposition'"), ==, 3);
}

QC_TEST(cancelling_cannot_hide_a_rejection)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_test_open_lot(station, QC_TEST_LOT(.name = "typo", .size = 50));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "bad", .size = 50));
    qc_test_fill_lot(station, "bad", "M", 0);
    qc_assert_fails(qc_lot_cancel(station, NULL, "bad", "why", &error), QC_ERROR_REFUSED, "reject");
    qc_assert_succeeds(qc_lot_cancel(station, NULL, "typo", "the size is 500", &error));
    g_autoptr(GPtrArray) open = qc_lot_list(station, &(QcLotFilter){.only_open = TRUE}, &error);

    g_assert_cmpuint(open->len, ==, 1);
    g_assert_cmpstr(((const QcLotStatus *)open->pdata[0])->lot->name, ==, "bad");
}

QC_TEST(only_a_rejected_lot_of_the_same_supplier_is_resubmitted)
{
    g_autoptr(QcStation) station = station_with_closed_lots();
    g_autoptr(GError) error = NULL;

    qc_assert_fails(qc_lot_open(station, NULL,
                                QC_TEST_LOT(.name = "R", .size = 5, .resubmits = "good"), &error),
                    QC_ERROR_REFUSED, "good was not");
    qc_assert_fails(qc_lot_open(station, NULL,
                                &(QcLotRequest){"R", "Other", QC_TEST_MODEL, 5, .resubmits = "bad"},
                                &error),
                    QC_ERROR_REFUSED, QC_TEST_SUPPLIER);
    qc_assert_fails(qc_lot_open(station, NULL,
                                QC_TEST_LOT(.name = "R", .size = 2000, .resubmits = "bad"), &error),
                    QC_ERROR_REFUSED, "cannot be larger");
    qc_test_open_lot(station, QC_TEST_LOT(.name = "R", .size = 4, .resubmits = "BAD"));
    qc_assert_fails(qc_lot_open(station, NULL,
                                QC_TEST_LOT(.name = "R2", .size = 1, .resubmits = "bad"), &error),
                    QC_ERROR_REFUSED, "R resubmits bad and is still open");
    qc_test_store(station, "R", "bad-1", QC_UNIT_GOOD);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "R");

    g_assert_cmpstr(status->lot->resubmits, ==, "bad");
    g_assert_cmpint(status->units, ==, 1);
}

static gint64 clock_of_2001(void)
{
    return G_GINT64_CONSTANT(1000000000) * G_USEC_PER_SEC;
}

static gint64 clock_of_2027(void)
{
    return G_GINT64_CONSTANT(1800000000) * G_USEC_PER_SEC;
}

QC_TEST(a_date_years_ahead_is_refused_unless_the_clock_was_set_back)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_db_set_clock(qc_station_db(station), clock_of_2027);
    qc_test_open_lot(station, QC_TEST_LOT(.name = "near", .size = 5, .shipped = "2028-06-01"));
    qc_assert_fails(qc_lot_open(station, NULL,
                                QC_TEST_LOT(.name = "far", .size = 5, .shipped = "2030-01-01"),
                                &error),
                    QC_ERROR_INPUT, "2030-01-01 is more than 2 years ahead");
    qc_db_set_clock(qc_station_db(station), clock_of_2001);
    qc_test_open_lot(station, QC_TEST_LOT(.name = "today", .size = 5, .shipped = "2027-01-15"));
}
