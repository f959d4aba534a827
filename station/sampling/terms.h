#pragma once

#include <glib.h>

/* The words of the sampling standards. Each name is what commands print and records keep; each
 * parser also takes the usual spellings, such as "ISO 2859-1" and "GB/T 2828.1". */

typedef enum {
    QC_STANDARD_ISO_2859_1,
    QC_STANDARD_Z1_4,
    QC_STANDARD_MIL_STD_105E,
    QC_N_STANDARDS,
} QcStandard;

typedef enum {
    QC_LEVEL_S1,
    QC_LEVEL_S2,
    QC_LEVEL_S3,
    QC_LEVEL_S4,
    QC_LEVEL_I,
    QC_LEVEL_II,
    QC_LEVEL_III,
    QC_N_LEVELS,
} QcLevel;

/* The standards' "severity of inspection". QcSeverity is a defect's class. */
typedef enum {
    QC_INSPECTION_NORMAL,
    QC_INSPECTION_TIGHTENED,
    QC_INSPECTION_REDUCED,
    QC_N_INSPECTIONS,
} QcInspection;

typedef enum {
    QC_SCHEME_SINGLE,
    QC_SCHEME_DOUBLE,    /* Z1.4 and MIL-STD-105E only */
    QC_SCHEME_ZERO,      /* c = 0, at the single plan's consumer's risk */
    QC_SCHEME_SCREENING, /* every unit; Ac is the AQL's share of the lot */
    QC_N_SCHEMES,
} QcScheme;

typedef enum {
    QC_DECISION_PENDING,
    QC_DECISION_ACCEPT,
    QC_DECISION_REJECT,
} QcDecision;

#define QC_N_AQLS 26

const char *qc_standard_name(QcStandard standard);  /* "iso2859-1" */
const char *qc_standard_title(QcStandard standard); /* "ISO 2859-1" */
gboolean qc_standard_parse(const char *text, QcStandard *standard, GError **error);

const char *qc_level_name(QcLevel level); /* "II", "S-3" */
gboolean qc_level_parse(const char *text, QcLevel *level, GError **error);

const char *qc_inspection_name(QcInspection inspection);
gboolean qc_inspection_parse(const char *text, QcInspection *inspection, GError **error);

const char *qc_scheme_name(QcScheme scheme); /* "single", "double", "c0", "screening" */
gboolean qc_scheme_parse(const char *text, QcScheme *scheme, GError **error);

const char *qc_decision_name(QcDecision decision);
gboolean qc_decision_parse(const char *text, QcDecision *decision, GError **error);

/* An AQL is a number in percent, and one of the tables' 26 columns. */
double qc_aql_at(int column);
int qc_aql_column(double aql);       /* -1 where it heads no column */
const char *qc_aql_name(double aql); /* as the tables print it, "0.010" to "1000"; or NULL */
gboolean qc_aql_parse(const char *text, double *aql, GError **error);

/* AQLs over 10 are in nonconformities per hundred units, so one unit can count several times. */
gboolean qc_aql_counts_defects(double aql);
