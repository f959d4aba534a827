#include "reports/messages/translate.h"

#include "reports/base/catalogue.h"
#include "reports/messages/phrase.h"
#include "reports/messages/reading.h"

#define DOMAIN "oledqc-messages"

static int compare_keys(gconstpointer one, gconstpointer other)
{
    return strcmp(one, other);
}

/* Empty where the catalogue is not installed: the English is then still shown. */
static GPtrArray *load_phrases(const char *locale)
{
    g_autoptr(GHashTable) texts = qc_catalogue_load(DOMAIN, locale, NULL);
    /* Sorted, so that a tie between two readings always falls the same way. */
    g_autoptr(GList) keys = texts ? g_list_sort(g_hash_table_get_keys(texts), compare_keys) : NULL;
    GPtrArray *phrases = g_ptr_array_new();

    for (const GList *key = keys; key; key = key->next) {
        QcPhrase *phrase = qc_phrase_new(key->data, g_hash_table_lookup(texts, key->data));

        if (phrase)
            g_ptr_array_add(phrases, phrase);
    }
    return phrases;
}

static const GPtrArray *chinese_phrases(void)
{
    static GPtrArray *phrases;
    static gsize loaded;

    if (g_once_init_enter(&loaded)) {
        phrases = load_phrases("zh_CN");
        g_once_init_leave(&loaded, TRUE);
    }
    return phrases;
}

char *qc_message_translate(QcLanguage language, const char *text)
{
    if (!text || language == QC_LANGUAGE_ENGLISH)
        return g_strdup(text ? text : "");

    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GString *translated = g_string_new(NULL);

    for (char **line = lines; *line; line++) {
        if (line != lines)
            g_string_append_c(translated, '\n');
        qc_reading_append(translated, *line, chinese_phrases(), language);
    }
    return g_string_free(translated, FALSE);
}
