#include "station/run/patterns.h"

#include "sequences/base/names.h"

#include <math.h>
#include <string.h>

#define BLOCK_DOTS 8

/* Rows of a load start this far apart, so that its lit dots fall evenly on the columns too. */
#define LOAD_ROW_SHIFT 7

typedef enum {
    ALL_ON,
    ALL_OFF,
    CHECKER,
    CHECKER_INVERSE,
    MARKER,
    ROWS,
    COLUMNS,
    BORDER,
    GRAY_RAMP,
    BLOCKS,
    BLOCKS_INVERSE,
} Pattern;

static const char *const NAMES[] = {"all_on",    "all_off", "checker",        "checker_inverse",
                                    "marker",    "rows",    "columns",        "border",
                                    "gray_ramp", "blocks",  "blocks_inverse", NULL};

const char *const *qc_pattern_names(void)
{
    return NAMES;
}

/* The same for ever, and with no period that a shifted picture could hide in. */
static gboolean is_speckle(int column, int row)
{
    guint32 mix = (guint32)column * 0x9E3779B1U ^ (guint32)row * 0x85EBCA77U;

    mix = (mix ^ mix >> 15) * 0x2C1B3C6DU;
    return (mix ^ mix >> 13) >> 7 & 1;
}

/* A letter F on the left, which shows a person which way is up, and speckle beside it. */
static gboolean is_marker(const QcGeometry *geometry, int column, int row)
{
    int size = MIN(geometry->rows, geometry->columns / 2);

    if (column >= size || row >= size)
        return is_speckle(column, row);

    int x = column * 8 / size, y = row * 8 / size;

    return (x == 1 && y >= 1 && y <= 6) || (y == 1 && x >= 1 && x <= 5) ||
           (y == 3 && x >= 1 && x <= 4);
}

static gboolean is_lit(Pattern pattern, const QcGeometry *geometry, int column, int row)
{
    switch (pattern) {
    case CHECKER:
    case CHECKER_INVERSE:
        return (column + row) % 2 == (pattern == CHECKER_INVERSE);
    case BLOCKS:
    case BLOCKS_INVERSE:
        return (column / BLOCK_DOTS + row / BLOCK_DOTS) % 2 == (pattern == BLOCKS_INVERSE);
    case MARKER:
        return is_marker(geometry, column, row);
    case ROWS:
        return row % 2 == 0;
    case COLUMNS:
        return column % 2 == 0;
    case BORDER:
        return column == 0 || row == 0 || column == geometry->columns - 1 ||
               row == geometry->rows - 1;
    default:
        return pattern == ALL_ON;
    }
}

static guint8 level_at(Pattern pattern, const QcModel *model, int column, int row)
{
    int band = column * model->gray_levels / model->geometry.columns;

    if (pattern == GRAY_RAMP)
        return band * QC_DOT_FULL / (model->gray_levels - 1);
    return is_lit(pattern, &model->geometry, column, row) ? QC_DOT_FULL : 0;
}

QcDotMap *qc_pattern_draw(const QcModel *model, const char *name, GError **error)
{
    int pattern = qc_names_find(NAMES, "pattern", name, error);

    if (pattern < 0)
        return NULL;

    QcDotMap *map = qc_dot_map_new(model->geometry.columns, model->geometry.rows);

    for (int row = 0; row < map->rows; row++)
        for (int column = 0; column < map->columns; column++)
            qc_dot_map_set(map, column, row, level_at(pattern, model, column, row));
    return map;
}

static gboolean is_loaded(QcLoadPattern pattern, double lit_share, int column, int row, guint phase)
{
    /* Keeps 10 × 0.3 from falling just short of 3. */
    const double rounding = 1e-7;
    double place = (double)phase + column + row * LOAD_ROW_SHIFT;

    if (pattern == QC_LOAD_CHECKER)
        return (column + row + phase) % 2 == 0;
    return pattern == QC_LOAD_ALL_ON ||
           floor((place + 1) * lit_share + rounding) > floor(place * lit_share + rounding);
}

QcDotMap *qc_pattern_draw_load(const QcGeometry *geometry, QcLoadPattern pattern, double lit_share,
                               guint phase)
{
    QcDotMap *map = qc_dot_map_new(geometry->columns, geometry->rows);

    for (int row = 0; row < map->rows; row++)
        for (int column = 0; column < map->columns; column++)
            if (is_loaded(pattern, lit_share, column, row, phase))
                qc_dot_map_set(map, column, row, QC_DOT_FULL);
    return map;
}

QcDotMap *qc_pattern_draw_even(const QcGeometry *geometry, guint8 level)
{
    QcDotMap *map = qc_dot_map_new(geometry->columns, geometry->rows);

    memset(map->levels, level, (gsize)map->columns * map->rows);
    return map;
}
