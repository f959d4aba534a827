#include "sequences/base/error.h"
#include "station/vision/captures/manifest.h"

#define MAX_SHOWN_DOTS (1024 * 1024)
#define CHANNEL_SAMPLE_STEP 7
#define ALL_CHANNELS (-1)

/* The files of a set lie in one array: these two, then each frame's image and what it showed. */
enum {
    DARK_SLOT,
    FLAT_SLOT,
    FIRST_FRAME_SLOT,
};

struct QcCaptureFolder {
    QcManifest *manifest;
    GPtrArray *files; /* QcImageFile, or NULL where none is named */
    gsize bytes;
    int bits;
};

typedef struct {
    const QcImageFile *file;
    int channel; /* the one to keep, or ALL_CHANNELS */
    QcImage *image;
    GError *error;
} Decoding;

static guint image_slot(guint frame)
{
    return FIRST_FRAME_SLOT + 2 * frame;
}

static guint shown_slot(guint frame)
{
    return image_slot(frame) + 1;
}

static gboolean is_shown_slot(guint slot)
{
    return slot >= FIRST_FRAME_SLOT && (slot - FIRST_FRAME_SLOT) % 2 == 1;
}

static void free_file(gpointer file)
{
    qc_image_file_free(file);
}

void qc_capture_folder_free(QcCaptureFolder *folder)
{
    if (!folder)
        return;
    qc_manifest_free(folder->manifest);
    g_ptr_array_unref(folder->files);
    g_free(folder);
}

static gboolean open_file(QcCaptureFolder *folder, const char *path, const char *name,
                          GError **error)
{
    QcImageFile *file = NULL;

    if (name) {
        g_autofree char *resolved = qc_manifest_resolve(path, name, error);

        if (!resolved)
            return FALSE;
        file = qc_image_file_open(resolved, error);
        if (!file)
            return qc_blame(error, QC_ERROR_CAPTURE);
        folder->bytes += qc_image_file_shape(file)->stride * qc_image_file_shape(file)->height;
    }
    g_ptr_array_add(folder->files, file);
    return TRUE;
}

static gboolean open_files(QcCaptureFolder *folder, const char *path, GError **error)
{
    const QcManifest *manifest = folder->manifest;

    if (!open_file(folder, path, manifest->dark, error) ||
        !open_file(folder, path, manifest->flat, error))
        return FALSE;
    for (guint i = 0; i < manifest->frames->len; i++) {
        const QcManifestFrame *frame = &g_array_index(manifest->frames, QcManifestFrame, i);

        if (!open_file(folder, path, frame->image, error) ||
            !open_file(folder, path, frame->shown, error))
            return FALSE;
    }
    return TRUE;
}

static const QcImage *shape_in(const QcCaptureFolder *folder, guint slot)
{
    const QcImageFile *file = folder->files->pdata[slot];

    return file ? qc_image_file_shape(file) : NULL;
}

static gboolean check_camera_image(const QcCaptureFolder *folder, guint slot, const char *name,
                                   GError **error)
{
    const QcImage *first = shape_in(folder, image_slot(0)), *shape = shape_in(folder, slot);

    if (!shape)
        return TRUE;
    if (shape->width != first->width || shape->height != first->height)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "%s has %d × %d pixels, but the first frame has %d × %d: take them all with "
                       "the same camera settings",
                       name, shape->width, shape->height, first->width, first->height);
    if (shape->type == QC_SAMPLE_U8 && folder->bits > 8)
        return qc_fail(
            error, QC_ERROR_CAPTURE,
            "%s has 8 bits, but the camera is said to have %d: correct \"bits\", or save "
            "every image with 16",
            name, folder->bits);
    if (shape->channels != first->channels ||
        qc_sample_size(shape->type) != qc_sample_size(first->type))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "%s differs from the first frame in colour or depth: save them all alike",
                       name);
    return TRUE;
}

