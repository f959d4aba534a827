#include "reports/qualification/programme_words.h"

#include "reports/base/words.h"

#include <math.h>

#define LIFE_DIGITS 3

const char *qc_words_item(QcLanguage language, const QcReliabilityTest *test)
{
    static const char *const titles[] = {QC_N("High temperature storage"),
                                         QC_N("High temperature operation"),
                                         QC_N("Low temperature storage"),
                                         QC_N("Low temperature operation"),
                                         QC_N("Humidity storage"),
                                         QC_N("Humidity operation"),
                                         QC_N("Thermal shock"),
                                         QC_N("Vibration"),
                                         QC_N("Drop"),
                                         QC_N("ESD"),
                                         QC_N("Life test"),
                                         QC_N("Image sticking")};

    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++) {
        if (g_ascii_strcasecmp(titles[i], test->title) == 0)
            return qc_tr(language, titles[i]);
    }
    return test->title;
}

const char *qc_words_qualification(QcLanguage language, QcQualification verdict)
{
    if (verdict == QC_QUALIFICATION_PENDING)
        return qc_tr(language, "Unfinished");
    return qc_words_verdict(language,
                            verdict == QC_QUALIFICATION_PASS ? QC_VERDICT_PASS : QC_VERDICT_FAIL);
}

QcInk qc_ink_of_qualification(QcQualification verdict)
{
    static const QcInk inks[] = {QC_INK_WARNING, QC_INK_GOOD, QC_INK_BAD};

    return inks[verdict];
}

const char *qc_words_excursion(QcLanguage language, QcExcursionKind kind)
{
    static const char *const words[] = {QC_N("Too hot"),      QC_N("Too cold"), QC_N("Too humid"),
                                        QC_N("Too dry"),      QC_N("No data"),  QC_N("Short dwell"),
                                        QC_N("Slow transfer")};

    return qc_tr(language, words[kind]);
}

const char *qc_words_unit_state(QcLanguage language, const QcProgrammeUnit *unit)
{
    static const char *const words[] = {
        [QC_PHASE_BASELINE] = QC_N("Enrolled"),       [QC_PHASE_READY] = QC_N("Baseline taken"),
        [QC_PHASE_STRESSED] = QC_N("Under stress"),   [QC_PHASE_DRIVING] = QC_N("Being driven"),
        [QC_PHASE_INTERRUPTED] = QC_N("Interrupted"), [QC_PHASE_RECOVERING] = QC_N("Recovering"),
        [QC_PHASE_MEASURE] = QC_N("To be measured"),  [QC_PHASE_WITHDRAWN] = QC_N("Withdrawn")};

    return unit->result ? qc_words_verdict(language, unit->result->verdict)
                        : qc_tr(language, words[unit->phase]);
}

G_GNUC_PRINTF(2, 3) static void add_clause(GString *text, const char *format, ...)
{
    va_list arguments;

    g_string_append(text, text->len ? "; " : "");
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

char *qc_words_criteria(QcLanguage language, const QcProgramme *programme,
                        const QcProgrammeItem *item)
{
    const QcCriteria *criteria = &item->test.criteria;
    GString *text = g_string_new(NULL);

    if (criteria->function)
        add_clause(text, "%s", qc_tr(language, "it still works"));
    if (criteria->no_added_defect)
        add_clause(text, "%s", qc_tr(language, "no added defect"));
    if (criteria->polarizer_ignored)
        add_clause(text, "%s", qc_tr(language, "the polarizer is ignored"));
    if (isfinite(criteria->luminance_fall))
        add_clause(text, qc_tr(language, "luminance falls at most %g %%"),
                   100 * criteria->luminance_fall);
    if (isfinite(criteria->luminance_rise))
        add_clause(text, qc_tr(language, "luminance rises at most %g %%"),
                   100 * criteria->luminance_rise);
    if (isfinite(criteria->current_change))
        add_clause(text, qc_tr(language, "current within ±%g %%"), 100 * criteria->current_change);
    if (isfinite(criteria->colour_change))
        add_clause(text, qc_tr(language, "CIE x and y within ±%g"), criteria->colour_change);
    if (item->kind == QC_ITEM_LIFE)
        add_clause(text, qc_tr(language, "the whole interval is at or above %g h"),
                   programme->model->reliability.lifetimes[0].hours);
    if (item->kind == QC_ITEM_STICKING)
        add_clause(text, qc_tr(language, "after %g h the blocks differ by at most %g %%"),
                   item->test.duration_h, programme->record->sticking_limit_percent);
    return g_string_free(text, FALSE);
}

char *qc_words_change(const QcMeasurement *change)
{
    gboolean is_share = *change->limit.unit != '\0';
    int decimals = is_share ? 1 : 4;
    gboolean is_nothing = round(change->value * pow(10, decimals)) == 0;

    return g_strdup_printf(is_nothing ? "%.*f%s" : "%+.*f%s", decimals,
                           is_nothing ? 0 : change->value, is_share ? " %" : "");
}

char *qc_words_extreme(const QcExcursion *excursion)
{
    if (isnan(excursion->extreme))
        return NULL;
    return g_strdup_printf("%.4g %s", excursion->extreme,
                           excursion->kind <= QC_EXCURSION_COLD ? "°C" : "% RH");
}

/* Rounded to a few digits, and for an interval's end outward. */
static double round_life(double hours, double (*direction)(double))
{
    double step = hours > 0 ? pow(10, floor(log10(hours)) - (LIFE_DIGITS - 1)) : 1;

    return direction(hours / step) * step;
}

char *qc_words_life(QcLanguage language, const QcLifeFit *life)
{
    double life_h = round_life(life->life_h, round);
    double lower_h = round_life(life->lower_h, floor);
    double upper_h = round_life(life->upper_h, ceil);

    if (life->projection == QC_PROJECTION_OBSERVED)
        return g_strdup_printf(
            qc_tr(language, "the end of life was reached after %g h (between %g and %g)"), life_h,
            lower_h, upper_h);
    if (life->projection == QC_PROJECTION_MADE)
        return g_strdup_printf(
            qc_tr(language,
                  "projected life %g h (95 %% interval %g to %g), from %u readings in %g h"),
            life_h, lower_h, upper_h, life->n_readings, life->tested_h);
    if (life->projection == QC_PROJECTION_TOO_FEW)
        return g_strdup_printf(qc_tr(language, "no projection: too few readings (%u)"),
                               life->n_readings);
    if (life->projection == QC_PROJECTION_TOO_SHORT)
        return g_strdup_printf(
            qc_tr(language, "no projection: %g h show too little decay; the life is over %g h"),
            life->tested_h, lower_h);
    return g_strdup_printf(
        qc_tr(language, "no projection: the readings scatter too much; the life is over %g h"),
        lower_h);
}

char *qc_words_chamber(QcLanguage language, const QcChamberCheck *check)
{
    if (check->required_cycles > 0)
        return g_strdup_printf(qc_tr(language, "%d of %d cycles"), check->cycles,
                               check->required_cycles);
    return g_strdup_printf(qc_tr(language, "%.1f h in tolerance, %.1f h needed"),
                           check->in_tolerance_h, check->required_h);
}
