#include "sequences/base/error.h"
#include "station/reporting/reporting.h"
#include "tests/station/reporting/readers.h"

#include <signal.h>
#include <sys/resource.h>

#define EARLIER "the earlier report"
#define CLAIM QC_N_REPORT_FORMATS

static const QcReportFormat file_formats[] = {QC_REPORT_PDF, QC_REPORT_XLSX, QC_REPORT_CSV,
                                              QC_REPORT_JSON, CLAIM};

static gboolean write_as(const QcTestRecords *records, QcReportFormat format, const char *path,
                         const QcReportJob *job, GError **error)
{
    return format == CLAIM ? qc_report_claim(records->station, "L-7", path, job, NULL, error)
                           : qc_report_lot(records->station, "L-7", format, path, job, error);
}

static void assert_untouched(const char *path)
{
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, EARLIER);
    g_assert_cmpuint(count_entries(qc_test_path("out")), ==, 1);
}

/* A limit on a file's size makes writes fail part-way, as a full disk does. */
QC_TEST(a_failed_write_leaves_the_earlier_file)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    qc_lot_free(qc_test_records_add_rejected_lot(records));

    const char *path = qc_test_write("out/report", EARLIER);
    struct rlimit usual;

    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    signal(SIGXFSZ, SIG_IGN);
    for (gsize i = 0; i < G_N_ELEMENTS(file_formats); i++) {
        g_autoptr(GError) error = NULL;
        /* A cut-off sheet still packs into less than its limit. */
        struct rlimit tight = {file_formats[i] == QC_REPORT_XLSX ? 60000 : 9000, usual.rlim_max};

        g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &tight), ==, 0);
        write_as(records, file_formats[i], path, NULL, &error);
        g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
        g_assert_error(error, QC_ERROR, QC_ERROR_STORAGE);
        assert_untouched(path);
    }
    signal(SIGXFSZ, SIG_DFL);
}

typedef struct {
    GCancellable *cancellable;
    double stop_at, last;
    guint n_calls;
} Watcher;

static void watch(double share, gpointer data)
{
    Watcher *watcher = data;

    g_assert_cmpfloat(share, >, watcher->last);
    watcher->last = share;
    watcher->n_calls++;
    if (share >= watcher->stop_at)
        g_cancellable_cancel(watcher->cancellable);
}

static void stop_at(const QcTestRecords *records, QcReportFormat format, const char *path,
                    double share)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    Watcher watcher = {cancellable, .stop_at = share};
    QcReportJob job = {.cancellable = cancellable, .progress = watch, .progress_data = &watcher};

    g_assert_false(write_as(records, format, path, &job, &error));
    g_assert_error(error, QC_ERROR, QC_ERROR_STOPPED);
}

QC_TEST(a_stop_leaves_the_earlier_file)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    qc_lot_free(qc_test_records_add_rejected_lot(records));

    const char *path = qc_test_write("out/report", EARLIER);

    stop_at(records, QC_REPORT_OPENHTF, qc_test_path("out/records"), 0.55);
    for (gsize i = 0; i < G_N_ELEMENTS(file_formats); i++) {
        stop_at(records, file_formats[i], path, 0.1);
        stop_at(records, file_formats[i], path, 0.97);
        assert_untouched(path);
    }
}

QC_TEST(progress_rises_to_the_whole)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    qc_lot_free(qc_test_records_add_rejected_lot(records));

    Watcher watcher = {.stop_at = 2};
    QcReportJob job = {.progress = watch, .progress_data = &watcher};

    g_assert_true(write_as(records, QC_REPORT_CSV, qc_test_path("lot.csv"), &job, NULL));
    g_assert_cmpfloat(watcher.last, ==, 1);
    g_assert_cmpuint(watcher.n_calls, ==, 100);
}

static void assert_refused(QcOutcome *taken, int status, const char *message)
{
    g_autoptr(QcOutcome) outcome = taken;

    qc_assert_status(outcome, status);
    qc_assert_contains(outcome->err, message);
}

QC_TEST(mistakes_are_named)
{
    OLEDQC_OK("lot", "open", "L", "--model", "BL12864G", "--supplier", "S", "--size", "9", "--db",
              "r.db");
    qc_test_write("folder/file", "");
    assert_refused(QC_OLEDQC("report", "M", "--db", "r.db"), 2, "M");
    assert_refused(QC_OLEDQC("report", "L", "--db", "r.db", "--format", "doc"), 2, "xlsx");
    assert_refused(QC_OLEDQC("report", "L", "--db", "r.db", "--language", "de"), 2, "en or zh");
    assert_refused(QC_OLEDQC("report", "L", "--db", "r.db", "--paper", "a3"), 2, "letter");
    assert_refused(QC_OLEDQC("report", "L", "--db", "r.db", "-o", "folder"), 2,
                   "not an ordinary file");
    assert_refused(QC_OLEDQC("report", "L", "--db", "r.db", "-o", "no/a.pdf"), 3,
                   "make its folder");
    assert_refused(QC_OLEDQC("report", "L", "--db", "r.db", "-o", "./r.db"), 2,
                   "station's records");
    assert_refused(QC_OLEDQC("claim", "L", "--db", "r.db"), 2, "only a rejected lot");
    assert_refused(QC_OLEDQC("scorecard", "T", "--db", "r.db"), 2, "no lot has the supplier");
    assert_refused(QC_OLEDQC("certificate", "0001", "--db", "r.db"), 2, "0001");
    OLEDQC_OK("report", "L", "--db", "r.db");
}

QC_TEST(any_text_gives_a_safe_file_name)
{
    static const char *const names[][2] = {
        {"L2026/03", "lot-L2026_03.pdf"},
        {"../../x", "lot-______x.pdf"},
        {"信利 7.1.", "lot-信利_7.1_.pdf"},
        {"a\\b:*?\n", "lot-a_b____.pdf"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *name = qc_report_file_name("lot", names[i][0], "pdf");

        g_assert_cmpstr(name, ==, names[i][1]);
    }
}
