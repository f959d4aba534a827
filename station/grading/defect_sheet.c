#include "station/grading/defect_sheet.h"

#include "sequences/base/error.h"
#include "sequences/base/names.h"

#include <math.h>

/* No panel is this large, so such a figure is a slip, or in micrometres. */
#define FARTHEST_MM 1000
#define SWAPPED_ASPECT 3

typedef enum {
    UNIT,
    KIND,
    X,
    Y,
    LENGTH,
    WIDTH,
    ANGLE,
    N_COLUMNS
} Column;

static const QcSheetColumn columns[N_COLUMNS + 1] = {
    [UNIT] = {"unit", "serial|serial number|serial no|sn|unit id|序列号", FALSE},
    [KIND] = {"kind", "type|defect|类型", TRUE},
    [X] = {"x_mm", "x", TRUE},
    [Y] = {"y_mm", "y", TRUE},
    [LENGTH] = {"length_mm", "length|长度", TRUE},
    [WIDTH] = {"width_mm", "width|宽度", TRUE},
    [ANGLE] = {"angle_deg", "angle|角度", FALSE},
};

static void free_unit(gpointer data)
{
    QcListedUnit *unit = data;

    g_free(unit->name);
    qc_result_free(unit->result);
    g_free(unit);
}

static gboolean read_size(const QcSheet *sheet, guint row, Column column, gboolean needed,
                          double *mm, GError **error)
{
    const char *text = qc_sheet_text(sheet, row, column);

    if (!needed && !*text)
        return TRUE;
    if (!qc_sheet_read_quantity(sheet, row, column, "mm", mm, error))
        return FALSE;
    if (fabs(*mm) > FARTHEST_MM)
        return qc_sheet_fail(sheet, row, column, error, "%s is over %d mm: give millimetres", text,
                             FARTHEST_MM);
    if ((column == LENGTH || column == WIDTH) && (*mm < 0 || (needed && *mm == 0)))
        return qc_sheet_fail(sheet, row, column, error, "a size must be above 0, not %s", text);
    return TRUE;
}

/* A line of 0.015 by 3 mm would be judged as 3 mm wide. */
static gboolean check_axes(const QcSheet *sheet, guint row, const QcDefect *defect, GError **error)
{
    if (!qc_defect_kind_is_long(defect->kind) ||
        defect->width_mm < SWAPPED_ASPECT * defect->length_mm)
        return TRUE;
    return qc_sheet_fail(sheet, row, WIDTH, error,
                         "the width is far over the length: give the long axis as the length");
}

static gboolean read_defect(const QcSheet *sheet, guint row, QcDefect *defect, GError **error)
{
    if (!qc_defect_kind_parse(qc_sheet_text(sheet, row, KIND), &defect->kind, error))
        return qc_sheet_locate_error(sheet, row, KIND, error);

    const gboolean sized = qc_defect_kind_is_sized(defect->kind);
    return read_size(sheet, row, X, sized, &defect->x_mm, error) &&
           read_size(sheet, row, Y, sized, &defect->y_mm, error) &&
           read_size(sheet, row, LENGTH, sized, &defect->length_mm, error) &&
           read_size(sheet, row, WIDTH, sized, &defect->width_mm, error) &&
           check_axes(sheet, row, defect, error) &&
           (!*qc_sheet_text(sheet, row, ANGLE) ||
            qc_sheet_read_quantity(sheet, row, ANGLE, "°", &defect->angle_deg, error));
}

static gboolean lists_no_defect(const QcSheet *sheet, guint row)
{
    const char *kind = qc_sheet_text(sheet, row, KIND);

    for (Column column = X; column < N_COLUMNS; column++) {
        if (*qc_sheet_text(sheet, row, column))
            return FALSE;
    }
    return !*kind || qc_names_equal(kind, "none");
}

static QcListedUnit *add_unit(GPtrArray *units, const char *name)
{
    QcListedUnit *unit = g_new(QcListedUnit, 1);

    *unit = (QcListedUnit){*name ? g_strdup(name) : NULL, qc_result_new()};
    g_ptr_array_add(units, unit);
    return unit;
}

static gboolean names_any_unit(const QcSheet *sheet)
{
    for (guint row = 0; row < qc_sheet_count_rows(sheet); row++) {
        if (*qc_sheet_text(sheet, row, UNIT))
            return TRUE;
    }
    return FALSE;
}

static gboolean read_units(const QcSheet *sheet, GPtrArray *units, GError **error)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    const gboolean named = names_any_unit(sheet);

    for (guint row = 0; row < qc_sheet_count_rows(sheet); row++) {
        const char *name = qc_sheet_text(sheet, row, UNIT);
        QcListedUnit *unit = g_hash_table_lookup(by_name, name);
        QcDefect defect = qc_defect_of_kind(QC_DEFECT_DARK_SPOT);

        if (named && !*name)
            return qc_sheet_fail(sheet, row, UNIT, error,
                                 "the cell is empty: name the unit on each of its rows");
        if (!unit) {
            unit = add_unit(units, name);
            g_hash_table_insert(by_name, (char *)name, unit);
        }
        if (lists_no_defect(sheet, row))
            continue;
        if (!read_defect(sheet, row, &defect, error))
            return FALSE;
        g_array_append_val(unit->result->defects, defect);
    }
    /* A header alone is one panel on which nothing was found. */
    if (units->len == 0)
        add_unit(units, "");
    return TRUE;
}

GPtrArray *qc_defect_sheet_load(const char *path, const QcSheetHints *hints, GError **error)
{
    g_autoptr(QcSheet) sheet = qc_sheet_load(path, columns, hints, error);
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(free_unit);

    return sheet && read_units(sheet, units, error) ? g_steal_pointer(&units) : NULL;
}
