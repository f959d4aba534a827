#pragma once

#include "sequences/model/checks.h"
#include "sequences/model/electrical.h"
#include "sequences/model/reliability.h"
#include "sequences/model/steps.h"
#include "sequences/terms/geometry.h"
#include "sequences/terms/oqc.h"

#define QC_MAX_GRAY_LEVELS 16

typedef struct {
    const char *standard; /* "iso2859-1", "z1.4" or "mil-std-105e" */
    const char *level;    /* "I", "II", "III", or "S-1" to "S-4" */
    double major_aql, minor_aql;
    const char *origin;
} QcSamplingTerms;

typedef enum {
    QC_CLAIM_NONE, /* the datasheet sets no period */
    QC_CLAIM_FROM_PRODUCTION,
    QC_CLAIM_FROM_SHIPMENT,
    QC_CLAIM_FROM_DELIVERY,
} QcClaimStart;

/* How long the supplier takes a claim: so many months and days from the start. */
typedef struct {
    QcClaimStart start;
    int months, days;
    const char *origin;
} QcClaimPeriod;

/* A module and how it is tested. It is checked, counted by reference and never changes, so threads
 * may share it. Its `const char *` texts are interned. */
typedef struct {
    const char *name;
    const char *maker;
    const char *description;
    const char *datasheet;  /* its title and revision */
    const char *controller; /* "SSD1322", "SSD1305", "SSD1303", "SSD1360" or "ST7315" */

    QcGeometry geometry;
    QcGlass glass;
    double refresh_hz;
    int contrast;    /* the register value at which the limits hold; `init` sets it */
    int gray_levels; /* 2 on a one-bit panel */
    double gray_shares[QC_MAX_GRAY_LEVELS]; /* each level's light, from 0 to 1 */

    QcRail rails[QC_N_RAILS];
    gboolean has_enable_pin;
    QcBusSpec buses[QC_N_BUS_KINDS]; /* the default first */
    int n_buses;
    QcPowerSequence power_up, power_down;
    QcInitCommand *init; /* leaves the display off */
    int n_init;
    double static_picture_s; /* no picture may stay this long */
    QcTypical typical;

    QcStep *steps;
    int n_steps;
    QcCheck *checks;
    int n_checks;
    QcOqc oqc;
    QcSamplingTerms sampling;
    QcReliability reliability;
    QcClaimPeriod cosmetic_claims, function_claims;

    char *path;          /* NULL where it was parsed from text */
    char *source;        /* YAML with every include resolved, for qc_model_parse() */
    char *revision;      /* the SHA-256 of `source`, in hexadecimal */
    GPtrArray *files;    /* char *: the file and all that it includes, to watch for edits */
    GPtrArray *warnings; /* char *: "FILE:LINE: ...", on what is allowed but odd */
} QcModel;

/* By name in any letter case, the user's own models before the shipped ones; or by a YAML file's
 * path. A mistake is QC_ERROR_INPUT, with file, line and cause. */
QcModel *qc_model_load(const char *name_or_path, GError **error);

/* By name alone, for a name that comes from a file and so must not lead to another. */
QcModel *qc_model_load_named(const char *name, GError **error);

/* From text, such as a stored QcModel.source, whose revision it then has. Errors name `label`. */
QcModel *qc_model_parse(const char *source, const char *label, GError **error);

QcModel *qc_model_ref(const QcModel *model);
void qc_model_unref(QcModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcModel, qc_model_unref)

/* The path of each model file, shipped or in qc_path_config("models"), in order of name. A model
 * there is named as its file is, without ".yaml". Nothing is loaded. */
GStrv qc_model_list_paths(void);
/* The same, as names. */
GStrv qc_model_list_names(void);

/* The default bus where `name` is NULL. The error lists the model's buses. */
const QcBusSpec *qc_model_find_bus(const QcModel *model, const char *name, GError **error);

/* The first step of this kind, or NULL. */
const QcStep *qc_model_find_step(const QcModel *model, QcStepKind kind);

/* What a step's measurement of this limit is called, interned: the limit's own name in the first
 * step of a kind, and "STEP.LIMIT" in any later one. */
const char *qc_model_measurement_name(const QcModel *model, const QcStep *step, const char *limit);

static inline gboolean qc_model_has_rail(const QcModel *model, QcRailRole role)
{
    return model->rails[role].name != NULL;
}

/* The rail that lights the dots. */
static inline QcRailRole qc_model_dots_rail(const QcModel *model)
{
    return qc_model_has_rail(model, QC_RAIL_PANEL) ? QC_RAIL_PANEL : QC_RAIL_LOGIC;
}