static gboolean check_shapes(QcCaptureFolder *folder, GError **error)
{
    const QcManifest *manifest = folder->manifest;

    if (manifest->frames->len == 0)
        return qc_fail(error, QC_ERROR_CAPTURE, "it has no frame: capture the panel again");
    folder->bits = manifest->bits;
    if (folder->bits == 0)
        folder->bits = MAX(8, (int)g_bit_storage(shape_in(folder, image_slot(0))->max_value));
    for (guint i = 0; i < manifest->frames->len; i++) {
        const QcManifestFrame *frame = &g_array_index(manifest->frames, QcManifestFrame, i);
        const QcImage *shown = shape_in(folder, shown_slot(i));

        if (!check_camera_image(folder, image_slot(i), frame->image, error))
            return FALSE;
        if (shown && shown->width * shown->height > MAX_SHOWN_DOTS)
            return qc_fail(error, QC_ERROR_CAPTURE,
                           "%s is too large for what a panel shows: give it one pixel a dot",
                           frame->shown);
    }
    if (folder->bytes > QC_CAPTURE_MAX_BYTES)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "its images are too large together: the limit is %d MB, decoded",
                       (int)(QC_CAPTURE_MAX_BYTES / 1000000));
    return check_camera_image(folder, DARK_SLOT, manifest->dark, error) &&
           check_camera_image(folder, FLAT_SLOT, manifest->flat, error);
}

QcCaptureFolder *qc_capture_folder_open(const char *path, GError **error)
{
    g_autoptr(QcCaptureFolder) folder = g_new0(QcCaptureFolder, 1);

    folder->files = g_ptr_array_new_with_free_func(free_file);
    folder->manifest = qc_manifest_load(path, error);
    if (!folder->manifest || !open_files(folder, path, error))
        return NULL;
    if (!check_shapes(folder, error)) {
        g_autofree char *shown = g_filename_display_name(path);

        g_prefix_error(error, "%s: ", shown);
        return NULL;
    }
    return g_steal_pointer(&folder);
}

const char *qc_capture_folder_model(const QcCaptureFolder *folder)
{
    return folder->manifest->model;
}

gsize qc_capture_folder_bytes(const QcCaptureFolder *folder)
{
    return folder->bytes;
}

static QcImage *keep_channel(const QcImage *image, int channel)
{
    QcImage *single = qc_image_new(image->width, image->height, 1, image->type);
    gsize size = qc_sample_size(image->type);

    single->max_value = image->max_value;
    for (int y = 0; y < image->height; y++) {
        const guint8 *from = image->data + y * image->stride + channel * size;
        guint8 *to = single->data + y * single->stride;

        for (int x = 0; x < image->width; x++, from += image->channels * size, to += size) {
            to[0] = from[0];
            to[size - 1] = from[size - 1];
        }
    }
    return single;
}

static void decode(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    Decoding *decoding = data;
    g_autoptr(QcImage) image = qc_image_file_decode(decoding->file, &decoding->error);

    decoding->image = image && decoding->channel != ALL_CHANNELS
                          ? keep_channel(image, decoding->channel)
                          : g_steal_pointer(&image);
}

/* Of a colour set too large to hold, only the channel in which the lit panel is brightest is kept.
 * That one saturates first, so no saturation goes unseen. */
static int choose_channel(const QcCaptureFolder *folder)
{
    const GArray *frames = folder->manifest->frames;
    guint lit = 0;
    guint64 sums[3] = {0};

    if (folder->bytes <= QC_CAPTURE_MAX_COLOUR_BYTES ||
        shape_in(folder, image_slot(0))->channels == 1)
        return ALL_CHANNELS;
    for (guint i = 0; i < frames->len; i++)
        if (g_str_equal(g_array_index(frames, QcManifestFrame, i).pattern, "all_on"))
            lit = i;

    g_autoptr(QcImage) image = qc_image_file_decode(folder->files->pdata[image_slot(lit)], NULL);
    for (int y = 0; image && y < image->height; y += CHANNEL_SAMPLE_STEP)
        for (int i = 0; i < 3 * image->width; i++)
            sums[i % 3] += qc_image_sample(image, i, y);
    return sums[1] >= MAX(sums[0], sums[2]) ? 1 : sums[0] > sums[2] ? 0 : 2;
}

static void clear_decoding(gpointer data)
{
    Decoding *decoding = data;

    qc_image_unref(decoding->image);
    g_clear_error(&decoding->error);
}

