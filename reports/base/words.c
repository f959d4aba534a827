#include "reports/base/words.h"

#include "sequences/base/version.h"

#include <math.h>

#define QUANTITY_DIGITS 5
#define MAX_DECIMALS 12

const char *qc_words_verdict(QcLanguage language, QcVerdict verdict)
{
    static const char *const words[] = {QC_N("Error"), QC_N("Fail"), QC_N("Review"), QC_N("Pass")};

    return qc_tr(language, words[verdict]);
}

const char *qc_words_severity(QcLanguage language, QcSeverity severity)
{
    static const char *const words[] = {"", QC_N("Minor"), QC_N("Major")};

    return qc_tr(language, words[severity]);
}

const char *qc_words_defect_kind(QcLanguage language, QcDefectKind kind)
{
    static const char *const words[QC_N_DEFECT_KINDS] = {
        [QC_DEFECT_DARK_SPOT] = QC_N("Dark spot"),
        [QC_DEFECT_BRIGHT_SPOT] = QC_N("Bright spot"),
        [QC_DEFECT_DARK_LINE] = QC_N("Dark line"),
        [QC_DEFECT_BRIGHT_LINE] = QC_N("Bright line"),
        [QC_DEFECT_DEAD_DOT] = QC_N("Dead dot"),
        [QC_DEFECT_DIM_DOT] = QC_N("Dim dot"),
        [QC_DEFECT_STUCK_DOT] = QC_N("Stuck dot"),
        [QC_DEFECT_MISSING_ROW] = QC_N("Missing row"),
        [QC_DEFECT_MISSING_COLUMN] = QC_N("Missing column"),
        [QC_DEFECT_SHORT] = QC_N("Short"),
        [QC_DEFECT_NO_DISPLAY] = QC_N("No display"),
        [QC_DEFECT_WRONG_DISPLAY] = QC_N("Wrong display"),
        [QC_DEFECT_MURA] = QC_N("Mura"),
        [QC_DEFECT_SCRATCH] = QC_N("Scratch"),
        [QC_DEFECT_BUBBLE] = QC_N("Bubble"),
        [QC_DEFECT_STAIN] = QC_N("Stain"),
    };

    return qc_tr(language, words[kind]);
}

const char *qc_words_standing(QcLanguage language, QcStanding standing)
{
    static const char *const words[] = {QC_N("Not judged"), QC_N("Ignored"), QC_N("Allowed"),
                                        QC_N("Doubtful"), QC_N("Not allowed")};

    return qc_tr(language, words[standing]);
}

QcInk qc_ink_of_verdict(QcVerdict verdict)
{
    static const QcInk inks[] = {QC_INK_MUTED, QC_INK_BAD, QC_INK_WARNING, QC_INK_GOOD};

    return inks[verdict];
}

QcInk qc_ink_of_standing(QcStanding standing)
{
    static const QcInk inks[] = {QC_INK_MUTED, QC_INK_MUTED, QC_INK_ACCENT, QC_INK_WARNING,
                                 QC_INK_BAD};

    return inks[standing];
}

char *qc_words_number(double value, int digits)
{
    if (!isfinite(value))
        return g_strdup("–");
    if (fabs(value) < pow(10, -MAX_DECIMALS))
        return g_strdup("0");

    int decimals = digits - 1 - (int)floor(log10(fabs(value)));
    char *text = g_strdup_printf("%.*f", CLAMP(decimals, 0, MAX_DECIMALS), value);
    char *end = text + strlen(text);

    if (!strchr(text, '.'))
        return text;
    while (end[-1] == '0')
        end--;
    end[end[-1] == '.' ? -1 : 0] = '\0';
    return text;
}

char *qc_words_count(double value)
{
    g_autofree char *digits = g_strdup_printf("%.0f", fabs(value));
    GString *text = g_string_new(isfinite(value) ? digits : "–");

    for (gssize at = (gssize)strlen(digits) - 3; at > 0; at -= 3)
        g_string_insert_c(text, at, ',');
    return g_string_free(text, FALSE);
}

char *qc_words_quantity(double value, const char *unit)
{
    g_autofree char *number = qc_words_number(value, QUANTITY_DIGITS);

    if (!isfinite(value) || !unit || !*unit)
        return g_steal_pointer(&number);
    return g_strconcat(number, " ", unit, NULL);
}

char *qc_words_limit(const QcLimit *limit)
{
    if (!qc_limit_is_set(limit))
        return g_strdup("");

    g_autofree char *last =
        qc_words_quantity(isnan(limit->high) ? limit->low : limit->high, limit->unit);
    g_autofree char *low = qc_words_number(limit->low, QUANTITY_DIGITS);

    if (limit->low == -limit->high && limit->high > 0)
        return g_strconcat("±", last, NULL);
    if (isnan(limit->high))
        return g_strconcat("≥ ", last, NULL);
    return isnan(limit->low) ? g_strconcat("≤ ", last, NULL) : g_strconcat(low, " – ", last, NULL);
}

char *qc_words_defect_size(const QcDefect *defect)
{
    if (defect->length_mm <= 0)
        return g_strdup("");

    gboolean is_round = defect->kind == QC_DEFECT_DARK_SPOT ||
                        defect->kind == QC_DEFECT_BRIGHT_SPOT || defect->kind == QC_DEFECT_BUBBLE ||
                        defect->kind == QC_DEFECT_STAIN;

    if (!is_round)
        return g_strdup_printf("%.3f × %.3f mm", defect->length_mm, defect->width_mm);
    return g_strdup_printf("Φ %.3f mm (%.3f × %.3f)", qc_defect_diameter_mm(defect),
                           defect->length_mm, defect->width_mm);
}

static char *format_time(gint64 time_us, const char *format)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(time_us / G_USEC_PER_SEC);

    return time_us && time ? g_date_time_format(time, format) : g_strdup("");
}

char *qc_words_time(gint64 time_us)
{
    return format_time(time_us, "%Y-%m-%d %H:%M UTC");
}

char *qc_words_day(gint64 time_us)
{
    return format_time(time_us, "%Y-%m-%d");
}

char *qc_words_stored_time(const char *stored)
{
    const int day_length = strlen("YYYY-MM-DD");

    if (!stored || strlen(stored) < strlen("YYYY-MM-DDThh:mm"))
        return g_strdup(stored ? stored : "");
    return g_strdup_printf("%.*s %.5s UTC", day_length, stored, stored + day_length + 1);
}

char *qc_words_stored_day(const char *stored)
{
    return g_strndup(stored ? stored : "", strlen("YYYY-MM-DD"));
}

QcInk qc_ink_of_decision(const char *decision)
{
    if (g_str_equal(decision, "accept"))
        return QC_INK_GOOD;
    return g_str_equal(decision, "reject") ? QC_INK_BAD : QC_INK_WARNING;
}

char *qc_words_made_by(QcLanguage language, gint64 time_us)
{
    g_autofree char *time = qc_words_time(time_us);

    return g_strdup_printf(qc_tr(language, "Made %s by oledqc %s"), time, qc_version());
}
