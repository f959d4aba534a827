#include "station/vision/dots/pictures.h"

#include "sequences/base/error.h"
#include "station/vision/dots/mishaps.h"
#include "station/vision/dots/place.h"
#include "station/vision/grid/locate.h"
#include "station/vision/maths/vector.h"

#include <string.h>

#define OUTSIDE_LIT_SHARE 0.2
#define SCRAMBLED_SHARE 0.25 /* of a picture's dots */
#define EXPLAINED_SHARE 0.2  /* of the wrong dots may remain after a turn or a shift */
#define MIN_SHIFTED_DOTS 4
#define MAX_STRAY_DOTS 16

typedef struct {
    gboolean mirror, flip;
    int right, down;
} Move;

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

/* Dots that a shift brings in from beyond the edge may show anything. */
QC_VECTORISED static int count_clashes(const QcSighting *picture, Move move)
{
    int columns = picture->columns, count = 0;
    int first = MAX(move.right, 0), end = columns + MIN(move.right, 0);

    for (int row = MAX(move.down, 0); row < picture->rows + MIN(move.down, 0); row++) {
        int source = move.flip ? picture->rows - 1 - row : row - move.down;
        const gint8 *seen = picture->seen + row * columns;
        const gint8 *wanted = picture->wanted + source * columns;

        if (move.mirror)
            for (int x = 0; x < columns; x++)
                count += seen[x] * wanted[columns - 1 - x] == QC_SEEN_DARK * QC_SEEN_LIT;
        else
            for (int x = first; x < end; x++)
                count += seen[x] * wanted[x - move.right] == QC_SEEN_DARK * QC_SEEN_LIT;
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
    else
        g_strlcpy(text, move.mirror ? "mirrored left to right" : "flipped top to bottom", size);
}

static void try_move(const QcSighting *marker, Move move, Move *best, double *fewest)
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

static gboolean explain_marker(const QcSighting *marker, Move *best)
{
    int clashes = count_clashes(marker, (Move){0});
    double fewest = INFINITY;

    if (clashes < MIN_SHIFTED_DOTS)
        return FALSE;
    for (int turn = 1; turn < 4; turn++)
        try_move(marker, (Move){.mirror = turn & 1, .flip = turn >> 1}, best, &fewest);
    for (int sign = -1; sign <= 1; sign += 2) {
        for (int steps = 1; steps <= marker->columns / 2; steps++)
            try_move(marker, (Move){.right = sign * steps}, best, &fewest);
        for (int steps = 1; steps <= marker->rows / 2; steps++)
            try_move(marker, (Move){.down = sign * steps}, best, &fewest);
    }
    return fewest <= EXPLAINED_SHARE * clashes;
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

static void find_wrong_dots(const QcSighting *pictures, const QcGeometry *geometry, GArray *defects)
{
    int n_dots = geometry->columns * geometry->rows, n_wrong = 0;
    g_autofree gboolean *wrong = g_new0(gboolean, n_dots);

    for (int i = 0; i < n_dots; i++) {
        for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
            wrong[i] |= qc_sighting_is_wrong(&pictures[frame], i);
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

static gboolean find_faults(const QcSighting *pictures, const QcFrames *frames, const QcGrid *grid,
                            GArray *defects, GError **error)
{
    QcDefect moved = qc_defect_over_panel(QC_DEFECT_WRONG_DISPLAY, &grid->geometry, "");
    Move move = {0};

    if (!qc_check_for_mishaps(pictures, frames, grid, error))
        return FALSE;
    if (!explain_marker(&pictures[QC_FRAME_MARKER], &move)) {
        find_wrong_dots(pictures, &grid->geometry, defects);
        return TRUE;
    }
    /* A good panel that lies the other way round looks just so. */
    if (move.mirror && move.flip)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the picture is turned by 180 degrees; check which way round the panel "
                       "lies, the camera's rotation, and the model's remap");
    describe(move, moved.detail, sizeof moved.detail);
    g_array_append_val(defects, moved);
    return TRUE;
}

gboolean qc_pictures_find_faults(const QcReadings *readings, const QcFrames *frames,
                                 const QcGrid *grid, GArray *defects, GError **error)
{
    int columns = grid->geometry.columns, rows = grid->geometry.rows;
    g_autofree float *states = g_new(float, (gsize)columns *rows);
    QcSighting pictures[QC_N_PICTURES];

    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++) {
        for (int row = 0; row < rows; row++)
            memcpy(states + row * columns,
                   readings->state[frame] + qc_grid_cell_index(grid, 0, row),
                   columns * sizeof *states);
        pictures[frame] = qc_sighting_of(states, frames->shown[frame]);
    }

    gboolean judged = find_faults(pictures, frames, grid, defects, error);

    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        qc_sighting_clear(&pictures[frame]);
    return judged;
}
