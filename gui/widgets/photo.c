#include "gui/widgets/photo.h"

#include <math.h>
#include <string.h>

#define SMALLEST_LEVEL_PX 256
#define GRAY_TO_RGB 0x010101U

typedef struct {
    const guint8 *data;
    gsize left;
} Reader;

static cairo_status_t read_png(void *closure, unsigned char *data, unsigned int length)
{
    Reader *reader = closure;

    if (length > reader->left)
        return CAIRO_STATUS_READ_ERROR;
    memcpy(data, reader->data, length);
    reader->data += length;
    reader->left -= length;
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *halve(cairo_surface_t *surface)
{
    cairo_surface_t *half = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (cairo_image_surface_get_width(surface) + 1) / 2,
        (cairo_image_surface_get_height(surface) + 1) / 2);
    cairo_t *cr = cairo_create(half);

    cairo_scale(cr, 0.5, 0.5);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    cairo_destroy(cr);
    return half;
}

QcPhoto *qc_photo_from_surface(cairo_surface_t *surface)
{
    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(surface);
        return NULL;
    }
    QcPhoto *photo = g_atomic_rc_box_new0(QcPhoto);
    photo->width = cairo_image_surface_get_width(surface);
    photo->height = cairo_image_surface_get_height(surface);
    photo->mm_per_px = NAN;
    photo->levels[photo->n_levels++] = surface;
    while (photo->n_levels < QC_PHOTO_MAX_LEVELS &&
           MAX(photo->width, photo->height) >> photo->n_levels >= SMALLEST_LEVEL_PX) {
        surface = halve(surface);
        photo->levels[photo->n_levels++] = surface;
    }
    return photo;
}

QcPhoto *qc_photo_from_picture(const QcPicture *picture)
{
    Reader reader;

    if (!picture || !picture->png)
        return NULL;
    reader.data = g_bytes_get_data(picture->png, &reader.left);
    QcPhoto *photo =
        qc_photo_from_surface(cairo_image_surface_create_from_png_stream(read_png, &reader));
    if (!photo)
        return NULL;
    photo->left_mm = picture->left_mm;
    photo->top_mm = picture->top_mm;
    photo->mm_per_px = picture->mm_per_px;
    return photo;
}

QcPhoto *qc_photo_from_preview(const QcImage *preview)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, preview->width, preview->height);
    guint8 *data = cairo_image_surface_get_data(surface);
    gsize stride = cairo_image_surface_get_stride(surface);

    for (int y = 0; data && y < preview->height; y++) {
        const guint8 *from = preview->data + y * preview->stride;
        guint32 *to = (guint32 *)(data + y * stride);
        for (int x = 0; x < preview->width; x++)
            to[x] = from[x] * GRAY_TO_RGB;
    }
    cairo_surface_mark_dirty(surface);
    return qc_photo_from_surface(surface);
}

QcPhoto *qc_photo_ref(QcPhoto *photo)
{
    return g_atomic_rc_box_acquire(photo);
}

static void clear(gpointer data)
{
    QcPhoto *photo = data;

    for (int i = 0; i < photo->n_levels; i++)
        cairo_surface_destroy(photo->levels[i]);
}

void qc_photo_unref(QcPhoto *photo)
{
    if (photo)
        g_atomic_rc_box_release_full(photo, clear);
}

void qc_photo_paint(const QcPhoto *photo, cairo_t *cr, double scale)
{
    int level = 0;

    /* The nearest level: shrinking a grid of dots by more gives moiré that looks like mura. */
    while (level + 1 < photo->n_levels && scale * (2 << level) <= G_SQRT2)
        level++;
    cairo_save(cr);
    cairo_scale(cr, scale * (1 << level), scale * (1 << level));
    cairo_set_source_surface(cr, photo->levels[level], 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    cairo_restore(cr);
}
