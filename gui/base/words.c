#include "gui/base/words.h"

#include "reports/base/words.h"
#include "reports/messages/translate.h"
#include "sequences/base/error.h"

#include <math.h>

#define MAX_MARGIN_PERCENT 999
#define VALUE_DIGITS 4
#define MAX_VALUE_DIGITS 9

/* Where the screen needs a shorter or plainer label than the reports' term, or they have none.
 * Words that need only translating are in gui/po/terms. */
static const struct {
    const char *word, *label;
} labels[] = {
    {"pass", N_("Pass")},
    {"fail", N_("Fail")},
    {"review", N_("Review")},
    {"error", N_("Error")},
    {"major", N_("Major")},
    {"minor", N_("Minor")},
    {"unjudged", N_("Not judged")},
    {"ignored", N_("Ignored")},
    {"allowed", N_("Allowed")},
    {"doubtful", N_("On the limit")},
    {"rejected", N_("Not allowed")},

    {"wrong_dots_at_lowest", N_("Wrong dots, low")},
    {"wrong_dots_at_highest", N_("Wrong dots, high")},
    {"sleep_logic_current", N_("Logic, asleep")},
    {"sleep_panel_current", N_("Panel, asleep")},
    {"reset_to_panel_rail", N_("Reset to rail")},
    {"image_contrast_at_least", N_("Image contrast ≥")},
    {"marginal_spot", N_("Spot on the limit")},
    {"gray_step", N_("Missing gray step")},
    {"weak_supply", N_("Fails at low voltage")},
    {"bad_ram", N_("Bad RAM")},
    {"sticking", N_("Image sticking")},
    {"no_acknowledge", N_("No I2C acknowledge")},
    {"usb_unplug", N_("Adapter unplugged")},
    {"camera_stall", N_("Camera stalls")},
    {"meter_nan", N_("Light meter fails")},
    {"cie_x_change", N_("CIE x change")},
    {"cie_y_change", N_("CIE y change")},
    {"order", N_("Order number")},
    {"shipped", N_("Ship date")},
    {"defect", N_("Defect marked")},
    {"keep_frames", N_("Keep full frames of")},
    {"frame_days", N_("Days to keep frames")},
    {"picture_days", N_("Days to keep pictures")},
    {"check_failed", N_("The golden-sample check failed")},
    {"check_overdue", N_("The golden-sample check is overdue")},
    {"calibration_expired", N_("A calibration has expired")},
    {"close", N_("Signed off")},
    {"cancel", N_("Cancelled")},
    {"untestable", N_("It cannot be tested")},
    {"wrong_pin", N_("Wrong PIN")},
    {"nonconforming", N_("Nonconforming")},
    {"all", N_("All")},
    {"none", N_("None")},
    {"yes", N_("Yes")},
    {"no", N_("No")},
};

const char *qc_say(const char *word)
{
    if (!word)
        return "";
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++)
        if (g_str_equal(labels[i].word, word))
            return _(labels[i].label);
    g_autofree char *term = g_strdup(qc_words_term(qc_gui_language(), word));
    term[0] = g_ascii_toupper(term[0]);
    return qc_say_title(g_intern_string(term));
}

const char *qc_say_title(const char *title)
{
    if (!title || !*title)
        return "";
    g_autofree char *translated = qc_message_translate(qc_gui_language(), title);
    return g_str_equal(translated, title) ? _(title) : g_intern_string(translated);
}

char *qc_say_phrase(const char *text)
{
    return qc_message_translate(qc_gui_language(), text);
}

/* A path, a name such as "i2c" and a size such as "x" keep their case. */
static gboolean begins_with_a_word(const char *text)
{
    size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz-'");

    return (length > 1 || text[0] == 'a') && strchr(" ,:;", text[length]) != NULL;
}

char *qc_capitalise(char *text)
{
    if (text && begins_with_a_word(text))
        text[0] = g_ascii_toupper(text[0]);
    return text;
}

char *qc_say_message(const char *text)
{
    return qc_capitalise(qc_say_phrase(text));
}

const char *qc_say_measurement(const QcModel *model, const char *name)
{
    const char *dot = strchr(name, '.');

    for (int i = 0; model && i < model->n_checks; i++)
        if (g_str_equal(model->checks[i].name, name))
            return qc_say_title(model->checks[i].title);
    if (!dot)
        return qc_say(name);
    /* "corner_chip.x", or a limit of the second step of a kind. */
    g_autofree char *owner = g_strndup(name, dot - name);
    g_autofree char *both =
        g_strdup_printf("%s: %s", qc_say(owner), dot[1] && !dot[2] ? dot + 1 : qc_say(dot + 1));
    return g_intern_string(both);
}

char *qc_say_error(const GError *error)
{
    static const char *const openings[] = {
        [QC_ERROR_INPUT] = N_("Please check: %s"),
        [QC_ERROR_REFUSED] = N_("Not allowed: %s"),
        [QC_ERROR_BENCH] = N_("Bench fault: %s"),
        [QC_ERROR_CAPTURE] = N_("The images cannot be judged: %s"),
        [QC_ERROR_STORAGE] = N_("Trouble with the disk: %s"),
        [QC_ERROR_STOPPED] = N_("Stopped: %s"),
    };

    if (error->domain != QC_ERROR)
        return qc_say_message(error->message);
    g_autofree char *message = qc_say_phrase(error->message);
    return g_strdup_printf(_(openings[error->code]), message);
}

char *qc_say_time_us(gint64 time_us)
{
    g_autoptr(GDateTime) time =
        time_us ? g_date_time_new_from_unix_local(time_us / G_USEC_PER_SEC) : NULL;

    return time ? g_date_time_format(time, "%Y-%m-%d %H:%M") : g_strdup("");
}

char *qc_say_time(const char *stored)
{
    g_autoptr(GDateTime) time = stored ? g_date_time_new_from_iso8601(stored, NULL) : NULL;

    return qc_say_time_us(time ? g_date_time_to_unix(time) * G_USEC_PER_SEC : 0);
}

static gboolean is_within(double value, const QcLimit *limit)
{
    return !(value < limit->low) && !(value > limit->high);
}

char *qc_say_value(const QcMeasurement *measurement)
{
    const QcLimit *limit = &measurement->limit;
    double value = measurement->value;
    g_autofree char *number = qc_words_number(value, VALUE_DIGITS);

    if (!isfinite(value))
        return g_steal_pointer(&number);
    for (int digits = VALUE_DIGITS + 1;
         digits <= MAX_VALUE_DIGITS &&
         is_within(g_ascii_strtod(number, NULL), limit) != is_within(value, limit);
         digits++) {
        g_free(number);
        number = qc_words_number(value, digits);
    }
    return g_strjoin(" ", number, limit->unit && *limit->unit ? limit->unit : NULL, NULL);
}

char *qc_say_margin(const QcMeasurement *measurement)
{
    double low = measurement->limit.low;
    double high = measurement->limit.high;
    double inside = fmin(measurement->value - low, high - measurement->value);
    double whole = isnan(low) || isnan(high) ? fabs(fmax(low, high)) : (high - low) / 2;
    double percent = 100 * inside / whole;

    if (!isfinite(percent))
        return g_strdup("");
    if (percent > MAX_MARGIN_PERCENT)
        return g_strdup_printf("> %d %%", MAX_MARGIN_PERCENT);
    return g_strdup_printf("%s%.*f %%", percent < 0 ? "−" : "+", fabs(percent) < 10, fabs(percent));
}
