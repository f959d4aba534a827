#include "station/lots/amendments.h"
#include "tests/support/records.h"

static QcStation *station_with_lot(int size)
{
    QcStation *station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = size));
    return station;
}

/* Such as "pending 1/3 0/3": nonconforming among inspected, major and then minor. */
static const char *standing(QcStation *station)
{
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");
    const QcTally *major = &status->classes[QC_CLASS_MAJOR].tally;
    const QcTally *minor = &status->classes[QC_CLASS_MINOR].tally;
    g_autofree char *text =
        g_strdup_printf("%s %d/%d %d/%d", qc_decision_name(status->decision), major->nonconforming,
                        major->inspected, minor->nonconforming, minor->inspected);

    return g_intern_string(text);
}

static void retest(QcStation *station, const char *serial, QcTestUnit unit)
{
    g_autoptr(GError) error = NULL;

    qc_run_free(qc_test_try_store(station, &(QcUnitRequest){serial, "L", "reseated", NULL}, unit,
                                  FALSE, &error));
    g_assert_no_error(error);
}

static void set_aside(QcStation *station, const char *run_id)
{
    g_autoptr(GError) error = NULL;

    qc_run_free(qc_run_set_aside(station, NULL, run_id, "a bent connector", &error));
    g_assert_no_error(error);
}

QC_TEST(accepts_at_ac_only_once_the_sample_is_complete)
{
    g_autoptr(QcStation) station = station_with_lot(1000);

    qc_test_fill_lot(station, "L", "Bm", 79);
    g_assert_cmpstr(standing(station), ==, "pending 1/79 2/79");
    g_assert_cmpint(qc_test_close_lot(station, "L"), ==, QC_DECISION_PENDING);
    qc_test_fill_lot(station, "L", "", 80);
    g_assert_cmpstr(standing(station), ==, "accept 1/80 2/80");
    g_assert_cmpint(qc_test_close_lot(station, "L"), ==, QC_DECISION_ACCEPT);
    g_assert_cmpstr(standing(station), ==, "accept 1/80 2/80");
}

QC_TEST(rejects_as_soon_as_re_is_reached)
{
    g_autoptr(QcStation) station = station_with_lot(1000);

    qc_test_fill_lot(station, "L", "M.M", 0);
    g_assert_cmpstr(standing(station), ==, "reject 2/3 0/3");
}

/* A lot of 200 has n 20 with Ac 0 for major defects, and n 50 with Ac 1 for minor ones. */
QC_TEST(each_class_counts_its_own_first_n)
{
    g_autoptr(QcStation) station = station_with_lot(200);

    qc_test_fill_lot(station, "L", "", 20);
    qc_test_fill_lot(station, "L", "B", 50);
    qc_test_fill_lot(station, "L", "mm", 0);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");

    g_assert_cmpstr(standing(station), ==, "accept 0/20 1/50");
    g_assert_cmpint(status->units, ==, 52);
    g_assert_cmpint(status->nonconforming, ==, 3);
    g_assert_cmpint(status->first_pass, ==, 49);
}

QC_TEST(a_lot_of_8_has_a_sample_of_8_and_no_ninth_unit)
{
    g_autoptr(QcStation) station = station_with_lot(8);
    g_autoptr(GError) error = NULL;

    qc_test_fill_lot(station, "L", "", 8);
    g_assert_cmpstr(standing(station), ==, "accept 0/8 0/8");
    qc_assert_fails(qc_test_try_store(station, &(QcUnitRequest){.serial = "ninth", .lot = "L"},
                                      QC_UNIT_GOOD, FALSE, &error),
                    QC_ERROR_REFUSED, "every unit of lot L (size 8)");
}

QC_TEST(an_error_does_not_count_and_its_next_try_needs_no_reason)
{
    g_autoptr(QcStation) station = station_with_lot(1000);

    qc_test_store(station, "L", "S1", QC_UNIT_ERROR);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");

    g_assert_cmpint(status->to_try_again, ==, 1);
    g_assert_cmpstr(standing(station), ==, "pending 0/0 0/0");
    qc_test_store(station, "L", "S1", QC_UNIT_MAJOR);
    g_assert_cmpstr(standing(station), ==, "pending 1/1 0/1");
}

