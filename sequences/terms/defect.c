#include "sequences/terms/defect.h"

#include "sequences/base/names.h"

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
