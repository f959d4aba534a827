#include "tests/station/cli/options.h"

#include "tests/support/command.h"

GHashTable *qc_test_list_options(void)
{
    g_autoptr(QcOutcome) manual = QC_OLEDQC("manual");
    g_autoptr(GString) page = g_string_new(manual->out);
    g_autoptr(GRegex) entry =
        g_regex_new("^(?:\\.SS\\noledqc((?: [a-z][a-z-]*(?= ))+)|\\.B\\n(?:-o, )?(--[a-z0-9-]+))",
                    G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *command = g_strdup("");
    GHashTable *known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    g_string_replace(page, "\\&", "", 0);
    g_string_replace(page, "\\-", "-", 0);
    for (g_regex_match(entry, page->str, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *option = g_match_info_fetch(match, 2);

        if (!option || !*option) {
            g_free(command);
            command = g_match_info_fetch(match, 1);
        }
        g_hash_table_add(known, g_strstrip(g_strjoin(" ", command, option, NULL)));
    }
    return known;
}
