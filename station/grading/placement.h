#pragma once

#include "sequences/terms/geometry.h"
#include "sequences/terms/oqc.h"

/* A set of table rows, a bit each. */
typedef guint64 QcRowSet;

G_STATIC_ASSERT(QC_OQC_MAX_TABLES *QC_OQC_MAX_ROWS <= 64);

static inline QcRowSet qc_row_set_of(int table, int row)
{
    return (QcRowSet)1 << (table * QC_OQC_MAX_ROWS + row);
}

static inline QcRowSet qc_row_set_of_table(int table)
{
    return (((QcRowSet)1 << QC_OQC_MAX_ROWS) - 1) << (table * QC_OQC_MAX_ROWS);
}

/* Everywhere that a defect may fall, given its doubts. With exact sizes there is one place. */
typedef struct {
    gboolean may_be_ignored;
    QcRowSet rows;
    const char *forbidding_rule; /* a rule that allows none, which it may break; else NULL */
    const char *forbidding_origin;
    QcSeverity forbidding_severity;
    /* Where its measured size falls: */
    const char *rule;
    gboolean is_ignored;
} QcPlacement;

/* Its texts are interned, as is the name below. */
QcPlacement qc_place_defect(const QcOqc *oqc, const QcGeometry *geometry, const QcDefect *defect);

/* Such as "Spot defect, 0.07 < Φ ≤ 0.10 mm: 3 allowed". */
const char *qc_row_name(const QcOqcTable *table, int row);
