#include "station/vision/evidence/canvas.h"

#include "fixtures/camera/aids.h"

#include <math.h>
#include <stdlib.h>

#define NODE_STEP_PX 16
#define MAX_TAPS 3
#define TONE_STEPS 1024
#define WHITE_RANK 0.998
#define LEAST_WHITE 0.35 /* so that a dark frame is not shown as a storm of noise */
#define WHITE_HEADROOM 1.08
#define SCREEN_GAMMA 1.5
#define LEAST_FLAT 0.02F

/* Few grays lose nothing that the eye needs here, and drop the noise that would fill the file. */
#define GRAYS 32
#define CUBE 6
#define COLOURS (GRAYS + CUBE * CUBE * CUBE)

typedef struct {
    double x, y;
} Point;

typedef struct {
    const QcImage *image;
    const QcCameraFacts *camera;
    float per_full_scale;
} Source;

/* The strongest channel. Outside the image there is no light. */
static inline guint read_pixel(const QcImage *image, int x, int y)
{
    if ((guint)x >= (guint)image->width || (guint)y >= (guint)image->height)
        return 0;
    return qc_image_strongest(image, x, y);
}

static inline float to_light(const Source *source, float value)
{
    float share = value * source->per_full_scale;

    return source->camera->gamma == 1 ? share : powf(share, source->camera->gamma);
}

static float read_between(const Source *source, const QcImage *image, Point at)
{
    int x = (int)floor(at.x), y = (int)floor(at.y);
    float right = at.x - x, down = at.y - y;
    float upper = read_pixel(image, x, y) * (1 - right) + read_pixel(image, x + 1, y) * right;
    float lower =
        read_pixel(image, x, y + 1) * (1 - right) + read_pixel(image, x + 1, y + 1) * right;

    return to_light(source, upper + down * (lower - upper));
}

static float read_levelled(const Source *source, Point at)
{
    const QcCameraFacts *camera = source->camera;
    float dark = camera->dark ? read_between(source, camera->dark, at) : 0;
    float flat = camera->flat ? read_between(source, camera->flat, at) - dark : 1;

    return (read_between(source, source->image, at) - dark) / MAX(flat, LEAST_FLAT);
}

/* Where one pixel of the picture is sampled, from its middle. */
typedef struct {
    int count;
    Point offsets[MAX_TAPS * MAX_TAPS];
    int whole_x[MAX_TAPS * MAX_TAPS], whole_y[MAX_TAPS * MAX_TAPS];
} Taps;

/* For a pixel whose sides are `across` and its quarter turn. */
static Taps spread_taps(Point across)
{
    int side = (int)MIN(ceil(hypot(across.x, across.y) + 0.01), MAX_TAPS);
    Taps taps = {.count = side * side};

    for (int i = 0; i < taps.count; i++) {
        div_t place = div(i, side);
        double u = (place.rem + 0.5) / side - 0.5, v = (place.quot + 0.5) / side - 0.5;

        taps.offsets[i] = (Point){u * across.x - v * across.y, u * across.y + v * across.x};
        taps.whole_x[i] = (int)lround(taps.offsets[i].x);
        taps.whole_y[i] = (int)lround(taps.offsets[i].y);
    }
    return taps;
}

static float read_finely(const Source *source, Point middle, const Taps *taps)
{
    float sum = 0;

    for (int i = 0; i < taps->count; i++)
        sum += read_levelled(source,
                             (Point){middle.x + taps->offsets[i].x, middle.y + taps->offsets[i].y});
    return sum / taps->count;
}

/* Dust casts a wide shadow, so one look at the flat frame serves a whole pixel of the picture. The
 * lesser of two neighbours leaves out a hot pixel. */
static inline float read_response(const Source *source, int x, int y)
{
    const QcImage *flat = source->camera->flat;

    if (!flat)
        return 1;
    x = MAX(MIN(x, flat->width - 2), 0);
    y = CLAMP(y, 0, flat->height - 1);

    guint one = read_pixel(flat, x, y), other = read_pixel(flat, x + 1, y);
    float light = to_light(source, MIN(one, other));
    return MAX(light, LEAST_FLAT);
}

static inline float read_quickly(const Source *source, Point middle, const Taps *taps)
{
    const QcImage image = *source->image;
    int x = (int)(middle.x + 1.5) - 1, y = (int)(middle.y + 1.5) - 1;
    guint sum = 0;

    for (int i = 0; i < taps->count; i++)
        sum += read_pixel(&image, x + taps->whole_x[i], y + taps->whole_y[i]);
    return to_light(source, (float)sum / taps->count) / read_response(source, x, y);
}

/* The lens's model may run wild far from the panel, where there is nothing to see anyway. */
static Point locate(const QcPicture *place, const QcGrid *grid, int x, int y)
{
    Point at;

    qc_grid_to_pixel(grid, place->left_mm + (x + 0.5) * place->mm_per_px,
                     place->top_mm + (y + 0.5) * place->mm_per_px, &at.x, &at.y);
    return fabs(at.x) + fabs(at.y) < QC_IMAGE_MAX_PIXELS ? at : (Point){-NODE_STEP_PX, 0};
}

