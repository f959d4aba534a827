#include "tests/support/chinese.h"

#include "reports/messages/translate.h"

/* Commands, options, a file's keys, units and symbols stay as they are in any language. */
#define KEPT_AS_IT_IS "`[^`]*`|\"[^\"]*\"|(?<![A-Za-z])(?:mm|ms|cd|Hz|Ac|Re|oledqc)(?![A-Za-z])"
#define ENGLISH_WORD "(?<![-./_A-Za-z0-9])([A-Za-z][a-z]+(?:_[a-z]+)*)(?![-./_A-Za-z0-9])"
#define NUMBER "([0-9]+(?:\\.[0-9]+)?)"

/* What the pattern's group takes, in each match where it takes anything. */
static GPtrArray *list_matches(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);

    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        if (g_match_info_get_match_count(match) > 1)
            g_ptr_array_add(found, g_match_info_fetch(match, 1));
    }
    return found;
}

static void fail_for(const char *message, const char *chinese, const char *word, const char *why)
{
    g_printerr("%s\n%s\n\"%s\" %s: see reports/messages/zh_CN/\n", message, chinese, word, why);
    g_test_fail();
}

void qc_assert_chinese(const char *message)
{
    g_autofree char *chinese = qc_message_translate(QC_LANGUAGE_CHINESE, message);
    g_autoptr(GPtrArray) words = list_matches(KEPT_AS_IT_IS "|" ENGLISH_WORD, chinese);
    g_autoptr(GPtrArray) numbers = list_matches(NUMBER, message);
    g_autoptr(GPtrArray) kept = list_matches(NUMBER, chinese);

    if (words->len > 0)
        fail_for(message, chinese, words->pdata[0], "is left in English");
    for (guint i = 0, at = 0; i < numbers->len; i++) {
        if (g_ptr_array_find_with_equal_func(kept, numbers->pdata[i], g_str_equal, &at))
            g_ptr_array_remove_index_fast(kept, at);
        else
            fail_for(message, chinese, numbers->pdata[i], "is lost");
    }
}

void qc_assert_result_chinese(const QcResult *result)
{
    for (guint i = 0; i < result->reasons->len; i++)
        qc_assert_chinese(((const QcReason *)result->reasons->pdata[i])->text);
    for (guint i = 0; i < result->defects->len; i++) {
        const QcDefect *defect = &g_array_index(result->defects, QcDefect, i);

        if (defect->rule)
            qc_assert_chinese(defect->rule);
    }
}
