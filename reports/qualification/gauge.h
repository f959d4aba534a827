#pragma once

#include <glib.h>

/* The findings of gauge studies, as station/qualification/ works them out. */

typedef enum {
    QC_RATING_UNACCEPTABLE,
    QC_RATING_MARGINAL,
    QC_RATING_ACCEPTABLE,
} QcRating;

const char *qc_rating_name(QcRating rating);

/* One part, measured many times. */
typedef struct {
    guint n;
    double mean, deviation;
    double bias, bias_p; /* NAN with no reference value, as is Cgk */
    double cg, cgk;
    QcRating rating;
} QcType1;

typedef enum {
    QC_ANOVA_PART,
    QC_ANOVA_APPRAISER,
    QC_ANOVA_INTERACTION,
    QC_ANOVA_REPEATABILITY,
    QC_ANOVA_TOTAL,
    QC_N_ANOVA_ROWS,
} QcAnovaSource;

/* What does not apply is NAN. */
typedef struct {
    int freedom;
    double squares, mean_square, f, p;
} QcAnovaRow;

typedef enum {
    QC_SPREAD_GAUGE, /* repeatability and reproducibility together */
    QC_SPREAD_REPEATABILITY,
    QC_SPREAD_REPRODUCIBILITY, /* appraiser and interaction together */
    QC_SPREAD_APPRAISER,
    QC_SPREAD_INTERACTION,
    QC_SPREAD_PART,
    QC_SPREAD_TOTAL,
    QC_N_SPREADS,
} QcSpreadSource;

typedef struct {
    double variance, deviation;
    double contribution_percent, study_percent;
    double tolerance_percent; /* six deviations over the tolerance; NAN with none */
} QcSpread;

typedef struct {
    guint n_trials;
    QcAnovaRow anova[QC_N_ANOVA_ROWS]; /* of the full model */
    gboolean pooled;                   /* the interaction was put in with repeatability */
    QcSpread spreads[QC_N_SPREADS];
    int distinct_categories;
    QcRating rating;
} QcGaugeRR;

const char *qc_anova_source_name(QcAnovaSource source);
const char *qc_spread_source_name(QcSpreadSource source);

/* Shares run from 0 to 1, and are NAN where there is nothing to work them out from. */
typedef struct {
    const char *appraiser; /* interned; NULL for all together */
    guint n;
    double consistent; /* of the parts judged more than once: those with one verdict throughout */
    double effectiveness, kappa; /* against the reference */
    guint misses, bad_trials, false_alarms, good_trials;
    double miss_rate, false_alarm_rate;
    double miss_rate_upper; /* of its exact 95 % interval: what so few trials cannot rule out */
    QcRating rating;
} QcAgreement;

/* A measured value or, in an attribute study, 1 for pass and 0 for fail. */
typedef struct {
    guint part, appraiser; /* indexes of their names */
    double value;
    double reference; /* the part's known value or verdict; NAN for none */
} QcGaugeTrial;

typedef enum {
    QC_STUDY_TYPE1,
    QC_STUDY_RR,
    QC_STUDY_ATTRIBUTE,
} QcStudyKind;

const char *qc_study_kind_name(QcStudyKind kind);

typedef struct {
    QcStudyKind kind;
    char *source;                /* the file's or the study's name */
    const char *quantity, *unit; /* interned; "" where unknown */
    gboolean simulated;
    double tolerance, reference;   /* NAN for none */
    GPtrArray *parts, *appraisers; /* char * */
    GArray *trials;                /* QcGaugeTrial, in the order taken */

    QcRating rating;
    QcType1 type1;
    QcGaugeRR rr;
    GArray *agreements;  /* QcAgreement: each appraiser's, then that of all */
    double fleiss_kappa; /* among all trials of each part, whatever the reference */
} QcGaugeStudy;

/* With no trials. */
QcGaugeStudy *qc_gauge_study_new(QcStudyKind kind, const char *source);
void qc_gauge_study_free(QcGaugeStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcGaugeStudy, qc_gauge_study_free)

/* Names that differ in letter case alone are the same. */
void qc_gauge_study_add(QcGaugeStudy *study, const char *part, const char *appraiser, double value,
                        double reference);
