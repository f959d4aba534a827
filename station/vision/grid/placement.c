#include "station/vision/grid/placement.h"

#include "sequences/base/error.h"
#include "station/vision/grid/grid.h"
#include "station/vision/maths/statistics.h"

#define LIT_SHARE 0.2f      /* of a lit dot's level */
#define LIT_LINE_SHARE 0.3  /* of the fullest line's lit cells */
#define SURVEY_SLACK_PX 80  /* how far the coarse survey may fall short of the panel's edge */
#define MAX_CELLS (1 << 21) /* more than any image can resolve */
#define LINES_SAMPLED 24
#define ELECTRODE_CONTRAST 0.12f
#define LAMP_WEIGHT 4 /* the electrodes are the panel itself, and a picture may be shifted */

typedef struct {
    const QcFrames *frames;
    const QcGeometry *geometry;
    QcWarp to_pixel;
    float lit_level;
} Search;

/* Some rows or columns of cells. */
typedef struct {
    int first, count;
} Range;

static gboolean is_in_image(const QcLight *light, QcPoint pixel)
{
    return pixel.x >= 0 && pixel.y >= 0 && pixel.x < light->width && pixel.y < light->height;
}

/* Cells outside the image read as NAN. */
static float *read_cells(const Search *search, QcBaseFrame frame, QcPoint *cells, int count)
{
    const QcLight *light = search->frames->light;

    for (int i = 0; i < count; i++)
        cells[i] = qc_warp_apply(&search->to_pixel, cells[i]);

    float *values = qc_light_read_points(light, search->frames->images[frame], cells, count);

    for (int i = 0; i < count; i++)
        if (!is_in_image(light, cells[i]))
            values[i] = NAN;
    return values;
}

/* LINES_SAMPLED values from each of some columns, or rows. */
static float *read_lines(const Search *search, QcBaseFrame frame, gboolean columns, Range lines,
                         Range across)
{
    g_autofree QcPoint *cells = g_new(QcPoint, lines.count * LINES_SAMPLED);

    for (int i = 0; i < lines.count * LINES_SAMPLED; i++) {
        int line = lines.first + i / LINES_SAMPLED;
        int along =
            across.first + (2 * (i % LINES_SAMPLED) + 1) * across.count / (2 * LINES_SAMPLED);

        cells[i] = columns ? (QcPoint){line, along} : (QcPoint){along, line};
    }
    return read_cells(search, frame, cells, lines.count * LINES_SAMPLED);
}

static Range find_lit_lines(const Search *search, gboolean columns, Range lines, Range across)
{
    g_autofree float *on = read_lines(search, QC_FRAME_ALL_ON, columns, lines, across);
    g_autofree float *lamp = read_lines(search, QC_FRAME_LAMP, columns, lines, across);
    g_autofree float *off = read_lines(search, QC_FRAME_ALL_OFF, columns, lines, across);
    g_autofree int *n_lit = g_new0(int, lines.count);
    float threshold = LIT_SHARE * search->lit_level;
    int fullest = 0, first = 0, last = lines.count - 1;

    /* Stray light is in every frame; a line that is stuck on goes out with the display. */
    for (int i = 0; i < lines.count * LINES_SAMPLED; i++) {
        n_lit[i / LINES_SAMPLED] += on[i] - fminf(off[i], lamp[i]) > threshold;
        fullest = MAX(fullest, n_lit[i / LINES_SAMPLED]);
    }
    while (n_lit[first] < LIT_LINE_SHARE * fullest)
        first++;
    while (n_lit[last] < LIT_LINE_SHARE * fullest)
        last--;
    return (Range){lines.first + first, last - first + 1};
}

static float median_of_seen(float *values, int count)
{
    int n_seen = 0;

    for (int i = 0; i < count; i++)
        if (!isnan(values[i]))
            values[n_seen++] = values[i];
    return n_seen ? qc_median(values, n_seen) : NAN;
}

/* Scores each number of dark lines that may come before the lit ones, by the lamp frame. */
static void score_by_electrodes(const Search *search, gboolean columns, Range lit, Range across,
                                int n_dark, double *scores)
{
    Range lines = {lit.first - n_dark - 1, lit.count + 2 * n_dark + 2};
    g_autofree float *lamp = read_lines(search, QC_FRAME_LAMP, columns, lines, across);
    g_autofree float *levels = g_new(float, lines.count);

    for (int i = 0; i < lines.count; i++)
        levels[i] = median_of_seen(lamp + i * LINES_SAMPLED, LINES_SAMPLED);
    for (int before = 0; before <= n_dark; before++) {
        int first = n_dark + 1 - before, last = first + lit.count + n_dark - 1;
        int edges[2][2] = {{first, first - 1}, {last, last + 1}};

        for (int i = 0; i < 2; i++) {
            float inside = levels[edges[i][0]], outside = levels[edges[i][1]];

            if (fabsf(inside - outside) > ELECTRODE_CONTRAST * fmaxf(inside, outside))
                scores[before] += LAMP_WEIGHT / 2.0;
        }
    }
}

/* The share of lit cells that show what they would, were the top left dot at `origin`. */
static double agreement(const Search *search, QcBaseFrame frame, const float *values, QcBox lit,
                        int origin_x, int origin_y)
{
    const QcDotMap *shown = search->frames->shown[frame];
    int count = 0, agreed = 0;

    for (int y = 0; y < lit.height; y++) {
        int row = qc_dot_row_of(search->geometry, lit.y + y - origin_y);

        for (int x = 0; x < lit.width; x++, count++) {
            gboolean wanted = row != QC_NO_INDEX &&
                              qc_dot_map_get(shown, lit.x + x - origin_x, row) > QC_DOT_FULL / 2;

            agreed += wanted == (values[y * lit.width + x] > search->lit_level / 2);
        }
    }
    return (double)agreed / count;
}

