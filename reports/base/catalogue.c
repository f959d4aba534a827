#include "reports/base/catalogue.h"

#include "sequences/base/error.h"
#include "sequences/base/paths.h"

#define MO_MAGIC 0x950412deU

/* The head of a .mo file, in the byte order of the machine that compiled it. */
typedef struct {
    guint32 magic, revision, n_texts, originals_at, translations_at;
} Header;

typedef struct {
    guint32 length, at;
} Entry;

static char *read_text(const guint8 *data, gsize size, guint32 table_at, guint32 index)
{
    guint64 entry_at = table_at + (guint64)index * sizeof(Entry);
    Entry entry;

    if (entry_at + sizeof entry > size)
        return NULL;
    memcpy(&entry, data + entry_at, sizeof entry);
    if ((guint64)entry.at + entry.length > size)
        return NULL;
    return g_strndup((const char *)data + entry.at, entry.length);
}

GHashTable *qc_catalogue_parse(const guint8 *data, gsize size)
{
    g_autoptr(GHashTable) texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Header header;

    if (size < sizeof header)
        return NULL;
    memcpy(&header, data, sizeof header);
    if (header.magic != MO_MAGIC)
        return NULL;
    for (guint32 i = 0; i < header.n_texts; i++) {
        g_autofree char *original = read_text(data, size, header.originals_at, i);
        g_autofree char *translation = read_text(data, size, header.translations_at, i);

        if (!original || !translation)
            return NULL;
        if (*original) /* the empty text's entry describes the catalogue */
            g_hash_table_insert(texts, g_steal_pointer(&original), g_steal_pointer(&translation));
    }
    return g_steal_pointer(&texts);
}

GHashTable *qc_catalogue_load(const char *domain, const char *locale, GError **error)
{
    g_autofree char *folder = qc_path_locales();
    g_autofree char *path = g_strdup_printf("%s/%s/LC_MESSAGES/%s.mo", folder, locale, domain);
    g_autofree char *data = NULL;
    gsize size = 0;
    GHashTable *texts = NULL;

    if (g_file_get_contents(path, &data, &size, NULL))
        texts = qc_catalogue_parse((const guint8 *)data, size);
    if (!texts)
        qc_fail(error, QC_ERROR_STORAGE, "%s is missing or damaged: reinstall oledqc", path);
    return texts;
}
