#pragma once

#include <glib.h>

/* A datasheet's reliability table. Plain values with interned texts; a figure that does not apply,
 * or that the datasheet does not give, is NAN. */

typedef enum {
    QC_STRESS_STEADY, /* a temperature, and perhaps a humidity, for a time */
    QC_STRESS_THERMAL_SHOCK,
    QC_STRESS_VIBRATION,
    QC_STRESS_DROP,
    QC_STRESS_ESD,
} QcStressKind;

/* What a unit is held to afterwards, against its own baseline. */
typedef struct {
    gboolean function;
    gboolean no_added_defect;
    double luminance_fall, luminance_rise; /* the greatest change, as a share: 0.5 */
    double current_change;                 /* of the total current, either way, as a share */
    double colour_change;                  /* of CIE x and of CIE y, either way */
    gboolean polarizer_ignored;            /* an added scratch, bubble or stain does not count */
} QcCriteria;

typedef struct {
    const char *name;      /* "high_temperature_storage": the same in every model */
    const char *title;     /* for people, in English */
    const char *condition; /* the whole condition in words */
    QcStressKind kind;
    gboolean operating;   /* the panel is lit during the stress */
    double temperature_c; /* steady */
    double cold_c, hot_c; /* thermal shock */
    double tolerance_c;
    double humidity_percent, tolerance_percent;
    double duration_h; /* of the whole stress; thermal shock's follows from its cycles */
    double dwell_min, transfer_min;
    int cycles;  /* or 0 */
    int samples; /* fresh units, which serve no other test */
    QcCriteria criteria;
    const char *origin;
    const char *defaults; /* the keys here that the datasheet leaves open, as text; or "" */
} QcReliabilityTest;

typedef enum {
    QC_LOAD_ALL_ON,
    QC_LOAD_CHECKER,   /* alternating with its inverse */
    QC_LOAD_SCROLLING, /* lit_share of the dots, rolling */
} QcLoadPattern;

/* The time until luminance falls to `end_share` of its first value. */
typedef struct {
    double hours;
    double luminance_cd_m2;
    double end_share;
    QcLoadPattern pattern;
    double lit_share;
    int contrast; /* the register value that the datasheet names for it, or -1 */
    const char *origin;
} QcLifetime;

#define QC_RELIABILITY_MAX_TESTS 16
#define QC_RELIABILITY_MAX_LIFETIMES 8

typedef struct {
    QcReliabilityTest tests[QC_RELIABILITY_MAX_TESTS];
    int n_tests;
    double recovery_h; /* at room conditions, before measuring */
    const char *recovery_origin;
    QcLoadPattern operating_pattern; /* shown during an operating test */
    double operating_lit_share;
    /* The first is the one nearest to the conditions that the station tests at. */
    QcLifetime lifetimes[QC_RELIABILITY_MAX_LIFETIMES];
    int n_lifetimes;
} QcReliability;

/* By name, as qc_names_equal() compares them. The error lists the tests that there are. */
const QcReliabilityTest *qc_reliability_find(const QcReliability *reliability, const char *name,
                                             GError **error);
