/* The README and the manual name only commands, options, files and headings that exist. */
#include "tests/station/cli/options.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

typedef void (*CheckFunc)(const char *page, const char *found);

static GHashTable *known_options;

static char *read_page(const char *path)
{
    char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void complain(const char *page, const char *what, const char *found)
{
    g_printerr("%s: no %s \"%s\"\n", page, what, found);
    g_test_fail();
}

/* Hands `check` the first group of each match, and counts them. */
static guint check_matches(const char *page, const GRegex *regex, CheckFunc check)
{
    g_autofree char *text = read_page(page);
    g_autoptr(GMatchInfo) match = NULL;
    guint count = 0;

    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL), count++) {
        g_autofree char *found = g_match_info_fetch(match, 1);

        check(page, found);
    }
    return count;
}

static void check_all_pages(const char *pattern, CheckFunc check)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GDir) docs = g_dir_open(qc_test_source("docs"), 0, NULL);
    guint count = check_matches(qc_test_source("README.md"), regex, check);

    for (const char *name; (name = g_dir_read_name(docs));) {
        g_autofree char *page = g_build_filename(qc_test_source("docs"), name, NULL);

        if (g_str_has_suffix(name, ".md"))
            count += check_matches(page, regex, check);
    }
    g_assert_cmpuint(count, >, 20);
}

static gboolean is_known(const char *first, const char *second)
{
    g_autofree char *both = g_strjoin(" ", first, second, NULL);

    return g_hash_table_contains(known_options, both);
}

static gboolean is_group(const char *word)
{
    g_autofree char *prefix = g_strconcat(word, " ", NULL);
    g_autoptr(GList) all = g_hash_table_get_keys(known_options);

    for (const GList *known = all; known; known = known->next) {
        if (g_str_has_prefix(known->data, prefix))
            return TRUE;
    }
    return FALSE;
}

static void check_command(const char *page, const char *line)
{
    g_auto(GStrv) words = g_regex_split_simple("[][\\s=\\\\]+", line, 0, 0);
    const gboolean has_two_words = words[1] && *words[1] != '-' && is_known(words[0], words[1]);
    g_autofree char *command = g_strjoin(" ", words[0], has_two_words ? words[1] : NULL, NULL);

    if (!is_known(command, NULL) && (words[1] || !is_group(command)))
        complain(page, "command", line);
    for (char **word = words; *word; word++) {
        if (g_str_has_prefix(*word, "--") && !is_known(*word, NULL) && !is_known(command, *word))
            complain(page, *word, command);
    }
}

QC_TEST(commands_and_their_options_exist)
{
    known_options = qc_test_list_options();
    check_all_pages("(?:^ {4}|^\\$ |`)(?:oledqc|\\./run) ([a-z](?:\\\\\\n|[^`#|\\n])*)",
                    check_command);
    g_clear_pointer(&known_options, g_hash_table_unref);
}

/* An anchor is its heading in lower case, with dashes for spaces and no punctuation. */
static gboolean has_heading(const char *path, const char *anchor)
{
    g_autofree char *text = read_page(path);
    g_autoptr(GRegex) punctuation = g_regex_new("[^\\w\\s#-]", 0, 0, NULL);
    g_autofree char *plain = g_regex_replace_literal(punctuation, text, -1, 0, "", 0, NULL);
    g_autofree char *lower = g_utf8_strdown(plain, -1);
    g_autofree char *heading = g_strdup_printf("#-%s\n", anchor);

    return strstr(g_strdelimit(lower, " ", '-'), heading) != NULL;
}

static void check_link(const char *page, const char *link)
{
    g_auto(GStrv) parts = g_strsplit(link, "#", 2);
    g_autofree char *folder = g_path_get_dirname(page);
    g_autofree char *path = *parts[0] ? g_build_filename(folder, parts[0], NULL) : g_strdup(page);

    if (!g_file_test(path, G_FILE_TEST_EXISTS) || (parts[1] && !has_heading(path, parts[1])))
        complain(page, "target for the link", link);
}

QC_TEST(links_lead_somewhere)
{
    check_all_pages("\\]\\((?!https?:)([^)]+)\\)", check_link);
}

/* CTest's name for tests/reports/test_pages.c is "reports/pages". */
static void check_source_path(const char *page, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *topic = g_path_get_basename(path);
    g_autofree char *test = g_strdup_printf("tests/%s/test_%s.c", folder, topic);

    if (!g_file_test(qc_test_source(path), G_FILE_TEST_EXISTS) &&
        !g_file_test(qc_test_source(test), G_FILE_TEST_EXISTS))
        complain(page, "file", path);
}

QC_TEST(files_of_the_checkout_exist)
{
    check_all_pages("`((?:sequences|fixtures|db|reports|station|gui|tests|cmake)/"
                    "(?![\\w./-]*NNN)[\\w./-]*)`",
                    check_source_path);
}
