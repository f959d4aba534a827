#include "gui/base/language.h"

#include "sequences/base/paths.h"

#include <locale.h>

static QcLanguage current;

QcLanguage qc_gui_desktop_language(void)
{
    return g_str_has_prefix(g_get_language_names()[0], "zh") ? QC_LANGUAGE_CHINESE
                                                             : QC_LANGUAGE_ENGLISH;
}

/* gettext follows LANGUAGE under any locale but plain "C", so any installed one will do. */
static void leave_plain_locale(void)
{
    static const char *const locales[] = {"zh_CN.UTF-8", "", "en_US.UTF-8", "C.UTF-8"};

    for (gsize i = 0; i < G_N_ELEMENTS(locales); i++) {
        const char *name = setlocale(LC_MESSAGES, locales[i]);
        if (name && name[0] != 'C')
            return;
    }
}

void qc_gui_set_language(QcLanguage language)
{
    g_autofree char *folder = qc_path_locales();

    current = language;
    g_setenv("LANGUAGE", language == QC_LANGUAGE_CHINESE ? "zh_CN" : "en", TRUE);
    leave_plain_locale();
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    /* Setting the default domain again makes gettext forget what it has looked up. */
    textdomain("");
}

QcLanguage qc_gui_language(void)
{
    return current;
}
