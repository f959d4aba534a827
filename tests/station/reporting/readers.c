#include "tests/station/reporting/readers.h"

#define PYTHON "/usr/bin/python3" /* the one that Debian's packages are for */

static char *read_with(const char *program, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, args), NULL);

    qc_assert_status(outcome, 0);
    g_assert_cmpstr(outcome->err, ==, "");
    return g_strdup(outcome->out);
}

static char *squeeze(char *text)
{
    g_autoptr(GRegex) spaces = g_regex_new(" +", 0, 0, NULL);
    g_autofree char *taken = text;

    return g_regex_replace_literal(spaces, taken, -1, 0, " ", 0, NULL);
}

char *read_pdf_text(const char *path, int page)
{
    g_autofree char *number = g_strdup_printf("%d", page);

    return squeeze(
        read_with("pdftotext", QC_ARGS("-layout", "-f", number, "-l", number, path, "-")));
}

char *read_pdf_info(const char *path)
{
    return squeeze(read_with("pdfinfo", QC_ARGS(path)));
}

int count_pdf_pages(const char *path)
{
    g_autofree char *info = read_pdf_info(path);

    return (int)g_ascii_strtoll(strstr(info, "\nPages:") + strlen("\nPages:"), NULL, 10);
}

void check_in_python(const char *script, const char *const *args)
{
    g_autofree char *path = g_strconcat("tests/station/reporting/", script, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    g_strv_builder_add_many(builder, "-B", qc_test_source(path), NULL);
    g_strv_builder_addv(builder, (const char **)args);

    g_auto(GStrv) all = g_strv_builder_end(builder);

    assert_done(qc_test_finish(qc_test_start(PYTHON, (const char *const *)all), NULL));
}

void check_pdf_layout(const char *path)
{
    CHECK_IN_PYTHON("check_layout.py", path);
}

void assert_done(QcOutcome *outcome)
{
    qc_assert_status(outcome, 0);
    qc_outcome_free(outcome);
}

guint count_entries(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;

    g_assert_nonnull(listing);
    while (g_dir_read_name(listing))
        count++;
    return count;
}
