/* Makes tests/db/releases/VERSION. It runs as a test, to get a folder and a home of its own. */

#include "db/files.h"
#include "db/query.h"
#include "fixtures/camera/calibration.h"
#include "sequences/base/paths.h"
#include "sequences/base/version.h"
#include "station/lots/retention.h"
#include "tests/db/script.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/plant.h"
#include "tests/support/records.h"

#define MAKER "tests/db/releases/maker/"
#define FRAME_SIDE 16

static void run_tool(const char *program, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, args), NULL);

    qc_assert_status(outcome, 0);
}

static char *read_source(const char *path)
{
    char *text = NULL;

    g_assert_true(g_file_get_contents(qc_test_source(path), &text, NULL, NULL));
    return text;
}

static void run_script(const char *path, const char *db)
{
    g_autofree char *script = read_source(path);

    g_free(qc_script_run(script, db));
}

/* A log must overlap the stress that it is attached to. */
static void write_chamber_log(void)
{
    g_autofree char *start = qc_db_format_time_us(g_get_real_time());
    g_autofree char *end = qc_db_format_time_us(g_get_real_time() + G_TIME_SPAN_HOUR);
    g_autofree char *log = g_strdup_printf("time,temperature\n%s,85.1\n%s,84.8\n", start, end);

    qc_test_write("chamber.csv", log);
}

static gint64 two_days_on(void)
{
    return g_get_real_time() + 2 * G_TIME_SPAN_DAY;
}

static void let_pictures_expire(void)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;
    QcFileCount removed;

    qc_db_set_clock(qc_station_db(station), two_days_on);
    qc_assert_succeeds(
        qc_retention_apply(station, &(QcUser){.name = "supervisor-1"}, FALSE, &removed, &error));
}

static void keep_plant(void)
{
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();

    run_script(MAKER "other-station.txt", "other/records.db");
    run_tool(NULL, QC_ARGS("sync", "--plant", plant->connection, "--db", "other/records.db"));
    run_tool(NULL, QC_ARGS("sync", "--plant", plant->connection, "--db", "records.db"));
    run_tool("pg_dump", QC_ARGS("--no-owner", "--compress=9", "--format=custom",
                                "--file=plant.dump", plant->connection));
}

static QcImage *even_frame(int level)
{
    QcImage *frame = qc_image_new(FRAME_SIDE, FRAME_SIDE, 1, QC_SAMPLE_U8);

    memset(frame->data, level, frame->stride * FRAME_SIDE);
    return frame;
}

/* No command keeps one without a real camera. */
static void keep_calibration(void)
{
    const gint64 now_s = g_get_real_time() / G_USEC_PER_SEC;
    g_autoptr(QcCalibration) calibration = qc_calibration_new();
    g_autoptr(GError) error = NULL;

    calibration->dark = even_frame(3);
    calibration->flat = even_frame(160);
    calibration->bits = 8;
    calibration->gamma = 2.2;
    calibration->controls = "gain 0";
    calibration->taken_s = now_s;
    calibration->expires_s = now_s + QC_SECONDS_PER_DAY;
    qc_calibration_set_factor(calibration, &(QcLuminanceFactor){QC_TEST_MODEL, "meter-1", 250, 0.04,
                                                                now_s, calibration->expires_s});
    qc_assert_succeeds(qc_calibration_save(calibration, qc_test_path("calibration"), &error));
}

/* Each as one file, which is how a run stores it and how a user may have saved it. */
static void keep_models(void)
{
    g_auto(GStrv) names = qc_model_list_names();

    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);
        g_autofree char *path = g_strdup_printf("models/%s.yaml", *name);

        qc_test_write(path, model->source);
    }
}

static char *list_questions(void)
{
    static const int statuses[] = {[QC_VERDICT_PASS] = 0,
                                   [QC_VERDICT_FAIL] = 1,
                                   [QC_VERDICT_ERROR] = 3,
                                   [QC_VERDICT_REVIEW] = 4};
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GPtrArray) runs =
        qc_db_find_runs(qc_station_db(station), &(QcRunFilter){.oldest_first = TRUE}, NULL);
    g_autofree char *fixed = read_source(MAKER "questions.txt");
    GString *questions = g_string_new(NULL);

    for (guint i = 0; i < runs->len; i++) {
        QcRun *run = runs->pdata[i];

        g_assert_true(qc_db_load_run_details(qc_station_db(station), run, NULL));
        g_autofree char *frames = qc_run_capture_folder(run);

        g_string_append_printf(questions, "? %d unit show %s\n", statuses[run->standing.verdict],
                               run->id);
        if (frames)
            g_string_append_printf(questions, "$ %d inspect %s\n", statuses[run->first_verdict],
                                   strstr(frames, "records.db-evidence"));
    }
    return g_string_free(g_string_append(questions, fixed), FALSE);
}

static void make_release(void)
{
    g_autofree char *name = g_strconcat("tests/db/releases/", qc_version(), NULL);
    const char *release = qc_test_source(name);
    g_autofree char *answers_path = g_build_filename(release, "answers.txt", NULL);
    g_autofree char *benches = qc_path_shipped("benches");

    if (g_file_test(release, G_FILE_TEST_EXISTS))
        g_error("%s exists, and a release's files never change: raise the version first", release);
    run_tool("cp", QC_ARGS("-rT", qc_test_source(MAKER "inputs"), "."));
    run_tool("cp", QC_ARGS("-rL", benches, "benches"));
    write_chamber_log();
    run_script(MAKER "steps.txt", "records.db");
    let_pictures_expire();
    keep_plant();
    keep_calibration();
    keep_models();
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "VACUUM"));
    g_autofree char *questions = list_questions();

    /* The questions add records, so the files are put away first. */
    g_assert_true(qc_folder_make(release, NULL));
    run_tool("cp",
             QC_ARGS("-r", "records.db", "records.db-head", "records.db-evidence", "plant.dump",
                     "calibration", "models", "model.yaml", "benches", "bench.yaml", release));
    g_autofree char *answers = qc_script_run(questions, "records.db");

    g_assert_true(g_file_set_contents(answers_path, answers, -1, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/make_release", make_release);
    return g_test_run();
}
