#include "reports/messages/phrase.h"

#define CONTEXT_END '\004'
#define CONVERSION_FLAGS "-+ #.*0123456789lhz"

static QcArgumentKind kind_of_conversion(char conversion)
{
    if (strchr("diu", conversion))
        return QC_ARGUMENT_INTEGER;
    if (strchr("xX", conversion))
        return QC_ARGUMENT_HEXADECIMAL;
    return strchr("efg", conversion) ? QC_ARGUMENT_REAL : QC_ARGUMENT_TEXT;
}

/* Stops at the format's end or at its next conversion. */
static char *read_own_text(QcPhrase *phrase, const char **format)
{
    GString *text = g_string_new(NULL);
    const char *at = *format;

    for (; *at && (*at != '%' || at[1] == '%'); at += *at == '%' ? 2 : 1) {
        g_string_append_c(text, *at);
        phrase->has_words |= g_ascii_isalpha(*at);
    }
    *format = at;
    phrase->own_length += (int)text->len;
    if (!phrase->longest || text->len > strlen(phrase->longest))
        phrase->longest = text->str;
    return g_string_free(text, FALSE);
}

static gboolean read_format(QcPhrase *phrase, const char *format)
{
    phrase->lead = read_own_text(phrase, &format);
    while (*format) {
        format += 1 + strspn(format + 1, CONVERSION_FLAGS);
        if (!*format || phrase->n_arguments == QC_MAX_ARGUMENTS)
            return FALSE;

        QcArgument *argument = &phrase->arguments[phrase->n_arguments++];

        argument->kind = kind_of_conversion(*format++);
        argument->after = read_own_text(phrase, &format);
    }
    return phrase->own_length > 0;
}

int qc_phrase_read_name(const char **text)
{
    const char *end = **text == '{' && g_ascii_isdigit((*text)[1]) ? strchr(*text, '}') : NULL;

    if (!end)
        return -1;

    int number = (int)g_ascii_strtoll(*text + 1, NULL, 10);

    *text = end + 1;
    return number - 1;
}

static void read_use(QcArgument *argument, const char *name, const char *end)
{
    const char *use = name + strspn(name, "{0123456789");

    if (*use == '}')
        return;
    argument->kind = *use == '!' ? QC_ARGUMENT_REMARK : QC_ARGUMENT_MESSAGE;
    if (*use == ':') {
        g_autofree char *context = g_strndup(use + 1, end - use - 2);

        argument->context = g_quark_from_string(context);
    }
}

static gboolean read_translation(QcPhrase *phrase)
{
    gboolean named[QC_MAX_ARGUMENTS] = {0};

    for (const char *at = phrase->translation; *at;) {
        const char *name = at;
        int index = qc_phrase_read_name(&at);

        if (at == name) {
            at++;
            continue;
        }
        if (index < 0 || index >= phrase->n_arguments)
            return FALSE;
        named[index] = TRUE;
        read_use(&phrase->arguments[index], name, at);
    }
    for (int i = 0; i < phrase->n_arguments; i++) {
        if (!named[i] && phrase->arguments[i].kind != QC_ARGUMENT_TEXT)
            return FALSE;
        if (!named[i])
            phrase->arguments[i].kind = QC_ARGUMENT_PLURAL;
    }
    return TRUE;
}

QcPhrase *qc_phrase_new(const char *key, const char *translation)
{
    g_autoptr(QcPhrase) phrase = g_new0(QcPhrase, 1);
    const char *context_end = strchr(key, CONTEXT_END);
    const gboolean is_prefix = g_str_has_suffix(key, ": ");
    g_autofree char *format =
        g_strconcat(context_end ? context_end + 1 : key, is_prefix ? "%s" : "", NULL);

    if (context_end) {
        g_autofree char *context = g_strndup(key, context_end - key);

        phrase->context = g_quark_from_string(context);
    }
    if (!read_format(phrase, format))
        return NULL;
    phrase->translation = is_prefix ? g_strdup_printf("%s{%d*}", translation, phrase->n_arguments)
                                    : g_strdup(translation);
    return read_translation(phrase) ? g_steal_pointer(&phrase) : NULL;
}

void qc_phrase_free(QcPhrase *phrase)
{
    for (int i = 0; i < phrase->n_arguments; i++)
        g_free(phrase->arguments[i].after);
    g_free(phrase->lead);
    g_free(phrase->translation);
    g_free(phrase);
}
