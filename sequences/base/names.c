#include "sequences/base/names.h"

#include "sequences/base/error.h"

static char fold(char letter)
{
    return letter == ' ' || letter == '-' ? '_' : g_ascii_tolower(letter);
}

gboolean qc_names_equal(const char *one, const char *other)
{
    while (*one && fold(*one) == fold(*other)) {
        one++;
        other++;
    }
    return !*one && !*other;
}

int qc_names_find(const char *const *names, const char *what, const char *text, GError **error)
{
    for (int i = 0; names[i]; i++) {
        if (qc_names_equal(names[i], text))
            return i;
    }
    g_autofree char *choices = g_strjoinv(", ", (char **)names);
    qc_fail(error, QC_ERROR_INPUT, "unknown %s \"%s\": use one of %s", what, text, choices);
    return -1;
}