static float *read_lit_box(const Search *search, QcBaseFrame frame, QcBox lit)
{
    g_autofree QcPoint *cells = g_new(QcPoint, qc_box_area(lit));

    for (int y = 0; y < lit.height; y++)
        for (int x = 0; x < lit.width; x++)
            cells[y * lit.width + x] = (QcPoint){lit.x + x, lit.y + y};
    return read_cells(search, frame, cells, qc_box_area(lit));
}

static QcPoint choose_origin(const Search *search, Range columns, Range rows)
{
    int dark_columns = search->geometry->columns - columns.count;
    int dark_rows = qc_count_cell_rows(search->geometry) - rows.count;
    QcBox lit = {columns.first, rows.first, columns.count, rows.count};
    g_autofree double *column_scores = g_new0(double, dark_columns + 1);
    g_autofree double *row_scores = g_new0(double, dark_rows + 1);
    g_autofree float *checker = read_lit_box(search, QC_FRAME_CHECKER, lit);
    g_autofree float *marker = read_lit_box(search, QC_FRAME_MARKER, lit);
    QcPoint origin = {0, 0};
    double best = -INFINITY;

    score_by_electrodes(search, TRUE, columns, rows, dark_columns, column_scores);
    score_by_electrodes(search, FALSE, rows, columns, dark_rows, row_scores);
    for (int above = 0; above <= dark_rows; above++) {
        for (int left = 0; left <= dark_columns; left++) {
            int x = lit.x - left, y = lit.y - above;
            /* Between equals, the panel is more likely in the middle of the image. */
            QcPoint middle =
                qc_warp_apply(&search->to_pixel, (QcPoint){x + search->geometry->columns / 2.0,
                                                           y + search->geometry->rows / 2.0});
            QcPoint centre = {search->frames->light->width / 2.0,
                              search->frames->light->height / 2.0};
            double score =
                column_scores[left] + row_scores[above] - 1e-9 * qc_point_distance(middle, centre);

            if (score + 2 < best)
                continue;
            score += agreement(search, QC_FRAME_CHECKER, checker, lit, x, y) +
                     agreement(search, QC_FRAME_MARKER, marker, lit, x, y);
            if (score > best) {
                best = score;
                origin = (QcPoint){x, y};
            }
        }
    }
    return origin;
}

static gboolean reaches_image_edge(const Search *search, Range columns, Range rows)
{
    for (int corner = 0; corner < 4; corner++) {
        QcPoint beyond = {corner & 1 ? columns.first + columns.count : columns.first - 1,
                          corner & 2 ? rows.first + rows.count : rows.first - 1};

        if (!is_in_image(search->frames->light, qc_warp_apply(&search->to_pixel, beyond)))
            return TRUE;
    }
    return FALSE;
}

static gboolean cover_lit_box(const QcWarp *to_cell, QcBox box, QcPoint *low, QcPoint *high)
{
    *low = (QcPoint){INFINITY, INFINITY};
    *high = (QcPoint){-INFINITY, -INFINITY};
    for (int corner = 0; corner < 4; corner++) {
        QcPoint pixel = {corner & 1 ? box.x + box.width + SURVEY_SLACK_PX : box.x - SURVEY_SLACK_PX,
                         corner & 2 ? box.y + box.height + SURVEY_SLACK_PX
                                    : box.y - SURVEY_SLACK_PX};
        QcPoint cell = qc_warp_apply(to_cell, pixel);

        *low = (QcPoint){fmin(low->x, floor(cell.x)), fmin(low->y, floor(cell.y))};
        *high = (QcPoint){fmax(high->x, ceil(cell.x)), fmax(high->y, ceil(cell.y))};
    }
    return (high->x - low->x + 1) * (high->y - low->y + 1) < MAX_CELLS;
}

gboolean qc_place_panel(const QcFrames *frames, const QcSurvey *survey, const QcGeometry *geometry,
                        QcWarp *to_cell, GError **error)
{
    QcPoint low, high;

    if (!cover_lit_box(to_cell, survey->lit_box, &low, &high))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the lit area has no regular grid of dots; check the focus and the nest");

    Search search = {frames, geometry, qc_warp_reverse(to_cell, low, high), survey->lit_level};
    Range all_columns = {(int)low.x, (int)(high.x - low.x) + 1};
    Range all_rows = {(int)low.y, (int)(high.y - low.y) + 1};
    Range rows = find_lit_lines(&search, FALSE, all_rows, all_columns);
    Range columns = find_lit_lines(&search, TRUE, all_columns, rows);
    int n_rows = qc_count_cell_rows(geometry);
    QcPoint origin = {columns.first, rows.first};

    if (columns.count > geometry->columns || rows.count > n_rows)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the lit area is %d x %d dots, and this model's is %d x %d; check the "
                       "model and the camera's rotation",
                       columns.count, rows.count, geometry->columns, n_rows);
    if (columns.count < geometry->columns || rows.count < n_rows) {
        if (reaches_image_edge(&search, columns, rows))
            return qc_fail(error, QC_ERROR_CAPTURE,
                           "the panel is cut off by the image's edge: %d x %d of its %d x %d dots "
                           "are in view; seat it in the nest, or aim the camera again",
                           columns.count, rows.count, geometry->columns, n_rows);
        origin = choose_origin(&search, columns, rows);
    }
    qc_warp_shift(to_cell, (QcPoint){-origin.x, -origin.y});
    return TRUE;
}
