#pragma once

#include "sequences/terms/defect.h"
#include "sequences/terms/verdict.h"

#define QC_OQC_MAX_ROWS 8
#define QC_OQC_MAX_TABLES 8

/* A datasheet's outgoing quality control rules, as a plain value with interned texts.
 * Tables are named by their index in QcOqc.tables, or QC_NO_INDEX. */

typedef enum {
    QC_TABLE_ROUND, /* rows go by Φ */
    QC_TABLE_LONG,  /* rows go by width, and each has a greatest length */
} QcTableShape;

/* Covers sizes above the row before it, up to and including `up_to_mm`. */
typedef struct {
    double up_to_mm;        /* may be INFINITY in the last row */
    double length_up_to_mm; /* long tables: none is allowed that is longer; may be INFINITY */
    int allowed;
} QcOqcRow;

typedef struct {
    const char *name;
    const char *origin;
    QcTableShape shape;
    QcSeverity severity;
    double ignored_up_to_mm;
    QcOqcRow rows[QC_OQC_MAX_ROWS];
    int n_rows;
    int wider_table;   /* the round table for what is wider than the last row; else none allowed */
    gboolean in_total; /* its counted defects count toward QcOqc.total_allowed */
    double spacing_mm; /* two counted defects must be more than this apart; 0 for no rule */
} QcOqcTable;

/* How one kind is judged: by a table or, with none, as a failure whatever its size. A stain needs
 * no rule: what stays after wiping is judged as a dark spot or a dark line. */
typedef struct {
    int table;
    QcSeverity severity;
    const char *origin;
} QcOqcRule;

typedef struct {
    double rim_mm; /* zone B: how far round the active area a defect still counts */
    QcOqcTable tables[QC_OQC_MAX_TABLES];
    int n_tables;
    QcOqcRule rules[QC_N_DEFECT_KINDS];
    int total_allowed; /* QC_NO_INDEX for no total */
    const char *total_origin;
    double dim_below;   /* a dot under this share of its neighbours' level is dim */
    double mura_beyond; /* a region this share from the panel's level is mura */
} QcOqc;
