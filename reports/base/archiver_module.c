#include "reports/base/archiver.h"

#include <archive.h>
#include <archive_entry.h>

#define ENTRY_MODE 0644
#define READ_BLOCK 65536

static gboolean open_zip(struct archive *archive, int descriptor)
{
    return archive_write_set_format_zip(archive) == ARCHIVE_OK &&
           archive_write_set_bytes_in_last_block(archive, 1) == ARCHIVE_OK &&
           archive_write_open_fd(archive, descriptor) == ARCHIVE_OK;
}

static gboolean begin_entry(struct archive *archive, const char *name, gint64 size, gint64 time_s,
                            gboolean compress)
{
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_pathname(entry, name);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_perm(entry, ENTRY_MODE);
    archive_entry_set_size(entry, size);
    archive_entry_set_mtime(entry, time_s, 0);
    (compress ? archive_write_zip_set_compression_deflate
              : archive_write_zip_set_compression_store)(archive);

    int status = archive_write_header(archive, entry);

    archive_entry_free(entry);
    return status == ARCHIVE_OK;
}

static gboolean add_data(struct archive *archive, const char *data, gsize size)
{
    return archive_write_data(archive, data, size) == (la_ssize_t)size;
}

static gboolean end_entry(struct archive *archive)
{
    return archive_write_finish_entry(archive) == ARCHIVE_OK;
}

static gboolean close_zip(struct archive *archive)
{
    return archive_write_close(archive) == ARCHIVE_OK;
}

static const char *describe_cause(struct archive *archive)
{
    int code = archive_errno(archive);
    const char *cause = code > 0 ? g_strerror(code) : archive_error_string(archive);

    return cause ? cause : "unknown cause";
}

static gboolean part_is_whole(struct archive *reader)
{
    g_autofree char *block = g_malloc(READ_BLOCK);
    g_autoptr(GString) tail = g_string_new(NULL);
    const char *ending = "</worksheet>";
    la_ssize_t size;

    while ((size = archive_read_data(reader, block, READ_BLOCK)) > 0) {
        g_string_erase(tail, 0, (gssize)(tail->len - MIN(tail->len, strlen(ending) + 1)));
        g_string_append_len(tail, block, size);
    }
    return size == 0 && g_str_has_suffix(g_strchomp(tail->str), ending);
}

/* libxlsxwriter ignores failed writes to its scratch files, so a full disk can cut a sheet short
 * inside a sound archive. */
static guint count_whole_sheets(const char *path)
{
    struct archive *reader = archive_read_new();
    struct archive_entry *entry;
    guint n_whole = 0;

    archive_read_support_format_zip(reader);
    if (archive_read_open_filename(reader, path, READ_BLOCK) == ARCHIVE_OK) {
        while (archive_read_next_header(reader, &entry) == ARCHIVE_OK)
            n_whole += g_str_has_prefix(archive_entry_pathname(entry), "xl/worksheets/sheet") &&
                       part_is_whole(reader);
    }
    archive_read_free(reader);
    return n_whole;
}

const QcArchiver qc_archiver = {
    .create = archive_write_new,
    .open = open_zip,
    .begin_entry = begin_entry,
    .add_data = add_data,
    .end_entry = end_entry,
    .close = close_zip,
    .cause = describe_cause,
    .destroy = archive_write_free,
    .count_whole_sheets = count_whole_sheets,
};
