#include "station/vision/flaws/band.h"

#define SIDE_SIGMAS 3.5
#define SIDE_PX 2.5
#define N_ARRAYS 9

/* For each row of a box, the pixels that are near the path. */
typedef struct {
    int first, last;
} RowRun;

static int mark_rows(const QcPath *path, double start, double end, double half, QcBox image,
                     RowRun *rows)
{
    int n_pixels = 0;

    for (int y = 0; y < image.height; y++)
        rows[y] = (RowRun){image.width, -1};
    for (int step = 0; step <= (int)((end - start) / 2) + 1; step++) {
        QcBox box = qc_box_around(qc_path_pixel(path, start + 2 * step), half, half, image.width,
                                  image.height);

        for (int y = box.y; y < box.y + box.height && box.width > 0; y++)
            rows[y] = (RowRun){MIN(rows[y].first, box.x), MAX(rows[y].last, box.x + box.width - 1)};
    }
    for (int y = 0; y < image.height; y++)
        n_pixels += MAX(rows[y].last - rows[y].first + 1, 0);
    return n_pixels;
}

static QcBand *band_new(int capacity)
{
    QcBand *band = g_new0(QcBand, 1);
    float **arrays[N_ARRAYS] = {&band->along,     &band->aside,   &band->residue,
                                &band->u,         &band->v,       &band->distance,
                                &band->backlight, &band->profile, &band->weight};
    float *block = g_new(float, (gsize)N_ARRAYS *capacity + 1);

    for (int i = 0; i < N_ARRAYS; i++)
        *arrays[i] = block + (gsize)i * capacity;
    return band;
}

void qc_band_free(QcBand *band)
{
    if (!band)
        return;
    g_free(band->along);
    g_free(band);
}

static void add_span(QcBand *band, const QcSearch *search, const QcPath *path, QcSpan span,
                     double half, double beyond_px)
{
    float residue[QC_MAX_RUN];
    QcPlaces places;

    qc_view_read_residue(search->view, span, &places, residue);
    for (int i = 0; i < span.count; i++) {
        QcPoint at = qc_path_from_pixel(path, span.x + i, span.y);
        double slope = 0, off = at.y - qc_path_offset(path, at.x, &slope);

        if (at.x < path->start - beyond_px || at.x > path->end + beyond_px ||
            off * off > half * half * (1 + slope * slope))
            continue;
        band->along[band->count] = (float)at.x;
        band->aside[band->count] = (float)at.y;
        band->u[band->count] = places.u[i];
        band->v[band->count] = places.v[i];
        band->weight[band->count] = 1;
        band->residue[band->count++] = search->sign * residue[i];
    }
}

QcBand *qc_band_read(const QcSearch *search, const QcFlaw *line, double beyond_px)
{
    const QcLook *look = search->view->look;
    const QcPath *path = &line->path;
    QcBox image = {0, 0, look->light->width, look->light->height};
    double sigma = qc_blur_at(&look->blur, line->centre);
    double half = line->width / 2 + SIDE_SIGMAS * sigma + SIDE_PX;
    g_autofree RowRun *rows = g_new(RowRun, image.height);
    QcBand *band = band_new(
        mark_rows(path, path->start - beyond_px, path->end + beyond_px, half, image, rows));

    band->sigma = sigma;
    for (int y = 0; y < image.height; y++)
        for (int x = rows[y].first; x <= rows[y].last; x += QC_MAX_RUN)
            add_span(band, search, path, (QcSpan){x, y, MIN(QC_MAX_RUN, rows[y].last + 1 - x), 1},
                     half, beyond_px);
    return band;
}

/* The light that a pixel loses comes from the part of the line that is nearest to it, so the dots
 * are looked up there, with the blur along the line alone. */
static void light_band(QcBand *band, const QcSearch *search, const QcFlaw *line)
{
    const QcLook *look = search->view->look;
    QcPoint direction = line->path.direction, pitch = qc_look_pitch_at(look, line->centre);
    QcPoint normal = qc_slope_apply(qc_warp_slope(&look->grid->to_cell, line->centre), -direction.y,
                                    direction.x);
    double variance = qc_square(line->width) / 12;
    double kept = variance / (variance + qc_square(band->sigma));
    double across_u = qc_square(normal.x * pitch.x), across_v = qc_square(normal.y * pitch.y);
    QcPoint sharpness = {pitch.x / band->sigma / sqrt(fmax(across_v + kept * across_u, 0.02)),
                         pitch.y / band->sigma / sqrt(fmax(across_u + kept * across_v, 0.02))};
    float half = (float)line->width / 2;
    QcFootprint footprint;
    QcPlaces places;

    for (int first = 0; first < band->count; first += QC_MAX_RUN) {
        places.count = MIN(QC_MAX_RUN, band->count - first);
        for (int i = 0; i < places.count; i++) {
            float distance = band->distance[first + i];
            float move = qc_clampf((float)kept * distance, -half, half) - distance;

            places.u[i] = band->u[first + i] + move * (float)normal.x;
            places.v[i] = band->v[first + i] + move * (float)normal.y;
        }
        qc_footprint_of_places(look, &places, sharpness, &footprint);
        qc_footprint_shine(&footprint, &look->textures[0], search->view->levels,
                           band->backlight + first);
    }
}

QC_VECTORISED static void draw_profile(const QcBand *band, const QcBlur *blur, float half_width,
                                       float *restrict profile)
{
    float per_core = (float)(1 / (band->sigma * blur->core)), skirt = blur->skirt;
    int count = band->count;

    for (int i = 0; i < count; i++)
        profile[i] = qc_line_profile(band->distance[i], half_width, per_core, skirt);
}

void qc_band_follow(QcBand *band, const QcSearch *search, const QcFlaw *line)
{
    for (int i = 0; i < band->count; i++) {
        double slope = 0,
               off = band->aside[i] - qc_path_offset(&line->path, band->along[i], &slope);

        band->distance[i] = (float)off / sqrtf((float)(1 + slope * slope));
        band->backlight[i] = 1;
    }
    if (search->kind == QC_SEARCH_DARK)
        light_band(band, search, line);
    draw_profile(band, &search->view->look->blur, (float)line->width / 2, band->profile);
}
