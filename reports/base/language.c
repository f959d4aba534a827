#include "reports/base/language.h"

#include "reports/base/catalogue.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"

#define DOMAIN "oledqc-reports"

typedef struct {
    GHashTable *texts;
    GError *error;
} Catalogue;

gboolean qc_language_parse(const char *text, QcLanguage *language, GError **error)
{
    static const char *const english[] = {"en", "en_US", "en_GB", "english", NULL};
    static const char *const chinese[] = {"zh", "zh_CN", "zh_Hans", "cn", "chinese", "中文", NULL};

    if (qc_names_find(english, "language", text, NULL) >= 0)
        *language = QC_LANGUAGE_ENGLISH;
    else if (qc_names_find(chinese, "language", text, NULL) >= 0)
        *language = QC_LANGUAGE_CHINESE;
    else
        return qc_fail(error, QC_ERROR_INPUT, "reports have no language \"%s\": use en or zh",
                       text);
    return TRUE;
}

const char *qc_language_tag(QcLanguage language)
{
    return language == QC_LANGUAGE_CHINESE ? "zh-CN" : "en";
}

static const Catalogue *chinese_catalogue(void)
{
    static Catalogue catalogue;
    static gsize loaded;

    if (g_once_init_enter(&loaded)) {
        catalogue.texts = qc_catalogue_load(DOMAIN, "zh_CN", &catalogue.error);
        g_once_init_leave(&loaded, TRUE);
    }
    return &catalogue;
}

gboolean qc_language_check(QcLanguage language, GError **error)
{
    if (language == QC_LANGUAGE_ENGLISH || chinese_catalogue()->texts)
        return TRUE;
    g_propagate_error(error, g_error_copy(chinese_catalogue()->error));
    return FALSE;
}

const char *qc_tr(QcLanguage language, const char *text)
{
    GHashTable *texts = language == QC_LANGUAGE_ENGLISH ? NULL : chinese_catalogue()->texts;
    const char *translation = texts && text ? g_hash_table_lookup(texts, text) : NULL;

    return translation ? translation : text;
}
