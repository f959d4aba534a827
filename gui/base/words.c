#include "gui/base/words.h"

#include "sequences/base/error.h"

#include <math.h>

static const struct {
    const char *word, *label;
} labels[] = {
    {"pass", N_("Pass")},
    {"fail", N_("Fail")},
    {"review", N_("Review")},
    {"error", N_("Error")},
    {"major", N_("Major")},
    {"minor", N_("Minor")},

    /* Defects, and the other faults of the simulated bench */
    {"dark_spot", N_("Dark spot")},
    {"bright_spot", N_("Bright spot")},
    {"dark_line", N_("Dark line")},
    {"bright_line", N_("Bright line")},
    {"dead_dot", N_("Dead dot")},
    {"dim_dot", N_("Dim dot")},
    {"stuck_dot", N_("Stuck dot")},
    {"missing_row", N_("Missing row")},
    {"missing_column", N_("Missing column")},
    {"short", N_("Short")},
    {"no_display", N_("No display")},
    {"wrong_display", N_("Wrong display")},
    {"mura", N_("Mura")},
    {"scratch", N_("Scratch")},
    {"bubble", N_("Bubble")},
    {"stain", N_("Stain")},
    {"small_spot", N_("Small spot")},
    {"marginal_spot", N_("Spot on the limit")},
    {"glass_chip", N_("Glass chip")},
    {"crack", N_("Crack")},
    {"overcurrent", N_("Overcurrent")},
    {"high_power", N_("High power")},
    {"sleep_leak", N_("Sleep leak")},
    {"slow_start", N_("Slow start")},
    {"dim_panel", N_("Dim panel")},
    {"off_colour", N_("Off colour")},
    {"gray_step", N_("Missing gray step")},
    {"weak_supply", N_("Fails at low voltage")},
    {"bad_ram", N_("Bad RAM")},
    {"short_life", N_("Short life")},
    {"weak_seal", N_("Weak seal")},
    {"sticking", N_("Image sticking")},
    {"empty_nest", N_("Empty nest")},
    {"no_acknowledge", N_("No I2C acknowledge")},
    {"usb_unplug", N_("Adapter unplugged")},
    {"camera_stall", N_("Camera stalls")},
    {"meter_nan", N_("Light meter fails")},
    {"unjudged", N_("Not judged")},
    {"ignored", N_("Ignored")},
    {"allowed", N_("Allowed")},
    {"doubtful", N_("On the limit")},
    {"rejected", N_("Not allowed")},

    /* Measurements */
    {"start_time", N_("Start time")},
    {"wrong_bytes", N_("Wrong bytes")},
    {"logic_current", N_("Logic current")},
    {"panel_current", N_("Panel current")},
    {"total_current", N_("Total current")},
    {"power", N_("Power")},
    {"luminance", N_("Luminance")},
    {"cie_x", N_("CIE x")},
    {"cie_y", N_("CIE y")},
    {"contrast_ratio", N_("Contrast ratio")},
    {"least_rise", N_("Least rise")},
    {"gamma_error", N_("Gamma error")},
    {"wrong_dots_at_lowest", N_("Wrong dots, low")},
    {"wrong_dots_at_highest", N_("Wrong dots, high")},
    {"wrong_character_dots", N_("Wrong dots")},
    {"sleep_logic_current", N_("Logic, asleep")},
    {"sleep_panel_current", N_("Panel, asleep")},
    {"sleep_current", N_("Sleep current")},
    {"dot_size_error", N_("Dot size error")},
    {"uniformity", N_("Uniformity")},
    {"dot_uniformity", N_("Dot uniformity")},
    {"dot_width", N_("Dot width")},
    {"dot_height", N_("Dot height")},
    {"image_contrast", N_("Image contrast")},
    {"image_contrast_at_least", N_("Image contrast, at least")},

    /* Patterns */
    {"all_on", N_("All on")},
    {"all_off", N_("All off")},
    {"checker", N_("Checker")},
    {"checker_inverse", N_("Checker, inverse")},
    {"marker", N_("Marker")},
    {"rows", N_("Rows")},
    {"columns", N_("Columns")},
    {"border", N_("Border")},
    {"gray_ramp", N_("Gray ramp")},
    {"blocks", N_("Blocks")},
    {"blocks_inverse", N_("Blocks, inverse")},

    /* Lots */
    {"normal", N_("Normal")},
    {"tightened", N_("Tightened")},
    {"reduced", N_("Reduced")},
    {"discontinued", N_("Discontinued")},
    {"single", N_("Single sampling")},
    {"double", N_("Double sampling")},
    {"c0", N_("Zero acceptance (c = 0)")},
    {"screening", N_("100 % screening")},
    {"accept", N_("Accept")},
    {"reject", N_("Reject")},
    {"pending", N_("Pending")},
    {"release", N_("Release")},
    {"return", N_("Return")},
    {"sort", N_("Sort")},
    {"concession", N_("Use by concession")},
    {"disposition", N_("Disposition")},
    {"order", N_("Order number")},
    {"date_code", N_("Date code")},
    {"shipped", N_("Ship date")},
    {"note", N_("Note")},
    {"defect", N_("Defect marked")},
    {"set_aside", N_("Set aside")},

    /* The station */
    {"operator", N_("Operator")},
    {"engineer", N_("Engineer")},
    {"supervisor", N_("Supervisor")},
    {"station_name", N_("Station name")},
    {"keep_frames", N_("Keep full frames of")},
    {"frame_days", N_("Days to keep frames")},
    {"picture_days", N_("Days to keep pictures")},
    {"limit_numbers", N_("Use limit numbers")},
    {"limit_change", N_("Limit change")},
    {"sim", N_("Simulated bench")},
    {"adapter", N_("Adapter")},
    {"camera", N_("Camera")},
    {"light meter", N_("Light meter")},
    {"logic supply", N_("Logic supply")},
    {"panel supply", N_("Panel supply")},
    {"logic meter", N_("Logic meter")},
    {"panel meter", N_("Panel meter")},
    {"missing", N_("Missing")},
    {"expired", N_("Expired")},
    {"valid", N_("Valid")},
};

const char *qc_say(const char *word)
{
    if (!word)
        return "";
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++)
        if (g_str_equal(labels[i].word, word))
            return _(labels[i].label);
    g_autofree char *tidy = g_strdelimit(g_strdup(word), "_", ' ');
    tidy[0] = g_ascii_toupper(tidy[0]);
    return qc_say_title(g_intern_string(tidy));
}

const char *qc_say_title(const char *title)
{
    return title && *title ? _(title) : "";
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
        return g_strdup(error->message);
    return g_strdup_printf(_(openings[error->code]), error->message);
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

char *qc_say_margin(const QcMeasurement *measurement)
{
    double low = measurement->limit.low;
    double high = measurement->limit.high;
    double inside = fmin(measurement->value - low, high - measurement->value);
    double whole = isnan(low) || isnan(high) ? fabs(fmax(low, high)) : (high - low) / 2;
    double percent = 100 * inside / whole;

    if (!isfinite(percent))
        return g_strdup("");
    return g_strdup_printf("%s%.*f %%", percent < 0 ? "−" : "+", fabs(percent) < 10, fabs(percent));
}
