#include "db/plant/connection_text.h"

#include "sequences/base/error.h"

#include <libpq-fe.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PQconninfoOption, PQconninfoFree)

/* An unescaped "@" or "/" in a URI's password moves a part of it into the host, the port or the
 * database's name, which libpq's messages would then print. So does a URI given as one of these. */
static gboolean may_hold_stray_password(const PQconninfoOption *option)
{
    if (g_str_equal(option->keyword, "port"))
        return option->val[strspn(option->val, "0123456789,")] != '\0';
    return (g_str_equal(option->keyword, "host") || g_str_equal(option->keyword, "dbname")) &&
           (strchr(option->val, '@') || strstr(option->val, "password="));
}

static void append_pair(GString *text, const PQconninfoOption *option)
{
    g_autoptr(GString) value = g_string_new(option->val);
    const char *quote = !*option->val || strpbrk(option->val, " \t\n\r\f\v") ? "'" : "";

    g_string_replace(value, "\\", "\\\\", 0);
    g_string_replace(value, "'", "\\'", 0);
    g_string_append_printf(text, "%s%s=%s%s%s", text->len ? " " : "", option->keyword, quote,
                           value->str, quote);
}

char *qc_connection_without_secrets(const char *connection, gboolean *had_secret, GError **error)
{
    g_autoptr(PQconninfoOption) options = PQconninfoParse(connection, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    gboolean sound = options != NULL;
    gboolean secret = FALSE;

    for (const PQconninfoOption *option = options; sound && option->keyword; option++) {
        if (!option->val)
            continue;
        sound = !may_hold_stray_password(option);
        if (g_str_equal(option->dispchar, "*"))
            secret = TRUE;
        else
            append_pair(text, option);
    }
    if (!sound || text->len == 0) {
        qc_fail(
            error, QC_ERROR_INPUT,
            "the plant connection cannot be read (it is not shown, as it may hold a password): "
            "write \"host=NAME dbname=NAME user=NAME\", or postgresql://USER@HOST/DATABASE with "
            "special characters percent-encoded");
        return NULL;
    }
    if (had_secret)
        *had_secret = secret;
    return g_strdup(text->str);
}
