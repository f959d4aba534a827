#include "reports/base/output.h"

#include "db/files.h"
#include "sequences/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

#define NEW_FILE_MODE 0666 /* before the umask */
#define MAX_NAME_CHARACTERS 48

struct QcOutput {
    char *name;       /* as it was given */
    char *path;       /* with links followed, so that a link stays one */
    char *draft_path; /* in the same folder, so that renaming is atomic; NULL once committed */
    FILE *stream;
};

static gboolean fail_to_write(const QcOutput *output, int code, GError **error)
{
    const char *advice = "choose another place";

    if (code == ENOENT)
        advice = "make its folder first";
    else if (code == ENOSPC || code == EDQUOT)
        advice = "free some space";
    return qc_fail(error, QC_ERROR_STORAGE, "cannot write %s (%s): %s", output->name,
                   g_strerror(code), advice);
}

static gboolean open_draft(QcOutput *output, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(output->path);
    g_autofree char *draft = g_build_filename(folder, ".oledqc-XXXXXX.part", NULL);
    int descriptor = g_mkstemp_full(draft, O_RDWR | O_CLOEXEC, NEW_FILE_MODE);

    if (descriptor < 0)
        return fail_to_write(output, errno, error);
    output->draft_path = g_steal_pointer(&draft);
    output->stream = fdopen(descriptor, "wb");
    if (output->stream)
        return TRUE;
    fail_to_write(output, errno, error);
    close(descriptor);
    return FALSE;
}

QcOutput *qc_output_open(const char *path, GError **error)
{
    g_autoptr(QcOutput) output = g_new0(QcOutput, 1);
    g_autofree char *resolved = realpath(path, NULL);

    if (!*path || g_str_has_suffix(path, "/") ||
        (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))) {
        qc_fail(error, QC_ERROR_INPUT, "\"%s\" is not an ordinary file: give a file's name", path);
        return NULL;
    }
    output->name = g_strdup(path);
    output->path = g_strdup(resolved ? resolved : path);
    return open_draft(output, error) ? g_steal_pointer(&output) : NULL;
}

FILE *qc_output_stream(QcOutput *output)
{
    return output->stream;
}

const char *qc_output_draft_path(const QcOutput *output)
{
    return output->draft_path;
}

gboolean qc_output_commit(QcOutput *output, GError **error)
{
    if (fflush(output->stream) != 0)
        return fail_to_write(output, errno, error);
    if (ferror(output->stream)) {
        /* The failed write's cause is gone by now, and a second try recovers it. */
        int code = write(fileno(output->stream), "", 1) < 0 ? errno : EIO;

        return fail_to_write(output, code, error);
    }
    if (fsync(fileno(output->stream)) != 0 || fclose(g_steal_pointer(&output->stream)) != 0 ||
        g_rename(output->draft_path, output->path) != 0)
        return fail_to_write(output, errno, error);
    g_clear_pointer(&output->draft_path, g_free);

    g_autofree char *folder = g_path_get_dirname(output->path);

    /* Some network file systems cannot flush a folder, which is no reason to fail. */
    qc_path_flush(folder, NULL);
    return TRUE;
}

void qc_output_free(QcOutput *output)
{
    if (!output)
        return;
    if (output->stream)
        fclose(output->stream);
    if (output->draft_path)
        g_unlink(output->draft_path);
    g_free(output->draft_path);
    g_free(output->path);
    g_free(output->name);
    g_free(output);
}

gboolean qc_output_go_on(GCancellable *cancellable, GError **error)
{
    return !g_cancellable_is_cancelled(cancellable) ||
           qc_fail(error, QC_ERROR_STOPPED, "stopped, and nothing was written");
}

char *qc_output_safe_name(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *name = g_string_new(NULL);
    const char *at = valid;

    for (int i = 0; *at && i < MAX_NAME_CHARACTERS; i++, at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        gboolean inner_dot =
            character == '.' && i > 0 && i < MAX_NAME_CHARACTERS - 1 && g_ascii_isalnum(at[1]);

        g_string_append_unichar(
            name, g_unichar_isalnum(character) || character == '-' || inner_dot ? character : '_');
    }
    return g_string_free(name, FALSE);
}
