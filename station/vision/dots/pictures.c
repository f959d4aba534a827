#include "station/vision/dots/pictures.h"

#include "station/vision/dots/place.h"
#include "station/vision/grid/locate.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"

#define DARK_BELOW 0.3f
#define LIT_ABOVE 0.7f
#define OUTSIDE_LIT_SHARE 0.2
#define SCRAMBLED_SHARE 0.25 /* of a picture's dots */
#define EXPLAINED_SHARE 0.2  /* of the wrong dots may remain after a turn or a shift */
#define MIN_SHIFTED_DOTS 4
#define MAX_STRAY_DOTS 16

/* A dot as seen or as wanted. Two of them clash where their product is negative. */
enum {
    DARK = -1,
    UNKNOWN = 0,
    LIT = 1,
    HALF_LIT = 2
};

typedef struct {
    int columns, rows;
    gint8 *seen, *wanted;
} Picture;

typedef struct {
    gboolean mirror, flip;
    int right, down;
} Move;

static void picture_clear(Picture *picture)
{
    g_free(picture->seen);
    g_free(picture->wanted);
}

static gboolean is_side_lit(const QcReadings *readings, QcBaseFrame frame, float lit_level,
                            int first, int step, int count)
{
    int n_lit = 0;

    for (int i = first; i < first + count * step; i += step)
        n_lit += readings->light[frame][i] - readings->light[QC_FRAME_ALL_OFF][i] > lit_level / 2;
    return n_lit > OUTSIDE_LIT_SHARE * count;
}

gboolean qc_pictures_check_inside(const QcReadings *readings, const QcGrid *grid, float lit_level,
                                  GError **error)
{
    int columns = grid->geometry.columns, rows = qc_count_cell_rows(&grid->geometry);
    int corner = qc_grid_cell_index(grid, 0, 0), down = grid->cells.width;

    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        if (is_side_lit(readings, frame, lit_level, corner - down, 1, columns) ||
            is_side_lit(readings, frame, lit_level, corner + rows * down, 1, columns) ||
            is_side_lit(readings, frame, lit_level, corner - 1, down, rows) ||
            is_side_lit(readings, frame, lit_level, corner + columns, down, rows))
            return qc_fail_moved(error, frame == QC_FRAME_CHECKER ? QC_FRAME_ALL_ON : frame);
    return TRUE;
}

/* Lit dots are brighter or dimmer than in all_on, as the load on the supply changes. */
static float typical_lit_state(const float *states, int count)
{
    float lit[QC_MAX_RUN];
    int n_lit = 0;

    for (int i = 0; i < count && n_lit < QC_MAX_RUN; i++) {
        float state = states[(i * 7919L) % count];

        if (state > 0.55f)
            lit[n_lit++] = state;
    }
    return n_lit >= MAX_STRAY_DOTS ? qc_median(lit, n_lit) : 1;
}

static Picture picture_of(const float *states, const QcDotMap *shown, const QcGrid *grid)
{
    Picture picture = {shown->columns, shown->rows, g_new(gint8, shown->columns * shown->rows),
                       g_new(gint8, shown->columns * shown->rows)};
    float lit = typical_lit_state(states, qc_box_area(grid->cells));

    for (int row = 0; row < picture.rows; row++) {
        const float *row_states = states + qc_grid_cell_index(grid, 0, row);

        for (int column = 0; column < picture.columns; column++) {
            float state = row_states[column] / lit;
            int level = qc_dot_map_get(shown, column, row), i = row * picture.columns + column;

            picture.wanted[i] = (gint8)(level == 0 ? DARK : level == QC_DOT_FULL ? LIT : UNKNOWN);
            picture.seen[i] = (gint8)(isnan(state)         ? UNKNOWN
                                      : state < DARK_BELOW ? DARK
                                      : state > LIT_ABOVE  ? LIT
                                                           : HALF_LIT);
        }
    }
    return picture;
}

static gboolean is_wrong(const Picture *picture, int i)
{
    return picture->seen[i] != UNKNOWN && picture->wanted[i] != UNKNOWN &&
           picture->seen[i] != picture->wanted[i];
}

/* Dots that a shift brings in from beyond the edge may show anything. */
QC_VECTORISED static int count_clashes(const Picture *picture, Move move)
{
    int columns = picture->columns, count = 0;
    int first = MAX(move.right, 0), end = columns + MIN(move.right, 0);

    for (int row = MAX(move.down, 0); row < picture->rows + MIN(move.down, 0); row++) {
        int source = move.flip ? picture->rows - 1 - row : row - move.down;
        const gint8 *seen = picture->seen + row * columns;
        const gint8 *wanted = picture->wanted + source * columns;

        if (move.mirror)
            for (int x = 0; x < columns; x++)
                count += seen[x] * wanted[columns - 1 - x] == DARK * LIT;
        else
            for (int x = first; x < end; x++)
                count += seen[x] * wanted[x - move.right] == DARK * LIT;
    }
    return count;
}

static void describe(Move move, char *text, gsize size)
{
    int steps = ABS(move.right + move.down);

    if (move.right != 0)
        g_snprintf(text, size, "shifted by %d column%s to the %s", steps, steps == 1 ? "" : "s",
                   move.right > 0 ? "right" : "left");
    else if (move.down != 0)
        g_snprintf(text, size, "shifted by %d row%s %s", steps, steps == 1 ? "" : "s",
                   move.down > 0 ? "down" : "up");
    else if (move.mirror && move.flip)
        g_strlcpy(text, "mirrored and flipped: turned by 180 degrees", size);
    else
        g_strlcpy(text, move.mirror ? "mirrored left to right" : "flipped top to bottom", size);
}

