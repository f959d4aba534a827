#include "db/files.h"

#include "sequences/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define FOLDER_MODE 0777
#define BLOCK_BYTES (64 * 1024)
#define DISK_FULL "the disk is full: free some space and try again"

gboolean qc_file_fail(GError **error, const char *verb, const char *path)
{
    int cause = errno;
    const char *advice = "";

    if (cause == ENOSPC || cause == EDQUOT)
        advice = "; " DISK_FULL;
    else if (cause == EACCES || cause == EROFS)
        advice = "; check the permissions, and that the folder is not read-only";
    return qc_fail(error, QC_ERROR_STORAGE, "cannot %s %s: %s%s", verb, path, g_strerror(cause),
                   advice);
}

gboolean qc_path_flush(const char *path, GError **error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);

    if (file < 0)
        return qc_file_fail(error, "open", path);
    /* Some network file systems cannot flush a folder. */
    gboolean flushed = fsync(file) == 0 || errno == EINVAL || qc_file_fail(error, "write", path);

    close(file);
    return flushed;
}

gboolean qc_folder_make(const char *path, GError **error)
{
    g_autofree char *parent = g_path_get_dirname(path);

    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return TRUE;
    if (!g_str_equal(parent, path) && !qc_folder_make(parent, error))
        return FALSE;
    if (g_mkdir(path, FOLDER_MODE) != 0 && errno != EEXIST)
        return qc_file_fail(error, "make the folder", path);
    return qc_path_flush(parent, error);
}

gboolean qc_file_publish(const char *from, const char *to, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(to);

    if (!qc_path_flush(from, error))
        return FALSE;
    if (g_rename(from, to) != 0)
        return qc_file_fail(error, "write", to);
    return qc_path_flush(folder, error);
}

gboolean qc_file_copy(const char *from, const char *to, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(to);
    g_autofree char *partial = g_strconcat(to, ".partial", NULL);
    g_autoptr(GFile) source = g_file_new_for_path(from);
    g_autoptr(GFile) target = g_file_new_for_path(partial);
    g_autoptr(GError) failure = NULL;

    if (!qc_folder_make(folder, error))
        return FALSE;
    if (g_file_copy(source, target, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, &failure) &&
        qc_file_publish(partial, to, &failure))
        return TRUE;
    g_unlink(partial);
    return qc_fail(error, QC_ERROR_STORAGE, "copying to %s: %s", to,
                   g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_NO_SPACE) ? DISK_FULL
                                                                             : failure->message);
}

void qc_folder_remove(const char *path)
{
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);

        qc_folder_remove(child);
    }
    g_remove(path);
}

char *qc_file_hash(const char *path, gint64 *bytes, GError **error)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree guchar *block = g_malloc(BLOCK_BYTES);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    gint64 total = 0;
    ssize_t got = -1;

    while (file >= 0 && (got = read(file, block, BLOCK_BYTES)) > 0) {
        g_checksum_update(checksum, block, got);
        total += got;
    }
    if (got < 0)
        qc_file_fail(error, "read", path);
    if (file >= 0)
        close(file);
    if (bytes)
        *bytes = total;
    return got < 0 ? NULL : g_strdup(g_checksum_get_string(checksum));
}

gboolean qc_file_has_hash(const char *path, const char *sha256)
{
    g_autofree char *found = qc_file_hash(path, NULL, NULL);

    return found && g_str_equal(found, sha256);
}
