#include "station/vision/dots/faults.h"

#include "station/vision/dots/place.h"
#include "station/vision/maths/opencv.h"
#include "station/vision/maths/statistics.h"

#define DEAD_BELOW 0.1f /* of the neighbours' level */
#define MURA_DOUBT 0.012f
#define MIN_MURA_DOTS 4
#define WHOLE_LINE_SHARE 0.9
#define MIN_BROKEN_RUN 8 /* dead dots in a line that show a broken electrode */
#define LEVEL_SAMPLES 1024
#define MAX_FALL_OFF 0.5
#define DUST_BELOW 0.92f

typedef enum {
    NOTHING,
    DEAD,
    DIM,
    STUCK,
    REPORTED
} Fault;

typedef struct {
    const QcDotLevels *dots;
    const QcGeometry *geometry;
    const QcOqc *oqc;
    Fault *faults;
    GArray *defects;
} Survey;

static gboolean works(const QcDotLevels *dots, int dot)
{
    return dots->health[dot] == QC_DOT_SOUND ||
           (dots->health[dot] == QC_DOT_LOW &&
            dots->own[dot] >= DEAD_BELOW * dots->neighbours[dot]);
}

float qc_dots_panel_level(const QcDotLevels *dots)
{
    float samples[LEVEL_SAMPLES];
    int count = 0;

    for (int i = 0; i < LEVEL_SAMPLES; i++) {
        QcPoint place = qc_point_scattered(i);
        int dot = (int)(place.y * dots->rows) * dots->columns + (int)(place.x * dots->columns);

        if (works(dots, dot))
            samples[count++] = dots->own[dot];
    }
    return qc_median(samples, count);
}

/* The share of light lost at a radius of 1. The lens's axis is the image's middle. */
static double fit_fall_off(const QcDotLevels *dots, const float *radii_squared)
{
    double level = qc_dots_panel_level(dots), slope = 0;

    for (int round = 0; round < 4; round++) {
        double matrix[4] = {0}, vector[2] = {0};

        for (int dot = 0; dot < dots->columns * dots->rows; dot++) {
            double x = radii_squared[dot], miss = dots->own[dot] / (level + slope * x) - 1;
            double weight = works(dots, dot) / (1 + qc_square(miss / 0.07));

            matrix[0] += weight;
            matrix[2] += weight * x;
            matrix[3] += weight * x * x;
            vector[0] += weight * dots->own[dot];
            vector[1] += weight * dots->own[dot] * x;
        }
        if (!qc_opencv()->solve(matrix, vector, 2))
            return 0;
        level = vector[0];
        slope = vector[1];
    }
    return fmin(fmax(-slope / level, 0), MAX_FALL_OFF);
}

void qc_dots_flatten(QcDotLevels *dots, const QcView *lamp, const QcReadings *readings)
{
    const QcGrid *grid = lamp->look->grid;
    g_autofree float *radii_squared = g_new(float, dots->columns * dots->rows);

    for (int dot = 0; dot < dots->columns * dots->rows; dot++) {
        QcPoint pixel = qc_grid_dot_pixel(grid, dot % dots->columns, dot / dots->columns);

        radii_squared[dot] =
            (float)qc_square(qc_point_distance(pixel, grid->to_cell.origin) / grid->to_cell.reach);
    }

    double fall_off = fit_fall_off(dots, radii_squared);

    for (int dot = 0; dot < dots->columns * dots->rows; dot++) {
        int cell = qc_grid_cell_index(grid, dot % dots->columns, dot / dots->columns);
        float passed = (float)(1 - fall_off * radii_squared[dot]);
        float shadow =
            readings->light[QC_FRAME_LAMP][cell] / (lamp->base[cell] + lamp->levels[cell]);

        if (dots->health[dot] == QC_DOT_LOW && shadow < DUST_BELOW && shadow > 0.5f)
            dots->own[dot] = qc_minf(dots->own[dot] / shadow, dots->neighbours[dot]);
        dots->own[dot] /= passed;
        dots->neighbours[dot] /= passed;
    }
}