static void try_move(const Picture *marker, Move move, Move *best, double *fewest)
{
    int compared = (marker->columns - ABS(move.right)) * (marker->rows - ABS(move.down));
    /* A long shift compares few dots, and must not win by that. */
    double clashes =
        (count_clashes(marker, move) + 0.25) * marker->columns * marker->rows / compared;

    if (clashes < *fewest) {
        *fewest = clashes;
        *best = move;
    }
}

static gboolean explain_marker(const Picture *marker, char *text, gsize size)
{
    int clashes = count_clashes(marker, (Move){0});
    double fewest = INFINITY;
    Move best = {0};

    if (clashes < MIN_SHIFTED_DOTS)
        return FALSE;
    for (int turn = 1; turn < 4; turn++)
        try_move(marker, (Move){.mirror = turn & 1, .flip = turn >> 1}, &best, &fewest);
    for (int sign = -1; sign <= 1; sign += 2) {
        for (int steps = 1; steps <= marker->columns / 2; steps++)
            try_move(marker, (Move){.right = sign * steps}, &best, &fewest);
        for (int steps = 1; steps <= marker->rows / 2; steps++)
            try_move(marker, (Move){.down = sign * steps}, &best, &fewest);
    }
    if (fewest > EXPLAINED_SHARE * clashes)
        return FALSE;
    describe(best, text, size);
    return TRUE;
}

static int count_set(const gboolean *wrong, int columns, QcBox block)
{
    int count = 0;

    for (int y = block.y; y < block.y + block.height; y++)
        for (int x = block.x; x < block.x + block.width; x++)
            count += wrong[y * columns + x];
    return count;
}

static QcBox block_of_lines(const QcGeometry *geometry, gboolean columns, int first, int count)
{
    return columns ? (QcBox){first, 0, count, geometry->rows}
                   : (QcBox){0, first, geometry->columns, count};
}

/* Neighbouring columns, or rows, that follow each other. Their dots are then accounted for. */
static void find_shorted_lines(const QcGeometry *geometry, gboolean columns, gboolean *wrong,
                               GArray *defects)
{
    int n_lines = columns ? geometry->columns : geometry->rows, run = 0;

    for (int line = 0; line <= n_lines; line++) {
        QcBox block = block_of_lines(geometry, columns, line, 1);

        if (line < n_lines && 2 * count_set(wrong, geometry->columns, block) > qc_box_area(block)) {
            run++;
            continue;
        }
        if (run == 0)
            continue;
        block = block_of_lines(geometry, columns, line - run, run);

        QcDefect defect = qc_defect_over_dots(QC_DEFECT_SHORT, geometry, block);
        const char *name = columns ? "column" : "row";

        *(columns ? &defect.column : &defect.row) = line - run;
        if (run == 1)
            g_snprintf(defect.detail, sizeof defect.detail, "%s %d follows another", name,
                       line - 1);
        else
            g_snprintf(defect.detail, sizeof defect.detail, "%ss %d to %d", name, line - run,
                       line - 1);
        g_array_append_val(defects, defect);
        for (int y = block.y; y < block.y + block.height; y++)
            for (int x = block.x; x < block.x + block.width; x++)
                wrong[y * geometry->columns + x] = FALSE;
        run = 0;
    }
}

static void report_stray_dots(const QcGeometry *geometry, const gboolean *wrong, GArray *defects)
{
    QcBox all = {0, 0, geometry->columns, geometry->rows};
    int count = count_set(wrong, geometry->columns, all);

    if (count > MAX_STRAY_DOTS) {
        QcDefect defect = qc_defect_over_panel(QC_DEFECT_WRONG_DISPLAY, geometry, "");

        g_snprintf(defect.detail, sizeof defect.detail, "%d dots differ from the picture sent",
                   count);
        g_array_append_val(defects, defect);
        return;
    }
    for (int i = 0; i < qc_box_area(all); i++) {
        if (!wrong[i])
            continue;

        QcDefect defect = qc_defect_over_dots(QC_DEFECT_SHORT, geometry,
                                              (QcBox){i % all.width, i / all.width, 1, 1});

        g_strlcpy(defect.detail, "the dot follows another", sizeof defect.detail);
        g_array_append_val(defects, defect);
    }
}

static void find_faults(const Picture *pictures, const QcGeometry *geometry, GArray *defects)
{
    QcDefect moved = qc_defect_over_panel(QC_DEFECT_WRONG_DISPLAY, geometry, "");
    int n_dots = geometry->columns * geometry->rows, n_wrong = 0;
    g_autofree gboolean *wrong = g_new0(gboolean, n_dots);

    if (explain_marker(&pictures[QC_FRAME_MARKER], moved.detail, sizeof moved.detail)) {
        g_array_append_val(defects, moved);
        return;
    }
    for (int i = 0; i < n_dots; i++) {
        for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
            wrong[i] |= is_wrong(&pictures[frame], i);
        n_wrong += wrong[i];
    }
    if (n_wrong == 0)
        return;
    if (n_wrong < SCRAMBLED_SHARE * n_dots) {
        find_shorted_lines(geometry, TRUE, wrong, defects);
        find_shorted_lines(geometry, FALSE, wrong, defects);
    }
    report_stray_dots(geometry, wrong, defects);
}

void qc_pictures_find_faults(const QcReadings *readings, const QcFrames *frames, const QcGrid *grid,
                             GArray *defects)
{
    Picture pictures[QC_N_PICTURES];

    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        pictures[frame] = picture_of(readings->state[frame], frames->shown[frame], grid);
    find_faults(pictures, &grid->geometry, defects);
    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        picture_clear(&pictures[frame]);
}