QC_TEST(a_retest_needs_a_reason_and_does_not_launder_a_failure)
{
    g_autoptr(QcStation) station = station_with_lot(1000);
    g_autoptr(GError) error = NULL;

    qc_test_store(station, "L", "ab1", QC_UNIT_MAJOR);
    qc_assert_fails(qc_test_try_store(station, &(QcUnitRequest){" AB1 ", "l", "  ", NULL},
                                      QC_UNIT_GOOD, FALSE, &error),
                    QC_ERROR_REFUSED, "a retest needs a reason");
    retest(station, "AB1", QC_UNIT_GOOD);
    g_assert_cmpstr(standing(station), ==, "pending 1/1 0/1");
    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 2);
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'retest'"), ==, 1);
}

QC_TEST(the_next_valid_attempt_counts_once_the_first_is_set_aside)
{
    g_autoptr(QcStation) station = station_with_lot(1000);
    const char *first = qc_test_store(station, "L", "S1", QC_UNIT_MAJOR);
    g_autoptr(GError) error = NULL;

    retest(station, "S1", QC_UNIT_ERROR);
    retest(station, "S1", QC_UNIT_MINOR);
    retest(station, "S1", QC_UNIT_GOOD);
    qc_assert_fails(qc_run_set_aside(station, NULL, first, "", &error), QC_ERROR_REFUSED, "reason");
    set_aside(station, first);
    g_assert_cmpstr(standing(station), ==, "pending 0/1 1/1");
    qc_assert_fails(qc_run_set_aside(station, NULL, first, "again", &error), QC_ERROR_REFUSED,
                    "was set aside");
    g_autoptr(QcRun) counted = qc_run_find_attempt(station, NULL, "s1", 0, &error);

    g_assert_cmpint(counted->attempt, ==, 3);
}

QC_TEST(a_unit_set_aside_keeps_its_place_in_the_sample)
{
    g_autoptr(QcStation) station = station_with_lot(200);

    set_aside(station, qc_test_store(station, "L", "S1", QC_UNIT_MAJOR));
    qc_test_fill_lot(station, "L", "", 30);
    g_assert_cmpstr(standing(station), ==, "pending 0/19 0/30");
    qc_test_store(station, "L", "S1", QC_UNIT_MAJOR);
    g_assert_cmpstr(standing(station), ==, "reject 1/20 0/31");
}

QC_TEST(a_unit_set_aside_holds_acceptance_until_its_retest)
{
    g_autoptr(QcStation) station = station_with_lot(200);

    set_aside(station, qc_test_store(station, "L", "S1", QC_UNIT_MAJOR));
    qc_test_fill_lot(station, "L", "", 50);
    qc_test_store(station, "L", "S1", QC_UNIT_ERROR);
    g_assert_cmpint(qc_test_close_lot(station, "L"), ==, QC_DECISION_PENDING);
    g_assert_cmpstr(standing(station), ==, "pending 0/19 0/49");
    qc_test_store(station, "L", "S1", QC_UNIT_GOOD);
    g_assert_cmpstr(standing(station), ==, "accept 0/20 0/50");
    set_aside(station, qc_test_store(station, "L", "beyond", QC_UNIT_MAJOR));
    qc_test_store(station, "L", "never judged", QC_UNIT_ERROR);
    g_assert_cmpstr(standing(station), ==, "accept 0/20 0/50");
}

QC_TEST(a_withdrawn_unit_gives_its_place_to_the_next)
{
    g_autoptr(QcStation) station = station_with_lot(200);
    const char *first = qc_test_store(station, "L", "S1", QC_UNIT_MAJOR);
    g_autoptr(GError) error = NULL;

    qc_test_fill_lot(station, "L", "", 20);
    qc_test_fill_lot(station, "L", "M", 0);
    qc_assert_fails(qc_run_withdraw_unit(station, NULL, first, "dropped", &error), QC_ERROR_REFUSED,
                    "set it aside first");
    set_aside(station, first);
    const char *erred = qc_test_store(station, "L", "S1", QC_UNIT_ERROR);

    g_assert_cmpstr(standing(station), ==, "pending 0/19 0/20");
    qc_run_free(qc_run_withdraw_unit(station, NULL, erred, "dropped", &error));
    g_assert_no_error(error);
    g_assert_cmpstr(standing(station), ==, "reject 1/20 0/20");
    g_assert_cmpint(
        qc_test_count_rows(station, "amendments WHERE kind = 'withdraw' AND reason = 'dropped'"),
        ==, 1);
    qc_assert_fails(qc_run_withdraw_unit(station, NULL, first, "again", &error), QC_ERROR_REFUSED,
                    "holds no place");
    qc_test_store(station, "L", "S1", QC_UNIT_GOOD);
    g_assert_cmpstr(standing(station), ==, "reject 1/20 0/21");
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'withdraw'"), ==, 1);
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_withdrawn_unit_is_replaced_by_a_pick_that_was_not_yet_taken)
{
    g_autoptr(QcStation) station = station_with_lot(1000);
    const char *first = qc_test_store(station, "L", "S1", QC_UNIT_GOOD);
    QcPick next;

    qc_test_fill_lot(station, "L", "", 80);
    set_aside(station, first);
    qc_run_free(qc_run_withdraw_unit(station, NULL, first, "dropped", NULL));
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");
    g_autoptr(GArray) picks = qc_lot_list_picks(status);

    g_assert_cmpuint(picks->len, ==, 81);
    g_assert_true(qc_lot_next_pick(status, &next));
    g_assert_cmpint(next.unit, ==, g_array_index(picks, QcPick, 80).unit);
}

