#include "gui/base/fields.h"

struct QcFields {
    GHashTable *texts;
};

QcFields *qc_fields_new(void)
{
    QcFields *fields = g_new0(QcFields, 1);

    fields->texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return fields;
}

void qc_fields_free(QcFields *fields)
{
    g_hash_table_unref(fields->texts);
    g_free(fields);
}

void qc_fields_set(QcFields *fields, const char *name, const char *text)
{
    g_hash_table_insert(fields->texts, g_strdup(name), g_strdup(text));
}

static void set_one(gpointer name, gpointer text, gpointer fields)
{
    qc_fields_set(fields, name, text);
}

void qc_fields_set_all(QcFields *fields, const QcFields *from)
{
    g_hash_table_foreach(from->texts, set_one, fields);
}

const char *qc_fields_get(const QcFields *fields, const char *name)
{
    const char *text = g_hash_table_lookup(fields->texts, name);

    return text && *text ? text : NULL;
}

const char *qc_fields_text(const QcFields *fields, const char *name)
{
    const char *text = qc_fields_get(fields, name);

    return text ? text : "";
}
