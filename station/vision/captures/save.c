#include "sequences/base/error.h"
#include "station/vision/captures/manifest.h"

#include <errno.h>
#include <glib/gstdio.h>

#define MAX_STEM_BYTES 40

/* The images go under names that are free, and capture.json is replaced last. So a set that was
 * there stays whole until the new one is. */

typedef struct {
    QcImage *image;
    char *path;
    GError *error;
} Writing;

typedef struct {
    const char *folder;
    GArray *writings; /* Writing */
} Plan;

static void clear_writing(gpointer data)
{
    Writing *writing = data;

    qc_image_unref(writing->image);
    g_free(writing->path);
    g_clear_error(&writing->error);
}

static gboolean is_taken(const Plan *plan, const char *path)
{
    GStatBuf status;

    for (guint i = 0; i < plan->writings->len; i++)
        if (g_str_equal(g_array_index(plan->writings, Writing, i).path, path))
            return TRUE;
    return g_lstat(path, &status) == 0;
}

/* Returns the name that it chose. A pattern's name may hold anything, so little of it is used. */
static char *plan_image(Plan *plan, QcImage *image, const char *title, const char *ending)
{
    if (!image)
        return NULL;

    g_autofree char *stem = g_ascii_strdown(*title ? title : "frame", -1);
    g_strcanon(stem, G_CSET_a_2_z G_CSET_DIGITS, '_');
    for (int number = 1;; number++) {
        g_autofree char *name =
            number == 1 ? g_strdup_printf("%.*s%s", MAX_STEM_BYTES, stem, ending)
                        : g_strdup_printf("%.*s-%d%s", MAX_STEM_BYTES, stem, number, ending);
        g_autofree char *path = g_build_filename(plan->folder, name, NULL);

        if (!is_taken(plan, path)) {
            Writing writing = {qc_image_ref(image), g_steal_pointer(&path), NULL};

            g_array_append_val(plan->writings, writing);
            return g_steal_pointer(&name);
        }
    }
}

static QcImage *to_image(const QcDotMap *map)
{
    QcImage *image = qc_image_new(map->columns, map->rows, 1, QC_SAMPLE_U8);

    memcpy(image->data, map->levels, (gsize)map->columns * map->rows);
    return image;
}

static QcManifest *plan_set(Plan *plan, const QcCaptureSet *set, const char *ending)
{
    QcManifest *manifest = qc_manifest_new();

    manifest->model = g_strdup(set->model);
    manifest->model_revision = g_strdup(set->model_revision);
    manifest->unwiped = set->unwiped;
    manifest->rotation_deg = set->camera.rotation_deg;
    manifest->gamma = set->camera.gamma;
    manifest->bits = set->camera.bits;
    manifest->dark = plan_image(plan, set->camera.dark, "dark", ending);
    manifest->flat = plan_image(plan, set->camera.flat, "flat", ending);
    for (guint i = 0; i < set->frames->len; i++) {
        const QcFrame *frame = set->frames->pdata[i];
        g_autoptr(QcImage) shown = frame->shown ? to_image(frame->shown) : NULL;
        QcManifestFrame entry = {.pattern = g_strdup(frame->pattern),
                                 .lamp = frame->lamp,
                                 .step_verdict = frame->step_verdict};

        entry.image = plan_image(plan, frame->image, frame->pattern, ending);
        entry.shown = plan_image(plan, shown, frame->pattern, ".shown.pgm");
        g_array_append_val(manifest->frames, entry);
    }
    return manifest;
}

static void write_image(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    Writing *writing = data;

    qc_image_save(writing->image, writing->path, &writing->error);
}

static gboolean write_images(GArray *writings, GError **error)
{
    GThreadPool *pool =
        g_thread_pool_new(write_image, NULL, (int)g_get_num_processors(), FALSE, NULL);

    for (guint i = 0; i < writings->len; i++)
        g_thread_pool_push(pool, &g_array_index(writings, Writing, i), NULL);
    g_thread_pool_free(pool, FALSE, TRUE);
    for (guint i = 0; i < writings->len; i++) {
        const GError *failure = g_array_index(writings, Writing, i).error;

        if (failure)
            return qc_fail(error, QC_ERROR_STORAGE, "%s", failure->message);
    }
    return TRUE;
}

/* A name that the old set gave to a missing file may now belong to the new set. */
static void remove_replaced(const Plan *plan, const char *name)
{
    if (!name || strchr(name, '/'))
        return;

    g_autofree char *path = g_build_filename(plan->folder, name, NULL);
    for (guint i = 0; i < plan->writings->len; i++)
        if (g_str_equal(g_array_index(plan->writings, Writing, i).path, path))
            return;
    if (!g_str_equal(name, QC_MANIFEST_NAME))
        g_unlink(path);
}

static void remove_replaced_set(const Plan *plan, const QcManifest *old)
{
    remove_replaced(plan, old->dark);
    remove_replaced(plan, old->flat);
    for (guint i = 0; i < old->frames->len; i++) {
        remove_replaced(plan, g_array_index(old->frames, QcManifestFrame, i).image);
        remove_replaced(plan, g_array_index(old->frames, QcManifestFrame, i).shown);
    }
}

gboolean qc_capture_set_save_as(const QcCaptureSet *set, const char *folder, const char *ending,
                                GError **error)
{
    gboolean existed = g_file_test(folder, G_FILE_TEST_IS_DIR);

    if (g_mkdir_with_parents(folder, 0777) != 0)
        return qc_fail(error, QC_ERROR_STORAGE, "cannot make the folder %s (%s): choose another",
                       folder, g_strerror(errno));

    g_autoptr(GArray) writings = g_array_new(FALSE, FALSE, sizeof(Writing));
    g_array_set_clear_func(writings, clear_writing);
    Plan plan = {folder, writings};
    g_autoptr(QcManifest) old = qc_manifest_load(folder, NULL);
    g_autoptr(QcManifest) manifest = plan_set(&plan, set, ending);

    if (!write_images(writings, error) || !qc_manifest_save(manifest, folder, error)) {
        for (guint i = 0; i < writings->len; i++)
            g_unlink(g_array_index(writings, Writing, i).path);
        if (!existed)
            g_rmdir(folder);
        return FALSE;
    }
    if (old)
        remove_replaced_set(&plan, old);
    return TRUE;
}

gboolean qc_capture_set_save(const QcCaptureSet *set, const char *folder, GError **error)
{
    return qc_capture_set_save_as(set, folder, ".png", error);
}