QC_TEST(an_open_review_holds_acceptance_but_not_a_certain_rejection)
{
    g_autoptr(QcStation) station = station_with_lot(1000);
    const char *doubtful = qc_test_store(station, "L", "S1", QC_UNIT_REVIEW);
    g_autoptr(GError) error = NULL;

    qc_test_fill_lot(station, "L", "", 80);
    g_assert_cmpstr(standing(station), ==, "pending 0/80 0/80");
    qc_run_free(qc_run_settle_review(station, NULL, doubtful, QC_VERDICT_FAIL, 0, NULL, &error));
    g_assert_cmpstr(standing(station), ==, "accept 0/80 1/80");

    qc_test_open_lot(station, QC_TEST_LOT(.name = "K", .size = 1000));
    qc_test_fill_lot(station, "K", "rMM", 0);
    g_assert_cmpint(qc_test_close_lot(station, "K"), ==, QC_DECISION_REJECT);
}

QC_TEST(a_failed_unit_can_still_hold_the_other_class)
{
    g_autoptr(QcStation) station = station_with_lot(1000);
    const char *doubtful = qc_test_store(station, "L", "S1", QC_UNIT_MINOR_AND_REVIEW);
    g_autoptr(GError) error = NULL;

    qc_test_fill_lot(station, "L", "M", 80);
    g_assert_cmpstr(standing(station), ==, "pending 1/80 1/80");
    qc_run_free(qc_run_settle_review(station, NULL, doubtful, QC_VERDICT_FAIL, 0, NULL, &error));
    g_assert_cmpstr(standing(station), ==, "reject 2/80 1/80");
}

QC_TEST(a_lot_survives_a_restart_and_a_shift_change)
{
    g_autoptr(QcStation) morning = station_with_lot(1000);

    qc_test_fill_lot(morning, "L", "m", 40);
    g_clear_pointer(&morning, qc_station_close);
    g_autoptr(QcStation) evening = qc_test_station();

    qc_station_set_user(evening, &(QcUser){.name = "operator-2"});
    qc_test_fill_lot(evening, "L", "m", 80);
    g_assert_cmpstr(standing(evening), ==, "accept 0/80 2/80");
    g_assert_cmpint(qc_test_count_rows(evening, "runs WHERE operator = 'operator-2'"), ==, 40);
}

/* Letter J at AQL 0.65 is 50, 0, 2 and then 50, 1, 2. */
QC_TEST(a_double_plan_asks_for_its_second_sample_when_the_first_is_open)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 1000, .scheme = "double"));
    qc_test_fill_lot(station, "L", "M", 50);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");

    g_assert_cmpint(status->needed, ==, 100);
    g_assert_cmpstr(standing(station), ==, "pending 1/50 0/50");
    qc_test_fill_lot(station, "L", "", 100);
    g_assert_cmpint(qc_test_close_lot(station, "L"), ==, QC_DECISION_ACCEPT);
    g_autoptr(QcLotStatus) closed = qc_test_lot_status(station, "L");

    g_assert_cmpstr(standing(station), ==, "accept 1/100 0/50");
    g_assert_cmpint(closed->classes[QC_CLASS_MAJOR].tally.n, ==, 100);
    g_assert_cmpint(closed->classes[QC_CLASS_MAJOR].tally.ac, ==, 1);
}

QC_TEST(screening_needs_every_unit_and_c0_allows_none)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 120, .scheme = "screening"));
    qc_test_fill_lot(station, "L", "m", 119);
    g_assert_cmpstr(standing(station), ==, "pending 0/119 1/119");
    qc_test_fill_lot(station, "L", "", 120);
    g_assert_cmpstr(standing(station), ==, "accept 0/120 1/120");

    qc_test_open_lot(station, QC_TEST_LOT(.name = "Z", .size = 1000, .scheme = "c0"));
    qc_test_fill_lot(station, "Z", "m", 0);
    g_assert_cmpint(qc_test_close_lot(station, "Z"), ==, QC_DECISION_REJECT);
}

