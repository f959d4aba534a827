/* Every kind of file that a user hands in, through the real command and under a cap on memory. */
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* The sanitizer reserves terabytes, so no cap can apply there. */
#ifdef __SANITIZE_ADDRESS__
#define SET_CAP "true"
#else
#define SET_CAP "ulimit -d 200000"
#endif

#define MODEL "TSO6432-16"
#define GRADE "grade", "--model", MODEL, "--json"
#define HEADER "unit,kind,x_mm,y_mm,length_mm,width_mm\n"
#define MIB ((gsize)1024 * 1024)

#define CAPPED(...) run_capped(QC_ARGS(__VA_ARGS__))

/* In German, where that locale is installed. */
static QcOutcome *run_capped(const char *const *args)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *oledqc = g_canonicalize_filename("../../oledqc", self);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    g_strv_builder_add_many(builder, "-c", SET_CAP " && LC_ALL=de_DE.UTF-8 exec \"$0\" \"$@\"",
                            oledqc, NULL);
    g_strv_builder_addv(builder, (const char **)args);
    g_auto(GStrv) all = g_strv_builder_end(builder);
    return qc_test_finish(qc_test_start("sh", (const char *const *)all), NULL);
}

static void assert_refused(QcOutcome *outcome, int status, const char *cause)
{
    g_autofree char *said = g_strconcat(outcome->out, outcome->err, NULL);

    qc_assert_status(outcome, status);
    qc_assert_contains(said, cause);
    qc_outcome_free(outcome);
}

static const char *write_repeated(const char *name, const char *head, const char *piece,
                                  gsize times, const char *tail)
{
    g_autoptr(GString) text = g_string_new(head);

    for (gsize i = 0; i < times; i++)
        g_string_append(text, piece);
    g_string_append(text, tail);
    return qc_test_write(name, text->str);
}

static const char *write_sparse(const char *name, gsize size)
{
    const char *path = qc_test_write(name, "");

    g_assert_cmpint(truncate(path, (off_t)size), ==, 0);
    return path;
}

static char *read_text(const char *path)
{
    char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

/* The file is saved again as Windows saves it, and the command must print what it did before. */
static void assert_reads_the_same(const char *path, const char *const *args)
{
    g_autoptr(QcOutcome) clean = qc_test_finish(qc_test_start(NULL, args), NULL);
    g_autofree char *text = read_text(path);
    g_autoptr(GString) windows = g_string_new(text);

    g_assert_cmpint(clean->status, <=, 1);
    g_string_replace(windows, "\n", "\r\n", 0);
    g_string_prepend(windows, "\xEF\xBB\xBF");
    for (const char *const *encoding = QC_ARGS("UTF-8", "UTF-16LE"); *encoding; encoding++) {
        gsize size = 0;
        g_autofree char *bytes = g_convert(windows->str, -1, *encoding, "UTF-8", NULL, &size, NULL);

        g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
        g_autoptr(QcOutcome) saved = run_capped(args);
        qc_assert_status(saved, clean->status);
        g_assert_cmpstr(saved->out, ==, clean->out);
    }
}

QC_TEST(each_kind_of_file_reads_the_same_as_windows_saves_it)
{
    g_autofree char *wiring = read_text(qc_test_source("fixtures/benches/sim.yaml"));
    const char *bench = qc_test_write("bench.yaml", wiring);
    const char *model = qc_test_write("mine.yaml", "include: " MODEL ".yaml\nmaker: 一众\n");
    const char *defects = qc_test_write("defects.csv", HEADER "甲,dark_spot,1.5,2,0.3,0.25\n");
    g_autoptr(QcOutcome) run =
        QC_OLEDQC("run", "--model", MODEL, "--serial", "1", "--save-captures", "set");

    qc_assert_status(run, 0);
    assert_reads_the_same(model, QC_ARGS("models", model, "--json"));
    assert_reads_the_same(bench, QC_ARGS("doctor", "--bench", bench, "--model", MODEL, "--json"));
    assert_reads_the_same(defects, QC_ARGS(GRADE, defects));
    assert_reads_the_same(qc_test_path("set/capture.json"), QC_ARGS("inspect", "set", "--json"));
}

QC_TEST(what_is_no_file_or_has_no_end_is_refused)
{
    const char *huge = write_sparse("huge.yaml", 10000 * MIB);

    g_assert_cmpint(mkfifo(qc_test_path("pipe.csv"), 0600), ==, 0);
    g_assert_cmpint(g_mkdir(qc_test_path("folder.yaml"), 0700), ==, 0);
    assert_refused(CAPPED(GRADE, "pipe.csv"), 2, "a pipe that nothing writes to");
    assert_refused(CAPPED("models", "folder.yaml"), 2, "folder.yaml: cannot be read");
    assert_refused(CAPPED(GRADE, huge), 2, "larger than the limit of 64");
    assert_refused(CAPPED("models", huge), 2, "larger than the limit of 1");
    assert_refused(CAPPED("run", "--model", MODEL, "--serial", "1", "--bench", "/dev/zero"), 2,
                   "larger than the limit of 1");
}

QC_TEST(a_pipe_with_a_writer_is_read)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(NULL, QC_ARGS(GRADE, "/dev/stdin")),
                                                  HEADER "1,dead_dot,1,1,,\n");

    qc_assert_status(outcome, 1);
}