static void report_line(const Survey *survey, Fault fault, gboolean column, QcBox block)
{
    QcDefectKind missing = column ? QC_DEFECT_MISSING_COLUMN : QC_DEFECT_MISSING_ROW;
    QcDefect defect =
        qc_defect_over_dots(fault == STUCK ? QC_DEFECT_SHORT : missing, survey->geometry, block);
    int first = column ? block.y : block.x, count = qc_box_area(block);

    if (fault == STUCK)
        g_snprintf(defect.detail, sizeof defect.detail, "the %s is always lit",
                   column ? "column" : "row");
    else if (count < (column ? survey->dots->rows : survey->dots->columns))
        g_snprintf(defect.detail, sizeof defect.detail, "%s %d to %d", column ? "rows" : "columns",
                   first, first + count - 1);
    g_array_append_val(survey->defects, defect);
}

static void mark_reported(const Survey *survey, QcBox block)
{
    for (int y = block.y; y < block.y + block.height; y++)
        for (int x = block.x; x < block.x + block.width; x++)
            survey->faults[y * survey->dots->columns + x] = REPORTED;
}

static void find_whole_lines(const Survey *survey, Fault fault, gboolean columns)
{
    const QcDotLevels *dots = survey->dots;
    int length = columns ? dots->rows : dots->columns;

    for (int line = 0; line < (columns ? dots->columns : dots->rows); line++) {
        QcBox block = columns ? (QcBox){line, 0, 1, length} : (QcBox){0, line, length, 1};
        int n_faulty = 0, n_reported = 0;

        for (int i = 0; i < length; i++) {
            Fault found = survey->faults[columns ? i * dots->columns + line : line * length + i];

            n_faulty += found == fault;
            n_reported += found == REPORTED;
        }
        if (n_faulty > 1 && n_faulty >= WHOLE_LINE_SHARE * (length - n_reported)) {
            report_line(survey, fault, columns, block);
            mark_reported(survey, block);
        }
    }
}

static void find_broken_lines(const Survey *survey, gboolean columns)
{
    const QcDotLevels *dots = survey->dots;
    int length = columns ? dots->rows : dots->columns;

    for (int line = 0; line < (columns ? dots->columns : dots->rows); line++) {
        for (int i = 0, run = 0; i <= length; i++) {
            if (i < length &&
                survey->faults[columns ? i * dots->columns + line : line * length + i] == DEAD) {
                run++;
                continue;
            }

            QcBox block = columns ? (QcBox){line, i - run, 1, run} : (QcBox){i - run, line, run, 1};

            if (run >= MIN_BROKEN_RUN) {
                report_line(survey, DEAD, columns, block);
                mark_reported(survey, block);
            }
            run = 0;
        }
    }
}

/* Dots that touch, and all depart from the panel's level the same way. */
typedef struct {
    int count, left, top, right, bottom;
    float deepest[MIN_MURA_DOTS]; /* in falling order */
} Region;

static void add_to_region(Region *region, int column, int row, float departure)
{
    if (region->count++ == 0)
        *region = (Region){1, column, row, column, row, {0}};
    region->left = MIN(region->left, column);
    region->right = MAX(region->right, column);
    region->bottom = row;
    for (int i = 0; i < MIN_MURA_DOTS; i++) {
        float deeper = fmaxf(region->deepest[i], departure);

        departure = fminf(region->deepest[i], departure);
        region->deepest[i] = deeper;
    }
}

static gboolean is_surely_mura(const Survey *survey, const Region *region)
{
    return region->deepest[MIN_MURA_DOTS - 1] > survey->oqc->mura_beyond + MURA_DOUBT;
}

static void report_mura(const Survey *survey, const Region *region, float sign)
{
    QcBox block = {region->left, region->top, region->right - region->left + 1,
                   region->bottom - region->top + 1};
    QcDefect defect = qc_defect_over_dots(QC_DEFECT_MURA, survey->geometry, block);

    defect.borderline = !is_surely_mura(survey, region);
    g_snprintf(defect.detail, sizeof defect.detail, "%d dots, %.0f %% %s than the panel",
               region->count, 100 * region->deepest[MIN_MURA_DOTS - 1],
               sign < 0 ? "darker" : "brighter");
    g_array_append_val(survey->defects, defect);
}