static void rectify_row(const Source *source, const QcPicture *place, const QcGrid *grid, int y,
                        const Taps *taps, gboolean fine, guint16 *tones)
{
    Point start = locate(place, grid, 0, y);

    for (int x = 0; x < place->width; x += NODE_STEP_PX) {
        Point end = locate(place, grid, x + NODE_STEP_PX, y);
        Point step = {(end.x - start.x) / NODE_STEP_PX, (end.y - start.y) / NODE_STEP_PX};

        for (int i = 0; i < MIN(NODE_STEP_PX, place->width - x); i++) {
            Point at = {start.x + i * step.x, start.y + i * step.y};
            float light = fine ? read_finely(source, at, taps) : read_quickly(source, at, taps);

            /* Levelled light can pass 1, so the steps run to 2. */
            tones[x + i] = (guint16)CLAMP(light * TONE_STEPS / 2, 0, TONE_STEPS - 1);
        }
        start = end;
    }
}

static void make_tone_curve(const guint16 *tones, int count, guint8 *curve)
{
    int counts[TONE_STEPS] = {0}, white = 0;

    for (int i = 0; i < count; i++)
        counts[tones[i]]++;
    for (int below = counts[0]; below < WHITE_RANK * count;)
        below += counts[++white];

    double top = WHITE_HEADROOM * MAX(white, LEAST_WHITE * TONE_STEPS / 2);
    for (int i = 0; i < TONE_STEPS; i++)
        curve[i] = (guint8)(G_MAXUINT8 * pow(MIN(i / top, 1), 1 / SCREEN_GAMMA));
}

static QcCanvas start_canvas(const QcPicture *place, const QcFrame *frame)
{
    QcCanvas canvas = {*place, qc_image_new(place->width, place->height, 4, QC_SAMPLE_U8), NULL};
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data(canvas.pixels->data, CAIRO_FORMAT_RGB24, place->width,
                                            place->height, (int)canvas.pixels->stride);

    canvas.picture.pattern = g_intern_string(frame->pattern);
    canvas.cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    return canvas;
}

static void set_gray(const QcCanvas *canvas, int index, guint8 gray)
{
    memset(canvas->pixels->data + (gsize)4 * index, gray, 4);
}

QcCanvas qc_canvas_rectify(const QcPicture *place, const QcFrame *frame,
                           const QcCameraFacts *camera, const QcGrid *grid, gboolean fine)
{
    Source source = {frame->image, camera, 1.0F / (float)((1 << camera->bits) - 1)};
    g_autoptr(QcImage) light = qc_image_new(place->width, place->height, 1, QC_SAMPLE_U16);
    guint16 *tones = (guint16 *)light->data;
    QcCanvas canvas = start_canvas(place, frame);
    Point middle = locate(place, grid, place->width / 2, place->height / 2);
    Point beside = locate(place, grid, place->width / 2 + 1, place->height / 2);
    Taps taps = spread_taps((Point){beside.x - middle.x, beside.y - middle.y});
    guint8 curve[TONE_STEPS];

    for (int y = 0; y < place->height; y++)
        rectify_row(&source, place, grid, y, &taps, fine, tones + y * place->width);
    make_tone_curve(tones, place->width * place->height, curve);
    for (int i = 0; i < place->width * place->height; i++)
        set_gray(&canvas, i, curve[tones[i]]);
    cairo_surface_mark_dirty(cairo_get_target(canvas.cairo));
    return canvas;
}

QcCanvas qc_canvas_shrink(const QcFrame *frame, const QcCameraFacts *camera, int max_side_px)
{
    QcCameraInfo info = {.rotation_deg = camera->rotation_deg, .bits = camera->bits};
    g_autoptr(QcImage) preview = qc_aids_preview(frame->image, &info, max_side_px);
    QcPicture place = {.width = preview->width,
                       .height = preview->height,
                       .left_mm = NAN,
                       .top_mm = NAN,
                       .mm_per_px = NAN,
                       .defect = QC_NO_INDEX};
    QcCanvas canvas = start_canvas(&place, frame);

    for (int i = 0; i < place.width * place.height; i++)
        set_gray(&canvas, i, preview->data[i]);
    return canvas;
}

static int to_step(guint value, int steps)
{
    return (int)(value * (steps - 1) + G_MAXUINT8 / 2) / G_MAXUINT8;
}

static guint8 to_index(guint32 pixel)
{
    guint red = pixel >> 16 & G_MAXUINT8, green = pixel >> 8 & G_MAXUINT8,
          blue = pixel & G_MAXUINT8;

    if (red == green && green == blue)
        return to_step(green, GRAYS);
    return GRAYS + (to_step(red, CUBE) * CUBE + to_step(green, CUBE)) * CUBE + to_step(blue, CUBE);
}

static void make_palette(guint8 (*palette)[3])
{
    for (int i = 0; i < GRAYS; i++)
        memset(palette[i], i * G_MAXUINT8 / (GRAYS - 1), 3);
    for (int i = 0; i < COLOURS - GRAYS; i++)
        for (int channel = 2, rest = i; channel >= 0; channel--, rest /= CUBE)
            palette[GRAYS + i][channel] = rest % CUBE * G_MAXUINT8 / (CUBE - 1);
}

QcPicture qc_canvas_finish(QcCanvas *canvas)
{
    QcPicture picture = canvas->picture;
    g_autoptr(QcImage) indices = qc_image_new(picture.width, picture.height, 1, QC_SAMPLE_U8);
    const guint32 *pixels = (const guint32 *)canvas->pixels->data;
    guint8 palette[COLOURS][3];

    cairo_surface_flush(cairo_get_target(canvas->cairo));
    for (int i = 0; i < picture.width * picture.height; i++)
        indices->data[i] = to_index(pixels[i]);
    make_palette(palette);
    picture.png = qc_image_encode_indexed(indices, (const guint8 *)palette, COLOURS);
    g_clear_pointer(&canvas->cairo, cairo_destroy);
    g_clear_pointer(&canvas->pixels, qc_image_unref);
    return picture;
}