#define N_SERIALS 30
#define N_EVENTS 120

typedef struct {
    GQueue ids, units; /* of its valid attempts that stand, oldest first */
    gboolean placed;
} Serial;

static const char *expect(const Serial *serials, const int *order, int n_placed)
{
    int units = 0;
    int in_major = 0;
    int major = 0;
    int minor = 0;

    for (int i = 0; i < n_placed; i++) {
        const GList *first = serials[order[i]].units.head;
        int unit = first ? GPOINTER_TO_INT(first->data) : 0;

        units += unit != 0;
        in_major += i < 20 && unit != 0;
        major += i < 20 && (unit == QC_UNIT_MAJOR || unit == QC_UNIT_BOTH);
        minor += unit == QC_UNIT_MINOR || unit == QC_UNIT_BOTH;
    }
    g_autofree char *text =
        g_strdup_printf("%s %d/%d %d/%d", major > 0 || minor > 1 ? "reject" : "pending", major,
                        in_major, minor, units);

    return g_intern_string(text);
}

QC_TEST(random_scans_retests_and_set_asides_count_as_the_rules_say)
{
    g_autoptr(QcStation) station = station_with_lot(200);
    g_autoptr(GRand) dice = g_rand_new_with_seed(5);
    Serial serials[N_SERIALS] = {0};
    int order[N_SERIALS];
    int n_placed = 0;

    for (int event = 0; event < N_EVENTS; event++) {
        int index = g_rand_int_range(dice, 0, N_SERIALS);
        Serial *serial = &serials[index];
        g_autofree char *name = g_strdup_printf("S%d", index);
        QcTestUnit unit = (QcTestUnit) "......eeMmB"[g_rand_int_range(dice, 0, 11)];

        if (serial->ids.length > 0 && g_rand_boolean(dice)) {
            set_aside(station, g_queue_pop_head(&serial->ids));
            g_queue_pop_head(&serial->units);
        } else {
            g_autoptr(QcRun) run = qc_test_try_store(
                station, &(QcUnitRequest){name, "L", "a reason", NULL}, unit, FALSE, NULL);

            if (unit == QC_UNIT_ERROR)
                continue;
            g_queue_push_tail(&serial->ids, (char *)g_intern_string(run->id));
            g_queue_push_tail(&serial->units, GINT_TO_POINTER(unit));
            if (!serial->placed)
                order[n_placed++] = index;
            serial->placed = TRUE;
        }
        g_assert_cmpstr(standing(station), ==, expect(serials, order, n_placed));
    }
    for (int i = 0; i < N_SERIALS; i++) {
        g_queue_clear(&serials[i].ids);
        g_queue_clear(&serials[i].units);
    }
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_panel_that_only_ever_gives_errors_can_be_failed)
{
    g_autoptr(QcStation) station = station_with_lot(200);
    const char *recovered = qc_test_store(station, "L", "S0", QC_UNIT_ERROR);
    const char *dead = qc_test_store(station, "L", "S1", QC_UNIT_ERROR);
    g_autoptr(GError) error = NULL;

    qc_test_store(station, "L", "S0", QC_UNIT_GOOD);
    qc_test_fill_lot(station, "L", "", 50);
    g_assert_cmpstr(standing(station), ==, "accept 0/20 0/50");
    qc_assert_fails(qc_run_settle_review(station, NULL, dead, QC_VERDICT_PASS, 0, "fine", &error),
                    QC_ERROR_REFUSED, "test it again");
    qc_assert_fails(qc_run_settle_review(station, NULL, dead, QC_VERDICT_FAIL, 0, NULL, &error),
                    QC_ERROR_REFUSED, "needs a reason");
    qc_assert_fails(
        qc_run_settle_review(station, NULL, recovered, QC_VERDICT_FAIL, 0, "why", &error),
        QC_ERROR_REFUSED, "verdict that counts");
    g_autoptr(QcRun) failed = qc_run_settle_review(station, NULL, dead, QC_VERDICT_FAIL, 0,
                                                   "no acknowledge in two nests", &error);

    g_assert_no_error(error);
    g_assert_cmpint(failed->first_verdict, ==, QC_VERDICT_ERROR);
    g_assert_cmpstr(standing(station), ==, "reject 1/20 0/50");
    qc_test_store(station, "L", "S2", QC_UNIT_ERROR);
    qc_test_close_lot(station, "L");
    g_assert_cmpint(qc_test_count_rows(
                        station, "audit WHERE detail = 'reject; serials left with no verdict: 1'"),
                    ==, 1);
}
