#include "sequences/base/error.h"
#include "sequences/text/text_file.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <string.h>

static char *decode(const char *data, gsize size, const char *encoding, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);

    return qc_text_decode(bytes, "in.csv", encoding, error);
}

static char *save_and_decode(const char *text, const char *saved_as, const char *named,
                             GError **error)
{
    gsize size = 0;
    g_autofree char *data = g_convert(text, -1, saved_as, "UTF-8", NULL, &size, NULL);

    g_assert_nonnull(data);
    return decode(data, size, named, error);
}

QC_TEST(detects_each_encoding_even_from_one_name)
{
    static const char *const cases[][2] = {
        {"a,信利\n", "UTF-8"},
        {"a,信利\n", "UTF-16"},
        {"a,b,c,信利\n", "UTF-16LE"},
        {"a,b,c,信利\n", "UTF-16BE"},
        {"a,信利\n", "UTF-32"},
        {"a,信利\n", "GBK"},
        {"SN1,0,0,王\n", "GBK"},
        {"A班,划伤2处,5μA,25℃\n", "GBK"},
        {"a,Müller\n", "WINDOWS-1252"},
        {"a,Größe\n", "WINDOWS-1252"},
        {"a,inspeção\n", "WINDOWS-1252"},
        {"a,65 µm – “é” 5 €\n", "WINDOWS-1252"},
        {"a,éçà,25°C\n", "WINDOWS-1252"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *text = save_and_decode(cases[i][0], cases[i][1], NULL, &error);

        g_assert_no_error(error);
        g_assert_cmpstr(text, ==, cases[i][0]);
    }
}

QC_TEST(asks_for_the_name_of_another_code_page)
{
    static const char *const cases[][2] = {{"a,царапина слева\n", "WINDOWS-1251"},
                                           {"a,表面にキズあり\n", "CP932"},
                                           {"a,표면에 긁힘 있음\n", "CP949"}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *named = save_and_decode(cases[i][0], cases[i][1], cases[i][1], NULL);

        g_assert_cmpstr(named, ==, cases[i][0]);
        g_assert_null(save_and_decode(cases[i][0], cases[i][1], NULL, &error));
        qc_assert_contains(error->message, "--encoding");
    }
}

static void keep_notice(G_GNUC_UNUSED const char *domain, G_GNUC_UNUSED GLogLevelFlags level,
                        const char *message, gpointer notices)
{
    g_string_append(notices, message);
}

QC_TEST(a_guess_that_another_code_page_would_fit_is_not_silent)
{
    static const char *const cases[][3] = {
        {"a\n긁힘\n", "CP949", "in.csv: line 2: the encoding is uncertain"},
        {"a\n양호\n", "CP949", "taken as GB18030"},
        {"a,Иван\n", "WINDOWS-1251", "uncertain"},
        {"a,Лев\n", "WINDOWS-1251", "taken as WINDOWS-1252, which gives \"Ëåâ\""},
        {"a,陈明\n", "GBK", "which gives \"陈明\""},
        {"a,信利,划伤\n", "GBK", ""},
        {"序列号,主要缺陷,次要缺陷\n", "GBK", ""},
        {"a,Größe 65 µm\n", "WINDOWS-1252", ""},
    };
    g_autoptr(GString) notices = g_string_new(NULL);
    const guint handler =
        g_log_set_handler(QC_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE, keep_notice, notices);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i][0]);
        g_string_truncate(notices, 0);
        g_autofree char *text = save_and_decode(cases[i][0], cases[i][1], NULL, NULL);

        /* A refusal is not silent either. */
        g_assert_true(text || !g_str_equal(cases[i][1], "GBK"));
        if (text)
            qc_assert_contains(notices->str, cases[i][2]);
        g_assert_true(*cases[i][2] || notices->len == 0);
    }
    g_log_remove_handler(QC_LOG_DOMAIN, handler);
}

QC_TEST(evens_out_marks_and_line_ends)
{
    const char *saved = "\xEF\xBB\xBFone\r\ntwo\rthree\r\r\nfour\n\x1A";
    g_autofree char *text = decode(saved, strlen(saved), NULL, NULL);

    g_assert_cmpstr(text, ==, "one\ntwo\nthree\nfour\n");
}

QC_TEST(names_what_is_not_text)
{
    static const struct {
        const char *data;
        gsize size;
        const char *message;
    } cases[] = {
        {"PK\3\4....", 8, "in.csv: it is a workbook"},
        {"a\nlonger line\0c", 15, "line 2 holds a zero byte"},
        {"äöü\nd\xE9j", 10, "line 2 is not valid UTF-8"},
        {"\xFF\xFEx\0y", 5, "not valid UTF-16LE"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(decode(cases[i].data, cases[i].size, NULL, &error));
        g_assert_error(error, QC_ERROR, QC_ERROR_INPUT);
        qc_assert_contains(error->message, cases[i].message);
    }
}

QC_TEST(stops_at_the_size_limit_even_on_an_endless_file)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_file_read("/dev/zero", 1024, &error));
    qc_assert_contains(error->message, "/dev/zero: larger than the limit");
}

QC_TEST(replaces_a_file_whole_and_names_a_failure)
{
    const char *path = qc_test_write("out.txt", "a longer text");
    g_autoptr(GError) error = NULL;

    g_assert_true(qc_file_write(path, (const guint8 *)"short", 5, NULL));
    g_autofree char *text = qc_text_file_read(path, 100, NULL, NULL);
    g_assert_cmpstr(text, ==, "short");

    g_assert_false(qc_file_write("/dev/full", (const guint8 *)"x", 1, &error));
    g_assert_error(error, QC_ERROR, QC_ERROR_STORAGE);
    qc_assert_contains(error->message, "cannot write /dev/full: No space");
}
