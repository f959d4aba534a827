#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"
#include "sequences/base/error.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define N_ROWS 150

static const QcPdfSetup setup = {.title = "Title"};

static gboolean compose_table(QcPdf *pdf, gconstpointer data G_GNUC_UNUSED,
                              GError **error G_GNUC_UNUSED)
{
    static const QcColumn columns[] = {{"Key", 1, QC_ALIGN_LEFT}, {"Words", 3, QC_ALIGN_LEFT}};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(QcTable) table = qc_table_begin(pdf, "Rows", columns, G_N_ELEMENTS(columns));

    for (int row = 0; row < N_ROWS; row++) {
        g_autofree char *filler = g_strnfill(g_rand_int_range(random, 0, 400), 'm');

        qc_table_format(table, "first%d.", row);
        qc_table_format(table, "%s last%d.", filler, row);
    }
    return TRUE;
}

QC_TEST(a_long_table_repeats_its_header_and_splits_no_row)
{
    g_assert_true(qc_pdf_write(qc_test_path("a.pdf"), &setup, compose_table, NULL, NULL, NULL));

    g_autoptr(QcOutcome) text =
        qc_test_finish(qc_test_start("pdftotext", QC_ARGS("a.pdf", "-")), NULL);
    g_auto(GStrv) pages = g_strsplit(text->out, "\f", -1);
    guint n_pages = g_strv_length(pages) - 1;
    int row = 0;

    g_assert_cmpuint(n_pages, >, 3);
    for (guint page = 0; page < n_pages; page++) {
        g_autofree char *number = g_strdup_printf("Page %u of %u", page + 1, n_pages);

        qc_assert_contains(pages[page], number);
        qc_assert_contains(pages[page], "Words");
        g_assert_true((strstr(pages[page], "Rows (continued)") != NULL) == (page > 0));
        for (;; row++) {
            g_autofree char *first = g_strdup_printf("first%d.", row);
            g_autofree char *last = g_strdup_printf("last%d.", row);

            if (!strstr(pages[page], first))
                break;
            qc_assert_contains(pages[page], last);
        }
    }
    g_assert_cmpint(row, ==, N_ROWS);
}

static gboolean fail_when_drawing(QcPdf *pdf, gconstpointer data G_GNUC_UNUSED, GError **error)
{
    qc_pdf_paragraph(pdf, "Text that is not UTF-8: \xff\xfe");
    return qc_pdf_is_counting(pdf) || qc_fail(error, QC_ERROR_STORAGE, "no more");
}

QC_TEST(a_failure_part_way_leaves_no_file)
{
    g_autoptr(GError) error = NULL;

    g_assert_false(
        qc_pdf_write(qc_test_path("a.pdf"), &setup, fail_when_drawing, NULL, NULL, &error));
    g_assert_cmpstr(error->message, ==, "no more");
    g_assert_false(g_file_test(qc_test_path("a.pdf"), G_FILE_TEST_EXISTS));
}

static gboolean compose_nothing(QcPdf *pdf G_GNUC_UNUSED, gconstpointer data G_GNUC_UNUSED,
                                GError **error G_GNUC_UNUSED)
{
    return TRUE;
}

static guint8 *render(const QcPdfSetup *with, gsize *size)
{
    char *data = NULL;

    g_assert_true(qc_pdf_write(qc_test_path("a.pdf"), with, compose_nothing, NULL, NULL, NULL));
    qc_outcome_free(
        qc_test_finish(qc_test_start("pdftoppm", QC_ARGS("-gray", "-singlefile", "-r", "36", "-y",
                                                         "60", "-H", "300", "a.pdf", "middle")),
                       NULL));
    g_assert_true(g_file_get_contents(qc_test_path("middle.pgm"), &data, size, NULL));
    return (guint8 *)data;
}

static double inked_share(const QcPdfSetup *with)
{
    const gsize header_bytes = 20;
    gsize size = 0, n_inked = 0;
    g_autofree guint8 *pixels = render(with, &size);

    for (gsize i = header_bytes; i < size; i++)
        n_inked += pixels[i] < G_MAXUINT8;
    return (double)n_inked / size;
}

QC_TEST(only_a_simulated_page_is_watermarked)
{
    g_assert_cmpfloat(inked_share(&setup), ==, 0);
    g_assert_cmpfloat(inked_share(&(QcPdfSetup){.title = "Title", .simulated = TRUE}), >, 0.02);
}

static gboolean compose_pictures(QcPdf *pdf, gconstpointer data G_GNUC_UNUSED,
                                 GError **error G_GNUC_UNUSED)
{
    const QcFigure figures[] = {{.title = "first", .owner = "SN-1"},
                                {.title = "second", .owner = "SN-1"}};

    qc_pdf_pictures(pdf, figures, G_N_ELEMENTS(figures), 1, 400);
    return TRUE;
}

QC_TEST(pictures_that_start_a_page_say_whose_they_are)
{
    g_assert_true(qc_pdf_write(qc_test_path("a.pdf"), &setup, compose_pictures, NULL, NULL, NULL));

    g_autoptr(QcOutcome) page =
        qc_test_finish(qc_test_start("pdftotext", QC_ARGS("-f", "2", "a.pdf", "-")), NULL);

    qc_assert_contains(page->out, "SN-1 (continued)");
    qc_assert_contains(page->out, "second");
}
