#include "reports/lot/summary.h"

#include "reports/base/words.h"
#include "reports/messages/translate.h"

static void add_line(GString *text, QcLanguage language, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

static void add_line(GString *text, QcLanguage language, const char *format, ...)
{
    va_list args;

    if (text->len > 0)
        g_string_append_c(text, '\n');
    va_start(args, format);
    g_string_append_vprintf(text, qc_tr(language, format), args);
    va_end(args);
}

static void add_class_line(GString *text, const QcReportClass *class, const char *name,
                           QcLanguage language)
{
    if (g_str_equal(class->decision, "reject"))
        add_line(text, language,
                 class->counts_defects ? QC_N("%s: defects counted: %d in %d inspected; Re is %d.")
                                       : QC_N("%s: %d nonconforming in %d inspected; Re is %d."),
                 name, class->nonconforming, class->inspected, class->re);
    else if (class->nonconforming > class->ac)
        add_line(
            text, language,
            class->counts_defects
                ? QC_N("%s: defects counted: %d in %d inspected, over Ac but under Re, so reduced "
                       "inspection ends.")
                : QC_N("%s: %d nonconforming in %d inspected, over Ac but under Re, so reduced "
                       "inspection ends."),
            name, class->nonconforming, class->inspected);
    else
        add_line(text, language,
                 class->counts_defects ? QC_N("%s: defects counted: %d in %d inspected; Ac is %d.")
                                       : QC_N("%s: %d nonconforming in %d inspected; Ac is %d."),
                 name, class->nonconforming, class->inspected, class->ac);
}

static void add_class_lines(GString *text, const QcLotReport *report, QcLanguage language)
{
    for (QcClass index = 0; index < QC_N_CLASSES; index++) {
        if (g_str_equal(report->classes[index].decision, report->decision))
            add_class_line(text, &report->classes[index],
                           qc_words_severity(language, qc_class_severity(index)), language);
    }
}

/* Failures that the counts leave out. Those beyond the sample add nothing to a rejection. */
static void add_uncounted_lines(GString *text, const QcLotReport *report, QcLanguage language)
{
    for (QcClass index = 0; index < QC_N_CLASSES; index++) {
        const QcReportClass *class = &report->classes[index];

        if (class->beyond_sample > 0 && !g_str_equal(report->decision, "reject"))
            add_line(text, language,
                     QC_N("%s, beyond the sample of %d: %d more nonconforming, not counted."),
                     qc_words_severity(language, qc_class_severity(index)), class->inspected,
                     class->beyond_sample);
    }
    if (report->failed_retests > 0 && !g_str_equal(report->decision, "reject"))
        add_line(text, language, QC_N("Retests that failed, and are not counted: %d."),
                 report->failed_retests);
    if (report->set_aside > 0)
        add_line(text, language,
                 QC_N("Verdicts set aside, and not counted: %d. Failures among them: %d."),
                 report->set_aside, report->failures_set_aside);
}

const char *qc_lot_count_title(const QcLotReport *report, QcLanguage language)
{
    gboolean major = report->classes[QC_CLASS_MAJOR].counts_defects;

    if (major != report->classes[QC_CLASS_MINOR].counts_defects)
        return qc_tr(language, "Units or defects");
    return major ? qc_tr(language, "Defects") : qc_tr(language, "Nonconforming");
}

char *qc_lot_describe_decision(const QcLotReport *report, QcLanguage language)
{
    GString *text = g_string_new(NULL);

    if (g_str_equal(report->decision, "cancelled"))
        add_line(text, language, QC_N("The lot was closed without a decision."));
    else if (g_str_equal(report->decision, "pending"))
        add_line(text, language, QC_N("Inspected so far: %d of %d. Awaiting review: %d."),
                 MIN(report->units, report->needed), report->needed, report->open_reviews);
    else
        add_class_lines(text, report, language);
    add_uncounted_lines(text, report, language);
    if (!report->outcome)
        add_line(text, language, QC_N("This report is provisional: the lot is still open."));
    if (report->lot->simulated)
        add_line(text, language, QC_N("This lot is simulated: no real module was tested."));
    return g_string_free(text, FALSE);
}

char *qc_lot_describe_plan(const QcLotReport *report, QcLanguage language)
{
    const char *scheme = qc_words_term(language, report->lot->scheme);

    if (g_str_equal(report->lot->scheme, "screening"))
        return g_strdup(scheme);
    return g_strdup_printf(qc_tr(language, "%s, level %s"), scheme, report->lot->level);
}

const char *qc_claim_kind_words(QcClaimKind kind, QcLanguage language)
{
    return kind == QC_CLAIM_COSMETIC ? qc_tr(language, "Cosmetic defects")
                                     : qc_tr(language, "Functional defects");
}

static char *describe_period(const QcClaimPeriod *period, QcLanguage language)
{
    static const char *const starts[] = {
        [QC_CLAIM_FROM_PRODUCTION] = QC_N("%s from production"),
        [QC_CLAIM_FROM_SHIPMENT] = QC_N("%s from shipment"),
        [QC_CLAIM_FROM_DELIVERY] = QC_N("%s from delivery"),
    };
    g_autofree char *months = g_strdup_printf(qc_tr(language, "%d months"), period->months);
    g_autofree char *days = g_strdup_printf(qc_tr(language, "%d days"), period->days);
    g_autofree char *both = g_strconcat(months, " + ", days, NULL);
    const char *one = period->months ? months : days;

    return g_strdup_printf(qc_tr(language, starts[period->start]),
                           period->months && period->days ? both : one);
}

char *qc_claim_describe(const QcClaimDeadline *deadline, QcLanguage language)
{
    static const char *const bases[] = {
        [QC_BASIS_SHIP_DATE] = QC_N("the ship date, %s"),
        [QC_BASIS_DATE_CODE_DAY] = QC_N("the date code, %s"),
        [QC_BASIS_DATE_CODE_WEEK] = QC_N("%s, reading the date code as year and week"),
        [QC_BASIS_DATE_CODE_MONTH] = QC_N("%s, reading the date code as year and month"),
        [QC_BASIS_LOT_OPENED] = QC_N("%s, when the lot was opened; delivery may have been earlier"),
    };

    if (deadline->period.start == QC_CLAIM_NONE)
        return g_strdup(qc_tr(language, "The datasheet sets no period."));

    g_autofree char *period = describe_period(&deadline->period, language);

    if (deadline->basis == QC_BASIS_UNKNOWN)
        return g_strdup_printf(deadline->period.start == QC_CLAIM_FROM_PRODUCTION
                                   ? qc_tr(language, "%s, but the lot's date code gives no date.")
                                   : qc_tr(language, "%s, but the lot has no ship date."),
                               period);

    g_autofree char *basis =
        g_strdup_printf(qc_tr(language, bases[deadline->basis]), deadline->start_day);

    return g_strdup_printf(deadline->expired ? qc_tr(language, "%s, now past: %s, counted from %s.")
                                             : qc_tr(language, "%s: %s, counted from %s."),
                           deadline->last_day, period, basis);
}

char *qc_origin_describe(const char *origin, QcLanguage language)
{
    if (!origin || !*origin)
        return g_strdup("");

    char *said = qc_message_translate(language, origin);

    if (qc_origin_is_station_default(origin)) {
        said[0] = g_ascii_toupper(said[0]);
        return said;
    }

    g_autofree char *section = said;

    return g_strdup_printf(qc_tr(language, "Datasheet: %s"), section);
}

char *qc_lot_describe_stamps(const QcLotReport *report, QcLanguage language)
{
    return g_strstrip(g_strjoin("  ", report->outcome ? "" : qc_tr(language, "PROVISIONAL"),
                                report->lot->simulated ? qc_tr(language, "SIMULATED") : "", NULL));
}
