#include "reports/base/catalogue.h"
#include "reports/base/words.h"
#include "sequences/base/paths.h"
#include "sequences/model.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static void list_files(GPtrArray *paths, const char *folder, const char *ending)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        list_files(paths, path, ending);
        if (g_str_has_suffix(name, ending))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
}

static void write_list(const char *name, const char *const *folders, const char *ending)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

    for (; *folders; folders++)
        list_files(paths, qc_test_source(*folders), ending);
    g_assert_cmpuint(paths->len, >, 0);
    g_ptr_array_add(paths, NULL);

    g_autofree char *text = g_strjoinv("\n", (char **)paths->pdata);

    qc_test_write(name, text);
}

static void run_tool(const char *program, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, args), NULL);

    qc_assert_status(outcome, 0);
}

/* msgcmp names each text that the Chinese lacks, and then each that is no longer used. */
QC_TEST(every_text_is_translated_and_every_translation_is_used)
{
    write_list("sources", QC_ARGS("reports", "station"), ".c");
    write_list("catalogues", QC_ARGS("reports"), "zh_CN.po");
    run_tool("xgettext", QC_ARGS("--from-code=UTF-8", "-k", "-kQC_N", "-kqc_tr:2", "-kqc_pdf_tr:2",
                                 "-kqc_pdf_format:2", "-f", "sources", "-o", "used.pot"));
    run_tool("msgcat", QC_ARGS("--use-first", "-f", "catalogues", "-o", "all.po"));
    /* A format with no word in it, such as "%d", needs no translation. */
    run_tool("msggrep",
             QC_ARGS("-K", "-E", "-e", "[A-Za-z]{2}|^[A-Z]", "-o", "worded.pot", "used.pot"));
    run_tool("msgcmp", QC_ARGS("-N", "all.po", "worded.pot"));
    run_tool("msgcmp", QC_ARGS("-N", "--use-untranslated", "--use-fuzzy", "used.pot", "all.po"));
}

static void assert_chinese(const char *name)
{
    if (g_str_is_ascii(qc_words_term(QC_LANGUAGE_CHINESE, name)))
        g_error("reports/base/terms.c lacks \"%s\"", name);
}

QC_TEST(every_limit_and_check_of_the_shipped_models_has_a_chinese_name)
{
    g_auto(GStrv) names = qc_model_list_names();

    g_assert_cmpuint(g_strv_length(names), >, 0);
    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);

        for (const QcStep *step = model->steps; step < model->steps + model->n_steps; step++) {
            for (int i = 0; i < step->n_limits; i++)
                assert_chinese(step->limits[i].name);
        }
        for (int i = 0; i < model->n_checks; i++)
            assert_chinese(model->checks[i].name);
    }
}

QC_TEST(a_catalogue_that_is_cut_short_is_refused)
{
    g_autofree char *folder = qc_path_locales();
    g_autofree char *path = g_build_filename(folder, "zh_CN/LC_MESSAGES/oledqc-reports.mo", NULL);
    g_autofree char *data = NULL;
    gsize size = 0;

    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    for (gsize kept = 0; kept < size - 1; kept = kept * 3 / 2 + 1) {
        g_autofree guint8 *part = g_memdup2(data, kept);

        g_assert_null(qc_catalogue_parse(part, kept));
    }

    g_autoptr(GHashTable) whole = qc_catalogue_parse((guint8 *)data, size);

    g_assert_cmpstr(g_hash_table_lookup(whole, "Supplier"), ==, "供应商");
}
