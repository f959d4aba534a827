#include "reports/claim/zip.h"

#include "reports/base/archiver.h"
#include "reports/base/output.h"
#include "sequences/base/error.h"
#include "sequences/base/paths.h"

#include <locale.h>

#define BLOCK_SIZE (256 * 1024)

struct QcZip {
    char *path, *folder;
    gint64 time_s;
    QcOutput *output;
    const QcArchiver *archiver;
    struct archive *archive;
    locale_t names_locale;
    GString *sums;
    guint n_files;
};

static gboolean fail(const QcZip *zip, GError **error)
{
    return qc_fail(error, QC_ERROR_STORAGE,
                   "cannot write %s (%s): free some space, or choose another place", zip->path,
                   zip->archiver->cause(zip->archive));
}

QcZip *qc_zip_open(const char *path, const char *folder, gint64 time_us, GError **error)
{
    const QcArchiver *archiver = qc_module_symbol(QC_ARCHIVER_MODULE, QC_ARCHIVER_SYMBOL, error);

    if (!archiver)
        return NULL;

    g_autoptr(QcZip) zip = g_new0(QcZip, 1);

    zip->archiver = archiver;
    zip->path = g_strdup(path);
    zip->folder = g_strdup(folder);
    zip->time_s = time_us / G_USEC_PER_SEC;
    zip->sums = g_string_new(NULL);
    zip->names_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    zip->archive = archiver->create();
    zip->output = qc_output_open(path, error);
    if (!zip->output)
        return NULL;
    if (!archiver->open(zip->archive, fileno(qc_output_stream(zip->output)))) {
        fail(zip, error);
        return NULL;
    }
    return g_steal_pointer(&zip);
}

static gboolean begin_entry(QcZip *zip, const char *name, gint64 size, GError **error)
{
    g_autofree char *full_name = g_strconcat(zip->folder, "/", name, NULL);
    gboolean is_packed = g_str_has_suffix(name, ".png") || g_str_has_suffix(name, ".xlsx");
    /* libarchive marks a name as UTF-8 only where the thread's locale is. */
    locale_t outer_locale = uselocale(zip->names_locale);
    gboolean begun =
        zip->archiver->begin_entry(zip->archive, full_name, size, zip->time_s, !is_packed);

    uselocale(outer_locale);
    return begun || fail(zip, error);
}

static gboolean add_data(QcZip *zip, GChecksum *sum, const char *data, gsize size, GError **error)
{
    g_checksum_update(sum, (const guchar *)data, (gssize)size);
    return zip->archiver->add_data(zip->archive, data, size) || fail(zip, error);
}

static gboolean end_entry(QcZip *zip, const char *name, GChecksum *sum, GError **error)
{
    g_string_append_printf(zip->sums, "%s  %s\n", g_checksum_get_string(sum), name);
    zip->n_files++;
    return zip->archiver->end_entry(zip->archive) || fail(zip, error);
}

gboolean qc_zip_add_text(QcZip *zip, const char *name, const char *text, GError **error)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);

    return begin_entry(zip, name, (gint64)strlen(text), error) &&
           add_data(zip, sum, text, strlen(text), error) && end_entry(zip, name, sum, error);
}

gboolean qc_zip_add_file(QcZip *zip, const char *name, const char *path, GError **error)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) input = g_file_read(file, NULL, error);
    g_autoptr(GFileInfo) info =
        input ? g_file_input_stream_query_info(input, G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, error)
              : NULL;
    g_autofree char *block = g_malloc(BLOCK_SIZE);
    gssize size;

    if (!info)
        return qc_blame(error, QC_ERROR_STORAGE);
    if (!begin_entry(zip, name, g_file_info_get_size(info), error))
        return FALSE;
    while ((size = g_input_stream_read(G_INPUT_STREAM(input), block, BLOCK_SIZE, NULL, error)) >
           0) {
        if (!add_data(zip, sum, block, size, error))
            return FALSE;
    }
    return size == 0 ? end_entry(zip, name, sum, error) : qc_blame(error, QC_ERROR_STORAGE);
}

gboolean qc_zip_commit(QcZip *zip, GError **error)
{
    g_autofree char *sums = g_strdup(zip->sums->str);

    if (!qc_zip_add_text(zip, "SHA256SUMS", sums, error))
        return FALSE;
    if (!zip->archiver->close(zip->archive))
        return fail(zip, error);
    return qc_output_commit(zip->output, error);
}

guint qc_zip_count_files(const QcZip *zip)
{
    return zip->n_files;
}

void qc_zip_free(QcZip *zip)
{
    if (!zip)
        return;
    zip->archiver->destroy(zip->archive);
    qc_output_free(zip->output);
    g_clear_pointer(&zip->names_locale, freelocale);
    g_string_free(zip->sums, TRUE);
    g_free(zip->folder);
    g_free(zip->path);
    g_free(zip);
}
