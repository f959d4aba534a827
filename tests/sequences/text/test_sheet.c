#include "sequences/text/sheet.h"
#include "tests/support/test.h"

#include <string.h>

enum {
    SERIAL,
    SIZE,
    WHEN
};

static const QcSheetColumn columns[] = {
    {"serial", "sn", TRUE},
    {"size_mm", "size", TRUE},
    {"when", NULL, FALSE},
    {NULL, NULL, FALSE},
};

static QcSheet *parse(const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    return qc_sheet_parse(bytes, "in.csv", columns, NULL, error);
}

QC_TEST(reads_saved_forms_like_the_clean_one)
{
    static const char *const forms[] = {
        "serial,size_mm\n007,0.5\nB 2,1.25\n",
        "Serial;Size_MM\r\n007;0,5\r\nB 2;1,25",
        "SIZE (mm)\tnote\tS/N\n0,5\ta, b; c\t007\n\t\t\n1,25\t\tB 2\n",
        "sep=;\nResults, week 12;;\n;;\nserial;size_mm;\n\"007\";\"0,5\";\n\n B 2 ; 1,25 ;\n;;\n",
        "serial,size [µm]\n=\"007\",500\nserial,size [µm]\nB 2,1250\nTotal,1750\n",
        "serial,size\n,(µm)\n007,500\nB 2,1.25 mm\n",
        "```csv\nserial,size,note\n007,5E-1,\"two\nlines\"\nB 2,\"1,25\"\n```\n",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(QcSheet) sheet = parse(forms[i], &error);
        double sizes[2] = {0};

        g_assert_no_error(error);
        g_assert_cmpuint(qc_sheet_count_rows(sheet), ==, 2);
        g_assert_cmpstr(qc_sheet_text(sheet, 0, SERIAL), ==, "007");
        g_assert_cmpstr(qc_sheet_text(sheet, 1, SERIAL), ==, "B 2");
        for (guint row = 0; row < 2; row++)
            g_assert_true(qc_sheet_read_quantity(sheet, row, SIZE, "mm", &sizes[row], NULL));
        g_assert_cmpfloat(sizes[0], ==, 0.5);
        g_assert_cmpfloat(sizes[1], ==, 1.25);
    }
}

QC_TEST(names_the_line_of_what_it_refuses)
{
    static const char *const cases[][2] = {
        {"", "in.csv: the file is empty"},
        {"007,0.5\n", "no header row"},
        {"title\nserial,when\n", "line 2: the header has no column \"size_mm\""},
        {"serial,size_mm,Size mm\n", "line 1: two columns"},
        {"serial,size_mm\n\n007,0,5\n", "line 3: 3 cells under a header of 2"},
        {"serial,size_mm\n1,2\n\"007,5\n8,5\n", "line 3: a quote opens here"},
        {"serial,size_mm\n\"a\nb\",0.5\nc,\n", "line 4, size_mm: the cell is empty"},
        {"serial,size_mm\na,0.5\nb,\"1,250\"\n", "line 3, size_mm: \"1,250\" is ambiguous"},
        {"serial,size_mm\na,1\nb,\"1,250 µm\"\n", "is ambiguous in a file with decimal points"},
        {"serial;size_mm\na;0,5\nb;1.250\n", "is ambiguous in a file with decimal commas"},
        {"serial,size\na,1\nSubtotal,1\nb,1\n", "line 3: a row of totals"},
        {"serial,size (V)\na,1\nb,1\n", "line 3, size (V): 1 V cannot be given in mm"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(QcSheet) sheet = parse(cases[i][0], &error);
        double size = 0;

        g_assert_false(sheet && qc_sheet_read_quantity(sheet, 1, SIZE, "mm", &size, &error));
        qc_assert_contains(error->message, cases[i][1]);
    }
}

QC_TEST(a_single_column_may_have_decimal_commas_or_a_trailing_separator)
{
    static const QcSheetColumn one[] = {{"value", NULL, TRUE}, {NULL, NULL, FALSE}};
    static const char *const forms[] = {"value\n10,021\n", "value,\n10.021,\n",
                                        "value;\n10,021;\n"};

    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GBytes) bytes = g_bytes_new(forms[i], strlen(forms[i]));
        g_autoptr(QcSheet) sheet = qc_sheet_parse(bytes, "in.csv", one, NULL, NULL);
        double value = 0;

        g_assert_true(qc_sheet_read_number(sheet, 0, 0, &value, NULL));
        g_assert_cmpfloat(value, ==, 10.021);
    }
}

QC_TEST(one_row_settles_the_order_of_all_dates)
{
    g_autoptr(QcSheet) sheet = parse("serial,size,when\na,1,01/02/2026\nb,1,02/13/2026\n", NULL);
    g_autoptr(GDateTime) first = qc_sheet_read_time(sheet, 0, WHEN, NULL);

    g_assert_cmpint(g_date_time_get_month(first), ==, 1);
    g_assert_cmpint(g_date_time_get_day_of_month(first), ==, 2);
}

QC_TEST(any_quoted_text_comes_back_whole)
{
    static const char *const pieces[] = {",", ";", "\t", "\"", "\n", "|", "信", "=", " ", "a"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (int i = 0; i < 200; i++) {
        const char separator = ",;\t"[i % 3];
        g_autoptr(GString) serial = g_string_new("<");

        for (int n = g_rand_int_range(random, 0, 12); n > 0; n--)
            g_string_append(serial, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        g_string_append_c(serial, '>');
        g_autoptr(GString) quoted = g_string_new(serial->str);
        g_string_replace(quoted, "\"", "\"\"", 0);
        g_autofree char *text =
            g_strdup_printf("serial%csize\n\"%s\"%c1\n", separator, quoted->str, separator);
        g_autoptr(QcSheet) sheet = parse(text, NULL);

        g_assert_cmpuint(qc_sheet_count_rows(sheet), ==, 1);
        g_assert_cmpstr(qc_sheet_text(sheet, 0, SERIAL), ==, serial->str);
    }
}

QC_TEST(a_count_with_three_decimals_is_not_taken_for_thousands)
{
    g_autoptr(QcSheet) sheet = parse("serial,size\na,\"1,250\"\nb,500.000\n", NULL);
    g_autoptr(GError) error = NULL;
    gint64 count = 0;

    g_assert_true(qc_sheet_read_count(sheet, 0, SIZE, 0, G_MAXINT, &count, NULL));
    g_assert_cmpint(count, ==, 1250);
    g_assert_false(qc_sheet_read_count(sheet, 1, SIZE, 0, G_MAXINT, &count, &error));
    qc_assert_contains(error->message, "line 3, size: \"500.000\" is ambiguous");
}

QC_TEST(a_first_row_of_letters_is_not_taken_for_units)
{
    g_autoptr(QcSheet) sheet = parse("serial,size\nA,F\nB,P\n", NULL);

    g_assert_cmpuint(qc_sheet_count_rows(sheet), ==, 2);
}
