/* Sample sizes and AQLs both grow by the fifth root of ten, so Ac and Re stay the same along each
 * diagonal (row + column) of a table. Only the diagonals and the odd corners are held here. */
#include "station/sampling/tables.h"

#include <string.h>

static const char letters[] = "ABCDEFGHJKLMNPQR";

enum {
    ROW_A,
    ROW_B,
    ROW_C,
    ROW_D,
    ROW_E,
    ROW_R = 15,
    ROW_S
};
enum {
    COLUMN_0_025 = 2,
    COLUMN_10 = 15,
    COLUMN_25 = 17,
    COLUMN_40,
    COLUMN_65,
    COLUMN_100
};

/* The diagonals that hold plans. The last two are printed for rows A to E only. */
#define FIRST_DIAGONAL 14
#define N_DIAGONALS 13
#define LAST_FULL_DIAGONAL 24

/* In place of Ac. */
enum {
    UP = -1,
    DOWN = -2
};

typedef struct {
    int ac, re;
} Cell;

typedef struct {
    int ac1, re1, ac2, re2; /* all 0 where there is no double plan */
} DoubleCell;

static const int sample_sizes[] = {2,   3,   5,   8,   13,  20,   32,   50,  80,
                                   125, 200, 315, 500, 800, 1250, 2000, 3150};

/* clang-format off */
static const int normal_ac[N_DIAGONALS] =
    {0,    UP, DOWN, 1,    2, 3, 5, 7, 10, 14, 21, 30, 44};
static const int tightened_ac[N_DIAGONALS] =
    {DOWN, 0,  DOWN, DOWN, 1, 2, 3, 5, 8,  12, 18, 27, 41};
static const int iso_reduced_ac[N_DIAGONALS] =
    {0,    UP, DOWN, DOWN, 1, 2, 3, 5, 6,  8,  10, 14, 21};
static const Cell z1_4_reduced[N_DIAGONALS] =
    {{0, 1}, {UP, 0}, {DOWN, 0}, {0, 2}, {1, 3}, {1, 4}, {2, 5}, {3, 6}, {5, 8}, {7, 10}, {10, 13},
     {14, 17}, {21, 24}};

static const DoubleCell double_cells[QC_N_INSPECTIONS][N_DIAGONALS] = {
    [QC_INSPECTION_NORMAL] =
        {[3] = {0, 2, 1, 2}, {0, 3, 3, 4}, {1, 4, 4, 5}, {2, 5, 6, 7}, {3, 7, 8, 9}, {5, 9, 12, 13},
         {7, 11, 18, 19}, {11, 16, 26, 27}, {17, 22, 37, 38}, {25, 31, 56, 57}},
    [QC_INSPECTION_TIGHTENED] =
        {[4] = {0, 2, 1, 2}, {0, 3, 3, 4}, {1, 4, 4, 5}, {2, 5, 6, 7}, {3, 7, 11, 12},
         {6, 10, 15, 16}, {9, 14, 23, 24}, {15, 20, 34, 35}, {23, 29, 52, 53}},
    [QC_INSPECTION_REDUCED] =
        {[3] = {0, 2, 0, 2}, {0, 3, 0, 4}, {0, 4, 1, 5}, {0, 4, 3, 6}, {1, 5, 4, 7}, {2, 7, 6, 9},
         {3, 8, 8, 12}, {5, 10, 12, 16}, {7, 12, 18, 22}, {11, 17, 26, 30}},
};

static const int largest_lots[] =
    {8, 15, 25, 50, 90, 150, 280, 500, 1200, 3200, 10000, 35000, 150000, 500000, G_MAXINT};
static const char *const letters_by_level[QC_N_LEVELS] = {
    "AAAABBBBCCCCDDD",
    "AAABBBCCCDDDEEE",
    "AABBCCDDEEFFGGH",
    "AABCCDEEFGGHJJK",
    "AABCCDEFGHJKLMN",
    "ABCDEFGHJKLMNPQ",
    "BCDEFGHJKLMNPQR",
};

/* The first row starts at AQL 10, and each later one a column further left, down to 0.010. */
#define MAX_LIMITS 13
static const struct {
    int fewest_units;
    int n_limits;
    int limits[MAX_LIMITS];
} limit_rows[] = {
    {20,    11, {0, 0, 2, 4, 8, 14, 22, 40, 68, 115, 181}},
    {30,    12, {0, 0, 1, 3, 7, 13, 22, 36, 63, 105, 178, 277}},
    {50,    12, {0, 0, 2, 3, 7, 14, 25, 40, 63, 110, 181, 301}},
    {80,    12, {0, 0, 2, 4, 7, 14, 24, 42, 68, 105, 181, 297}},
    {130,   13, {0, 0, 2, 4, 7, 13, 25, 42, 72, 115, 177, 301, 490}},
    {200,   13, {0, 0, 2, 4, 8, 14, 22, 40, 68, 115, 181, 277, 471}},
    {320,   11, {0, 0, 1, 4, 8, 14, 24, 39, 68, 113, 189}},
    {500,   11, {0, 0, 2, 3, 7, 14, 25, 40, 63, 110, 181}},
    {800,   11, {0, 0, 2, 4, 7, 14, 24, 42, 68, 105, 181}},
    {1250,  11, {0, 0, 2, 4, 7, 13, 24, 40, 69, 110, 169}},
    {2000,  11, {0, 0, 2, 4, 8, 14, 22, 40, 68, 115, 181}},
    {3150,  11, {0, 0, 1, 4, 8, 14, 24, 38, 67, 111, 186}},
    {5000,  11, {0, 0, 2, 3, 7, 14, 25, 40, 63, 110, 181}},
    {8000,  11, {0, 0, 2, 4, 7, 14, 24, 42, 68, 105, 181}},
    {12500, 11, {0, 0, 2, 4, 7, 13, 24, 40, 69, 110, 169}},
    {20000, 11, {0, 0, 2, 4, 8, 14, 22, 40, 68, 115, 181}},
    {31500, 10, {0, 1, 4, 8, 14, 24, 38, 67, 111, 186}},
    {50000, 10, {2, 3, 7, 14, 25, 40, 63, 110, 181, 301}},
};
/* clang-format on */

