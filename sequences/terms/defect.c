#include "sequences/terms/defect.h"

#include "sequences/base/names.h"

#include <math.h>

static const char *const kind_names[QC_N_DEFECT_KINDS + 1] = {
    "dark_spot", "bright_spot", "dark_line",      "bright_line", "dead_dot",   "dim_dot",
    "stuck_dot", "missing_row", "missing_column", "short",       "no_display", "wrong_display",
    "mura",      "scratch",     "bubble",         "stain",       NULL,
};

static const char *const standing_names[] = {"unjudged", "ignored",  "allowed",
                                             "doubtful", "rejected", NULL};

QcDefect qc_defect_of_kind(QcDefectKind kind)
{
    return (QcDefect){.kind = kind, .row = QC_NO_INDEX, .column = QC_NO_INDEX};
}

double qc_defect_diameter_mm(const QcDefect *defect)
{
    return (defect->length_mm + defect->width_mm) / 2;
}

/* A size is given to the last place of its uncertainty, which has two digits. */
static void append_size(GString *text, const char *symbol, double size_mm, double doubt_mm)
{
    const int most_decimals = 4;

    if (!(doubt_mm > 0) || isinf(doubt_mm)) {
        g_string_append_printf(text, " %s %.6g mm", symbol, size_mm);
        return;
    }

    const int wanted = 1 - (int)floor(log10(doubt_mm));
    const int decimals = CLAMP(wanted, 0, most_decimals);

    g_string_append_printf(text, " %s %.*f ± %.*f mm", symbol, decimals, size_mm, decimals,
                           doubt_mm);
}

static void append_place(GString *text, const QcDefect *defect)
{
    const gboolean has_row = defect->row != QC_NO_INDEX, has_column = defect->column != QC_NO_INDEX;

    if (has_row && has_column)
        g_string_append_printf(text, " in column %d, row %d", defect->column, defect->row);
    else if (has_column)
        g_string_append_printf(text,
                               defect->kind == QC_DEFECT_MISSING_COLUMN ? " %d" : " in column %d",
                               defect->column);
    else if (has_row)
        g_string_append_printf(text, defect->kind == QC_DEFECT_MISSING_ROW ? " %d" : " in row %d",
                               defect->row);
    else if (defect->kind != QC_DEFECT_NO_DISPLAY && defect->kind != QC_DEFECT_WRONG_DISPLAY)
        g_string_append_printf(text, " at (%.2f, %.2f) mm", defect->x_mm, defect->y_mm);
}

char *qc_defect_describe(const QcDefect *defect)
{
    GString *text = g_string_new(kind_names[defect->kind]);

    g_strdelimit(text->str, "_", ' ');
    if (qc_defect_kind_is_long(defect->kind)) {
        append_size(text, "L", defect->length_mm, defect->length_doubt_mm);
        append_size(text, "× W", defect->width_mm, defect->width_doubt_mm);
    } else if (qc_defect_kind_is_sized(defect->kind)) {
        append_size(text, "Φ", qc_defect_diameter_mm(defect),
                    (defect->length_doubt_mm + defect->width_doubt_mm) / 2);
    }
    append_place(text, defect);
    if (*defect->detail)
        g_string_append_printf(text, " (%s)", defect->detail);
    return g_string_free(text, FALSE);
}

gboolean qc_defect_kind_is_sized(QcDefectKind kind)
{
    return kind == QC_DEFECT_DARK_SPOT || kind == QC_DEFECT_BRIGHT_SPOT ||
           qc_defect_kind_is_long(kind) || qc_defect_kind_is_surface(kind);
}

const char *qc_defect_kind_name(QcDefectKind kind)
{
    return kind_names[kind];
}

gboolean qc_defect_kind_parse(const char *text, QcDefectKind *kind, GError **error)
{
    int index = qc_names_find(kind_names, "defect kind", text, error);

    if (index >= 0)
        *kind = (QcDefectKind)index;
    return index >= 0;
}

gboolean qc_defect_kind_is_long(QcDefectKind kind)
{
    return kind == QC_DEFECT_DARK_LINE || kind == QC_DEFECT_BRIGHT_LINE ||
           kind == QC_DEFECT_SCRATCH;
}

gboolean qc_defect_kind_is_surface(QcDefectKind kind)
{
    return kind == QC_DEFECT_SCRATCH || kind == QC_DEFECT_BUBBLE || kind == QC_DEFECT_STAIN;
}

const char *qc_standing_name(QcStanding standing)
{
    return standing_names[standing];
}

gboolean qc_standing_parse(const char *text, QcStanding *standing, GError **error)
{
    int index = qc_names_find(standing_names, "standing", text, error);

    if (index >= 0)
        *standing = (QcStanding)index;
    return index >= 0;
}