static void find_mura(const Survey *survey, float sign)
{
    const QcDotLevels *dots = survey->dots;
    int n_dots = dots->columns * dots->rows, n_departing = 0;
    g_autofree guint8 *departs = g_new(guint8, n_dots);
    float level = qc_dots_panel_level(dots), limit = (float)survey->oqc->mura_beyond - MURA_DOUBT;

    for (int dot = 0; dot < n_dots; dot++) {
        departs[dot] = sign * (dots->own[dot] / level - 1) > limit && works(dots, dot) &&
                       survey->faults[dot] != REPORTED;
        n_departing += departs[dot];
    }
    if (n_departing < MIN_MURA_DOTS)
        return;

    g_autofree int *labels = g_new(int, n_dots);
    int n_regions = qc_opencv()->label(departs, dots->columns, dots->rows, labels);
    g_autofree Region *regions = g_new0(Region, n_regions + 1);

    for (int dot = 0; dot < n_dots; dot++)
        if (departs[dot])
            add_to_region(&regions[labels[dot]], dot % dots->columns, dot / dots->columns,
                          sign * (dots->own[dot] / level - 1));
    for (int dot = 0; dot < n_dots; dot++)
        if (is_surely_mura(survey, &regions[labels[dot]]))
            survey->faults[dot] = REPORTED;
    for (int label = 1; label <= n_regions; label++)
        if (regions[label].count >= MIN_MURA_DOTS)
            report_mura(survey, &regions[label], sign);
}

static void report_dot(const Survey *survey, int dot)
{
    static const QcDefectKind kinds[] = {
        [DEAD] = QC_DEFECT_DEAD_DOT, [DIM] = QC_DEFECT_DIM_DOT, [STUCK] = QC_DEFECT_STUCK_DOT};
    const QcDotLevels *dots = survey->dots;
    QcDefect defect = qc_defect_over_dots(kinds[survey->faults[dot]], survey->geometry,
                                          (QcBox){dot % dots->columns, dot / dots->columns, 1, 1});
    float share = dots->own[dot] / dots->neighbours[dot];

    defect.borderline = dots->health[dot] == QC_DOT_MAYBE_DEAD;
    if (defect.kind == QC_DEFECT_DIM_DOT) {
        defect.borderline = share > survey->oqc->dim_below - QC_DIM_DOUBT;
        g_snprintf(defect.detail, sizeof defect.detail, "%.0f %% of its neighbours", 100 * share);
    }
    g_array_append_val(survey->defects, defect);
}

void qc_dots_find_faults(const QcDotLevels *dots, const QcGeometry *geometry, const QcOqc *oqc,
                         GArray *defects)
{
    int n_dots = dots->columns * dots->rows;
    g_autofree Fault *faults = g_new0(Fault, n_dots);
    Survey survey = {dots, geometry, oqc, faults, defects};

    for (int dot = 0; dot < n_dots; dot++) {
        float share = dots->own[dot] / dots->neighbours[dot];

        if (dots->health[dot] == QC_DOT_STUCK)
            faults[dot] = STUCK;
        else if (dots->health[dot] == QC_DOT_MAYBE_DEAD)
            faults[dot] = DEAD;
        else if (dots->health[dot] == QC_DOT_LOW && share < oqc->dim_below + QC_DIM_DOUBT)
            faults[dot] = share < DEAD_BELOW ? DEAD : DIM;
    }
    for (gboolean columns = TRUE; columns >= FALSE; columns--) {
        find_whole_lines(&survey, DEAD, columns);
        find_whole_lines(&survey, STUCK, columns);
    }
    find_broken_lines(&survey, TRUE);
    find_broken_lines(&survey, FALSE);
    find_mura(&survey, -1);
    find_mura(&survey, 1);
    for (int dot = 0; dot < n_dots; dot++)
        if (faults[dot] != NOTHING && faults[dot] != REPORTED)
            report_dot(&survey, dot);
}
