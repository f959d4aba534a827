/* libFuzzer's entry. QC_FUZZ_TARGET picks the parser: see ./run here. */
#include "sequences/base/error.h"
#include "sequences/text/text_file.h"
#include "tests/fuzz/target.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static TargetFunc chosen;
static guint64 n_accepted;

void fuzz_register(const char *name, TargetFunc function)
{
    if (g_strcmp0(name, g_getenv("QC_FUZZ_TARGET")) == 0)
        chosen = function;
}

const QcModel *fuzz_pick_model(const Input *input)
{
    static const char *const names[] = {"MI25664FO-W", "MI12864NO-W", "OEL9M1018-Y-E", "BL12864G",
                                        "TSO6432-16"};
    static QcModel *models[G_N_ELEMENTS(names)];
    const gsize index = g_bytes_get_size(input->bytes) % G_N_ELEMENTS(names);

    if (!models[index])
        models[index] = qc_model_load(names[index], NULL);
    return models[index];
}

const char *fuzz_scratch_path(const char *name)
{
    static char *folder;

    if (!folder)
        folder = g_dir_make_tmp("fuzz-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_intern_string(path);
}

void fuzz_write_scratch(const char *name, GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);

    g_assert_true(g_file_set_contents_full(fuzz_scratch_path(name), size ? data : "", (gssize)size,
                                           G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void drop_notice(G_GNUC_UNUSED const char *domain, G_GNUC_UNUSED GLogLevelFlags level,
                        G_GNUC_UNUSED const char *message, G_GNUC_UNUSED gpointer data)
{
}

/* A target that accepts next to nothing is only fuzzing its first check. */
static void print_accepted(void)
{
    g_printerr("stat::accepted: %" G_GUINT64_FORMAT "\n", n_accepted);
}

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int LLVMFuzzerInitialize(G_GNUC_UNUSED const int *argc, G_GNUC_UNUSED char ***argv)
{
    if (!chosen)
        g_error("QC_FUZZ_TARGET names no target");
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    g_log_set_handler(QC_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE, drop_notice, NULL);
    return atexit(print_accepted);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    const int fd = memfd_create("input", 0);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", fd);
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autofree char *text = qc_text_decode(bytes, "input", NULL, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(write(fd, data, size), ==, size);
    const gboolean accepted = chosen(&(Input){bytes, text ? text : "", path}, &error);
    close(fd);
    n_accepted += accepted;

    g_assert_true(accepted == (error == NULL));
    /* The code picks the exit status, and the message goes into windows and JSON. */
    g_assert_true(accepted ||
                  (error->domain == QC_ERROR && g_utf8_validate(error->message, -1, NULL)));
    return 0;
}