char qc_table_code_letter(int lot_size, QcLevel level)
{
    int range = 0;

    while (lot_size > largest_lots[range])
        range++;
    return letters_by_level[level][range];
}

static Cell without_gap(int ac)
{
    return (Cell){ac, ac + 1};
}

static Cell reduced_cell(QcStandard standard, int row, int column)
{
    int diagonal = row + column - FIRST_DIAGONAL;
    gboolean iso = standard == QC_STANDARD_ISO_2859_1;
    Cell normal_a = without_gap(normal_ac[MAX(column - FIRST_DIAGONAL, 0)]);

    /* No sample is smaller than 2, so rows A and B run into the normal table's row A. */
    if (row == ROW_A && column >= COLUMN_25)
        return normal_a;
    if (row == ROW_B && column >= COLUMN_100)
        return normal_a;
    if (row == ROW_B && column >= COLUMN_40 && !iso)
        return (Cell){normal_a.ac, normal_a.re + 1};
    return iso ? without_gap(iso_reduced_ac[diagonal]) : z1_4_reduced[diagonal];
}

static Cell printed_cell(const QcPlanRequest *request, int row, int column)
{
    int diagonal = row + column - FIRST_DIAGONAL;

    if (diagonal < 0)
        return without_gap(DOWN);
    if (diagonal >= N_DIAGONALS || (row > ROW_E && row + column > LAST_FULL_DIAGONAL))
        return without_gap(UP);
    if (request->inspection == QC_INSPECTION_NORMAL)
        return without_gap(normal_ac[diagonal]);
    if (request->inspection == QC_INSPECTION_REDUCED)
        return reduced_cell(request->standard, row, column);
    if (row == ROW_A && column == COLUMN_10 && request->standard != QC_STANDARD_ISO_2859_1)
        return without_gap(DOWN);
    return without_gap(tightened_ac[diagonal]);
}

/* The first row with a plan from `row` on, going by `step`; -1 past the table's edge. */
static int seek_plan(const QcPlanRequest *request, int row, int column, int step)
{
    gboolean has_s = request->inspection == QC_INSPECTION_TIGHTENED && column == COLUMN_0_025;

    for (; row >= ROW_A && row <= (has_s ? ROW_S : ROW_R); row += step) {
        if (printed_cell(request, row, column).ac >= 0)
            return row;
    }
    return -1;
}

/* At the table's top and bottom edge, an arrow that would leave it is printed the other way. */
static int follow_arrow(const QcPlanRequest *request, int column)
{
    char letter = qc_table_code_letter(request->lot_size, request->level);
    int row = (int)(strchr(letters, letter) - letters);
    int step = printed_cell(request, row, column).ac == UP ? -1 : 1;
    int found = seek_plan(request, row, column, step);

    return found >= 0 ? found : seek_plan(request, row, column, -step);
}

/* Reduced inspection takes the sample of two rows up. */
static int size_index(const QcPlanRequest *request, int row)
{
    return request->inspection == QC_INSPECTION_REDUCED ? MAX(row - ROW_C, 0) : row;
}

QcStage qc_table_single(const QcPlanRequest *request)
{
    int column = qc_aql_column(request->aql);
    int row = follow_arrow(request, column);
    Cell cell = printed_cell(request, row, column);

    return (QcStage){sample_sizes[size_index(request, row)], cell.ac, cell.re};
}

gboolean qc_table_double(const QcPlanRequest *request, QcStage stages[QC_MAX_STAGES])
{
    int column = qc_aql_column(request->aql);
    int row = follow_arrow(request, column);
    int size = size_index(request, row) - 1;
    const DoubleCell *cell = &double_cells[request->inspection][row + column - FIRST_DIAGONAL];

    if (size < 0 || cell->re1 == 0)
        return FALSE;
    stages[0] = (QcStage){sample_sizes[size], cell->ac1, cell->re1};
    stages[1] = (QcStage){sample_sizes[size], cell->ac2, cell->re2};
    return TRUE;
}

int qc_table_tighter_ac(int ac)
{
    int tighter = 0;

    for (int i = 0; i < N_DIAGONALS && normal_ac[i] < ac; i++)
        tighter = MAX(tighter, normal_ac[i]);
    return tighter;
}

int qc_table_limit_number(gint64 units, double aql)
{
    int column = qc_aql_column(aql);
    int limit = -1;

    /* A blank cell keeps the number above it, which errs toward staying on normal. */
    for (int row = 0; row < (int)G_N_ELEMENTS(limit_rows); row++) {
        int place = column - MAX(COLUMN_10 - row, 0);
        if (units >= limit_rows[row].fewest_units && place >= 0 && place < limit_rows[row].n_limits)
            limit = limit_rows[row].limits[place];
    }
    return limit;
}