static GArray *decode_all(const QcCaptureFolder *folder, GError **error)
{
    const GPtrArray *files = folder->files;
    int channel = choose_channel(folder);
    int threads = channel == ALL_CHANNELS ? (int)g_get_num_processors() : 1;
    g_autoptr(GArray) decodings = g_array_new(FALSE, TRUE, sizeof(Decoding));
    GThreadPool *pool = g_thread_pool_new(decode, NULL, threads, FALSE, NULL);

    g_array_set_clear_func(decodings, clear_decoding);
    g_array_set_size(decodings, files->len);
    /* The dark frame goes last, when memory is fullest, since its file is the smallest. */
    for (guint i = files->len; i-- > 0;) {
        Decoding *decoding = &g_array_index(decodings, Decoding, i);

        *decoding = (Decoding){.file = files->pdata[i],
                               .channel = is_shown_slot(i) ? ALL_CHANNELS : channel};
        if (decoding->file)
            g_thread_pool_push(pool, decoding, NULL);
    }
    g_thread_pool_free(pool, FALSE, TRUE);

    for (guint i = 0; i < decodings->len; i++) {
        const GError *failure = g_array_index(decodings, Decoding, i).error;

        if (failure) {
            qc_fail(error, QC_ERROR_CAPTURE, "%s", failure->message);
            return NULL;
        }
    }
    return g_steal_pointer(&decodings);
}

static QcImage *image_in(const GArray *decodings, guint slot)
{
    return g_array_index(decodings, Decoding, slot).image;
}

static QcImage *keep(QcImage *image)
{
    return image ? qc_image_ref(image) : NULL;
}

static QcDotMap *to_dot_map(const QcImage *image)
{
    QcDotMap *map = qc_dot_map_new(image->width, image->height);
    guint white = image->max_value;

    for (int row = 0; row < map->rows; row++) {
        for (int column = 0; column < map->columns; column++) {
            guint value = qc_image_strongest(image, column, row);

            qc_dot_map_set(map, column, row, (MIN(value, white) * QC_DOT_FULL + white / 2) / white);
        }
    }
    return map;
}

/* Under the lamp the display is off, so such a frame need not say what it showed. */
static QcDotMap *new_dark_map(const QcCaptureFolder *folder)
{
    for (guint i = 0; i < folder->manifest->frames->len; i++) {
        const QcImage *shape = shape_in(folder, shown_slot(i));

        if (shape)
            return qc_dot_map_new(shape->width, shape->height);
    }
    return qc_dot_map_new(1, 1);
}

QcCaptureSet *qc_capture_folder_load(const QcCaptureFolder *folder, GError **error)
{
    const QcManifest *manifest = folder->manifest;
    g_autoptr(GArray) decodings = decode_all(folder, error);

    if (!decodings)
        return NULL;
    QcCaptureSet *set = qc_capture_set_new(manifest->model);
    set->model_revision = g_strdup(manifest->model_revision);
    set->unwiped = manifest->unwiped;
    set->camera = (QcCameraFacts){.rotation_deg = manifest->rotation_deg,
                                  .gamma = manifest->gamma,
                                  .bits = folder->bits,
                                  .dark = keep(image_in(decodings, DARK_SLOT)),
                                  .flat = keep(image_in(decodings, FLAT_SLOT))};
    for (guint i = 0; i < manifest->frames->len; i++) {
        const QcManifestFrame *frame = &g_array_index(manifest->frames, QcManifestFrame, i);
        const QcImage *picture = image_in(decodings, shown_slot(i));
        g_autoptr(QcDotMap) shown = picture ? to_dot_map(picture) : new_dark_map(folder);

        qc_capture_set_add(set, frame->pattern, image_in(decodings, image_slot(i)), shown,
                           frame->lamp)
            ->step_verdict = frame->step_verdict;
    }
    return set;
}

QcCaptureSet *qc_capture_set_load(const char *path, GError **error)
{
    g_autoptr(QcCaptureFolder) folder = qc_capture_folder_open(path, error);

    return folder ? qc_capture_folder_load(folder, error) : NULL;
}
