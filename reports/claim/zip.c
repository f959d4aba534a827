#include "reports/claim/zip.h"

#include "reports/base/output.h"
#include "sequences/base/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

#define ENTRY_MODE 0644
#define BLOCK_SIZE (256 * 1024)

struct QcZip {
    char *path, *folder;
    gint64 time_s;
    QcOutput *output;
    struct archive *archive;
    locale_t names_locale;
    GString *sums;
    guint n_files;
};

static gboolean fail(const QcZip *zip, GError **error)
{
    int code = archive_errno(zip->archive);
    const char *cause = code > 0 ? g_strerror(code) : archive_error_string(zip->archive);

    return qc_fail(error, QC_ERROR_STORAGE,
                   "cannot write %s (%s): free some space, or choose another place", zip->path,
                   cause ? cause : "unknown cause");
}

QcZip *qc_zip_open(const char *path, const char *folder, gint64 time_us, GError **error)
{
    g_autoptr(QcZip) zip = g_new0(QcZip, 1);

    zip->path = g_strdup(path);
    zip->folder = g_strdup(folder);
    zip->time_s = time_us / G_USEC_PER_SEC;
    zip->sums = g_string_new(NULL);
    zip->names_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    zip->archive = archive_write_new();
    zip->output = qc_output_open(path, error);
    if (!zip->output)
        return NULL;
    if (archive_write_set_format_zip(zip->archive) != ARCHIVE_OK ||
        archive_write_set_bytes_in_last_block(zip->archive, 1) != ARCHIVE_OK ||
        archive_write_open_fd(zip->archive, fileno(qc_output_stream(zip->output))) != ARCHIVE_OK) {
        fail(zip, error);
        return NULL;
    }
    return g_steal_pointer(&zip);
}

static gboolean begin_entry(QcZip *zip, const char *name, gint64 size, GError **error)
{
    g_autofree char *full_name = g_strconcat(zip->folder, "/", name, NULL);
    struct archive_entry *entry = archive_entry_new();
    gboolean is_packed = g_str_has_suffix(name, ".png") || g_str_has_suffix(name, ".xlsx");
    /* libarchive marks a name as UTF-8 only where the thread's locale is. */
    locale_t outer_locale = uselocale(zip->names_locale);

    archive_entry_set_pathname(entry, full_name);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_perm(entry, ENTRY_MODE);
    archive_entry_set_size(entry, size);
    archive_entry_set_mtime(entry, zip->time_s, 0);
    (is_packed ? archive_write_zip_set_compression_store
               : archive_write_zip_set_compression_deflate)(zip->archive);

    int status = archive_write_header(zip->archive, entry);

    uselocale(outer_locale);
    archive_entry_free(entry);
    return status == ARCHIVE_OK || fail(zip, error);
}

static gboolean add_data(QcZip *zip, GChecksum *sum, const char *data, gsize size, GError **error)
{
    g_checksum_update(sum, (const guchar *)data, (gssize)size);
    return archive_write_data(zip->archive, data, size) == (la_ssize_t)size || fail(zip, error);
}

static gboolean end_entry(QcZip *zip, const char *name, GChecksum *sum, GError **error)
{
    g_string_append_printf(zip->sums, "%s  %s\n", g_checksum_get_string(sum), name);
    zip->n_files++;
    return archive_write_finish_entry(zip->archive) == ARCHIVE_OK || fail(zip, error);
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
    if (archive_write_close(zip->archive) != ARCHIVE_OK)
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
    archive_write_free(zip->archive);
    qc_output_free(zip->output);
    g_clear_pointer(&zip->names_locale, freelocale);
    g_string_free(zip->sums, TRUE);
    g_free(zip->folder);
    g_free(zip->path);
    g_free(zip);
}
