#pragma once

#include "sequences/terms/measurement.h"

/* The one table of step kinds. A row gives the enum's suffix, the name in model files (the runner
 * calls qc_step_NAME, in station/run/steps/NAME.c), whether the panel must be powered, the
 * settings that the step takes, and its limits as NAME=UNIT. */
/* clang-format off */
#define QC_STEP_KINDS(ROW)                                                                         \
    ROW(POWER_UP, power_up, FALSE, "", "start_time=ms")                                            \
    ROW(READ_BACK, read_back, TRUE, "", "wrong_bytes=")                                            \
    ROW(PATTERNS, patterns, TRUE, "", "")                                                          \
    ROW(CURRENT, current, TRUE, "lit",                                                             \
        "logic_current=mA panel_current=mA total_current=mA power=mW")                             \
    ROW(LIGHT, light, TRUE, "panel_voltage?", "luminance=cd/m² cie_x= cie_y=")                     \
    ROW(CONTRAST, contrast, TRUE, "", "contrast_ratio=")                                           \
    ROW(GRAY_STEPS, gray_steps, TRUE, "contrasts?", "least_rise=% gamma_error=%")                  \
    ROW(SUPPLY_RANGE, supply_range, TRUE, "", "wrong_dots_at_lowest= wrong_dots_at_highest=")      \
    ROW(CHARACTER_MODE, character_mode, TRUE, "", "wrong_character_dots=")                         \
    ROW(SLEEP, sleep, TRUE, "", "sleep_logic_current=µA sleep_panel_current=µA sleep_current=µA")  \
    ROW(POWER_DOWN, power_down, FALSE, "", "")                                                     \
    ROW(DEFECTS, defects, FALSE, "", "dot_size_error=% uniformity=% dot_uniformity=%")             \
    ROW(CHECKS, checks, FALSE, "", "")
/* clang-format on */

#define QC_STEP_ENUM_ROW(suffix, name, powered, settings, limits) QC_STEP_##suffix,
typedef enum {
    QC_STEP_KINDS(QC_STEP_ENUM_ROW) QC_N_STEP_KINDS,
} QcStepKind;

#define QC_STEP_MAX_LIMITS 6
#define QC_STEP_MAX_CONTRASTS 16

typedef struct {
    const char *name; /* as the table above spells it */
    QcLimit limit;
} QcStepLimit;

/* A plain value with interned texts. */
typedef struct {
    QcStepKind kind;
    const char *name;  /* unique in its model, and what QcMeasurement.step holds */
    const char *title; /* for people, in English */
    QcStepLimit limits[QC_STEP_MAX_LIMITS];
    int n_limits;
    double lit_share;                     /* current: the share of dots that are lit */
    double panel_v;                       /* light: the panel rail for it; NAN for the nominal */
    int contrasts[QC_STEP_MAX_CONTRASTS]; /* gray steps of a one-bit panel, rising */
    int n_contrasts;
} QcStep;

const char *qc_step_kind_name(QcStepKind kind);
gboolean qc_step_kind_needs_power(QcStepKind kind);
/* The table's last two columns. */
const char *qc_step_kind_settings(QcStepKind kind);
const char *qc_step_kind_limits(QcStepKind kind);

/* The limit of this name, or one that only records, in the unit of the table. `step` may be NULL.
 */
QcLimit qc_step_get_limit(const QcStep *step, const char *name);
