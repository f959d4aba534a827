#include "station/lots/retention.h"
#include "station/lots/settings.h"
#include "tests/support/command.h"
#include "tests/support/records.h"

static gint64 today_us;

static gint64 read_calendar(void)
{
    return today_us;
}

static QcRun *store_with_frame(QcStation *station, const char *lot, const char *serial,
                               QcTestUnit unit)
{
    g_autoptr(GError) error = NULL;
    QcRun *run = qc_test_try_store(station, &(QcUnitRequest){.serial = serial, .lot = lot}, unit,
                                   TRUE, &error);

    g_assert_no_error(error);
    return run;
}

static gboolean is_on_disk(const QcRun *run, QcEvidenceKind kind)
{
    const QcEvidenceFile *file = qc_run_find_evidence(run, kind, QC_NO_INDEX);

    return file && g_file_test(file->path, G_FILE_TEST_EXISTS);
}

QC_TEST(full_frames_are_kept_for_nonconforming_units_alone)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    for (const char *unit = ".eMr"; *unit; unit++) {
        g_autoptr(QcRun) run = store_with_frame(station, NULL, "S", (QcTestUnit)*unit);

        g_assert_true(is_on_disk(run, QC_EVIDENCE_OVERVIEW));
        g_assert_cmpint(is_on_disk(run, QC_EVIDENCE_FRAME), ==, *unit == 'M' || *unit == 'r');
    }
    qc_assert_fails(qc_setting_set(station, NULL, QC_SETTING_KEEP_FRAMES, "some", &error),
                    QC_ERROR_INPUT, "nonconforming");
    qc_assert_succeeds(qc_setting_set(station, NULL, QC_SETTING_KEEP_FRAMES, "ALL", &error));
    g_autoptr(QcRun) good = store_with_frame(station, NULL, "S", QC_UNIT_GOOD);

    g_assert_true(is_on_disk(good, QC_EVIDENCE_FRAME));
}

QC_TEST(old_files_go_while_every_record_and_every_open_lots_file_stays)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;
    QcFileCount count;

    today_us = g_get_real_time();
    qc_db_set_clock(qc_station_db(station), read_calendar);
    qc_test_open_lot(station, QC_TEST_LOT(.name = "closed", .size = 5));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "open", .size = 5));
    g_autoptr(QcRun) old = store_with_frame(station, "closed", "S1", QC_UNIT_MAJOR);
    g_autoptr(QcRun) waiting = store_with_frame(station, "open", "S2", QC_UNIT_MAJOR);
    gint64 files = qc_test_count_rows(station, "evidence");

    qc_test_close_lot(station, "closed");
    qc_assert_succeeds(qc_setting_set(station, NULL, QC_SETTING_FRAME_DAYS, "30", &error));
    qc_assert_succeeds(qc_setting_set(station, NULL, QC_SETTING_PICTURE_DAYS, "90", &error));
    today_us += 29 * G_TIME_SPAN_DAY;
    qc_assert_succeeds(qc_retention_apply(station, NULL, FALSE, &count, &error));
    g_assert_cmpint(count.files, ==, 0);

    today_us += 2 * G_TIME_SPAN_DAY;
    qc_assert_succeeds(qc_retention_apply(station, NULL, TRUE, &count, &error));
    g_assert_cmpint(count.files, ==, old->evidence->len - 1);
    g_assert_true(is_on_disk(old, QC_EVIDENCE_FRAME));
    qc_assert_succeeds(qc_retention_apply(station, NULL, FALSE, &count, &error));
    g_assert_false(is_on_disk(old, QC_EVIDENCE_FRAME));
    g_assert_true(is_on_disk(old, QC_EVIDENCE_OVERVIEW));

    today_us += 60 * G_TIME_SPAN_DAY;
    qc_test_close_lot(station, "open");
    g_assert_false(is_on_disk(old, QC_EVIDENCE_OVERVIEW));
    g_assert_true(is_on_disk(waiting, QC_EVIDENCE_FRAME));
    g_assert_cmpint(qc_test_count_rows(station, "evidence"), ==, files);
    qc_assert_succeeds(qc_db_load_run_details(qc_station_db(station), old, &error));
    g_assert_true(g_array_index(old->evidence, QcEvidenceFile, 0).removed);
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_clock_that_was_set_back_ages_no_evidence)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;
    const gint64 true_us = today_us = g_get_real_time();
    QcFileCount count;

    qc_db_set_clock(qc_station_db(station), read_calendar);
    qc_assert_succeeds(qc_setting_set(station, NULL, QC_SETTING_FRAME_DAYS, "30", &error));
    g_autoptr(QcRun) before = store_with_frame(station, NULL, "S0", QC_UNIT_MAJOR);

    today_us -= 1000 * G_TIME_SPAN_DAY;
    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 5));
    g_autoptr(QcRun) in_lot = store_with_frame(station, "L", "S1", QC_UNIT_MAJOR);
    g_autoptr(QcRun) alone = store_with_frame(station, NULL, "S2", QC_UNIT_MAJOR);

    qc_test_close_lot(station, "L");
    today_us = true_us + 29 * G_TIME_SPAN_DAY;
    qc_assert_succeeds(qc_retention_apply(station, NULL, FALSE, &count, &error));
    g_assert_true(is_on_disk(before, QC_EVIDENCE_FRAME) && is_on_disk(in_lot, QC_EVIDENCE_FRAME) &&
                  is_on_disk(alone, QC_EVIDENCE_FRAME));
    today_us += 2 * G_TIME_SPAN_DAY;
    qc_assert_succeeds(qc_retention_apply(station, NULL, FALSE, &count, &error));
    g_assert_cmpint(count.files, ==, qc_test_count_rows(station, "evidence WHERE kind = 'frame'"));
}

QC_TEST(a_qualifications_evidence_never_expires)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;
    QcFileCount count;

#define QUALIFY(...) qc_outcome_free(QC_OLEDQC("qualify", __VA_ARGS__, "--db", qc_test_db_path()))
    QUALIFY("open", "Q", "--model", QC_TEST_MODEL, "--supplier", "A", "--simulated");
    QUALIFY("enrol", "Q", "U1", "--item", "high_temperature_operation");
    QUALIFY("measure", "Q", "--serial", "U1");
    g_assert_cmpint(qc_test_count_rows(station, "evidence"), >, 0);
    qc_assert_succeeds(qc_setting_set(station, NULL, QC_SETTING_PICTURE_DAYS, "30", &error));
    today_us = g_get_real_time() + 1000 * G_TIME_SPAN_DAY;
    qc_db_set_clock(qc_station_db(station), read_calendar);
    qc_assert_succeeds(qc_retention_apply(station, NULL, FALSE, &count, &error));
    g_assert_cmpint(count.files, ==, 0);
}