QC_TEST(a_sheet_is_limited_by_what_it_costs_once_split)
{
    const char *row = "1,dark_spot,1,1,0.01,0.01";
    const gsize room = 65536 - strlen(row) - 1;
    g_autofree char *head = g_strconcat(HEADER, row, "\n", row, ",", NULL);
    g_autoptr(QcOutcome) longest = CAPPED(GRADE, write_repeated("a.csv", head, " ", room, "\n"));

    qc_assert_status(longest, 0);
    assert_refused(CAPPED(GRADE, write_repeated("b.csv", head, " ", room + 1, "\n")), 2,
                   "line 3: the row is longer than the limit of 64 KiB");
    assert_refused(CAPPED(GRADE, write_repeated("c.csv", HEADER "\"", "a\n", 40000, "")), 2,
                   "line 2: the row is longer than the limit of 64 KiB, or a quote");
    assert_refused(CAPPED(GRADE, write_repeated("d.csv", HEADER, "\n", 1100000, "")), 2,
                   "line 1100001: past the limits");
}

QC_TEST(yaml_is_limited_in_nesting_aliases_and_includes)
{
    g_autofree char *long_text = g_strnfill(MIB / 2, 'x');
    g_autofree char *anchored = g_strconcat("a:\n- &t ", long_text, "\n", NULL);
    const char *include = "include: " MODEL ".yaml\n#";
    g_autoptr(QcOutcome) largest =
        CAPPED("models", write_repeated("largest.yaml", include, "x", MIB - strlen(include), ""));

    qc_assert_status(largest, 0);
    assert_refused(CAPPED("models", write_repeated("deep.yaml", "", "[", MIB, "")), 2,
                   "nested more than 32 deep");
    assert_refused(CAPPED("models", write_repeated("bomb.yaml", anchored, "- *t\n", 9000, "")), 2,
                   "too large with its aliases expanded");
    write_repeated("part.yaml", anchored, "- *t\n", 13, "");
    assert_refused(
        CAPPED("models", write_repeated("many.yaml", "include:\n", "- part.yaml\n", 32, "")), 2,
        "too large together with the model's other files");
}

static QcOutcome *inspect_image(const char *name)
{
    g_autofree char *manifest =
        g_strdup_printf("{\"format\": 1, \"model\": \"" MODEL "\", \"frames\": [{\"pattern\": "
                        "\"all_on\", \"image\": \"%s\", \"shown\": \"small.pgm\"}]}",
                        name);

    qc_test_write("set/capture.json", manifest);
    return CAPPED("inspect", "set");
}

QC_TEST(a_capture_set_is_limited_and_stays_in_its_folder)
{
    const char *outside = qc_test_write("outside.pgm", "P5 1 1 255 a");

    qc_test_write("set/small.pgm", "P5 1 1 255 a");
    qc_test_write("set/vast.pgm", "P5 30000 30000 255 a");
    g_assert_cmpint(symlink("../outside.pgm", qc_test_path("set/link.pgm")), ==, 0);
    g_assert_cmpint(mkfifo(qc_test_path("set/pipe.pgm"), 0600), ==, 0);
    for (const char *const *name =
             QC_ARGS("../outside.pgm", "..\\\\outside.pgm", "link.pgm", outside);
         *name; name++)
        assert_refused(inspect_image(*name), 2, "leads outside the capture set's folder");
    assert_refused(inspect_image("vast.pgm"), 3, "too large");
    assert_refused(inspect_image("pipe.pgm"), 3, "not a file");

    write_repeated("set/capture.json", "", "[", MIB, "");
    assert_refused(CAPPED("inspect", "set"), 2, "deep");
    write_sparse("set/capture.json", MIB + 1);
    assert_refused(CAPPED("inspect", "set"), 2, "larger than the limit");
}
