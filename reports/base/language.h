#pragma once

#include <glib.h>

typedef enum {
    QC_LANGUAGE_ENGLISH,
    QC_LANGUAGE_CHINESE,
} QcLanguage;

/* "en" or "zh", and their usual spellings such as "zh_CN" and "Chinese". */
gboolean qc_language_parse(const char *text, QcLanguage *language, GError **error);
/* As BCP 47 has it: "en" or "zh-CN". */
const char *qc_language_tag(QcLanguage language);

/* Fails where the language's catalogue is not installed. */
gboolean qc_language_check(QcLanguage language, GError **error);

/* The text in this language, whatever the process's locale; itself where the catalogue lacks it.
 * Any thread may call. Never pass a user's text. */
const char *qc_tr(QcLanguage language, const char *text) G_GNUC_FORMAT(2);

/* Marks a text in a table for the catalogue; pass it through qc_tr() where it is used. */
#define QC_N(text) (text)
