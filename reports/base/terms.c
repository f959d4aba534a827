#include "reports/base/words.h"

typedef struct {
    const char *name, *words;
} Term;

static const Term terms[] = {
    /* Sampling */
    {"accept", QC_N("Accept")},
    {"reject", QC_N("Reject")},
    {"pending", QC_N("Pending")},
    {"cancelled", QC_N("Cancelled")},
    {"provisional", QC_N("Provisional")},
    {"final", QC_N("Final")},
    {"major", QC_N("Major")},
    {"minor", QC_N("Minor")},
    {"normal", QC_N("Normal")},
    {"tightened", QC_N("Tightened")},
    {"reduced", QC_N("Reduced")},
    {"discontinued", QC_N("Discontinued")},
    {"single", QC_N("Single sampling")},
    {"double", QC_N("Double sampling")},
    {"c0", QC_N("Zero acceptance (c = 0)")},
    {"screening", QC_N("100 % screening")},
    {"hypergeometric", QC_N("Hypergeometric")},
    {"binomial", QC_N("Binomial")},
    {"poisson", QC_N("Poisson")},
    /* Dispositions */
    {"release", QC_N("Released")},
    {"return", QC_N("Returned to the supplier")},
    {"sort", QC_N("To be sorted")},
    {"concession", QC_N("Used by concession")},
    /* Measurements */
    {"start_time", QC_N("Time to first light")},
    {"wrong_bytes", QC_N("Wrong bytes read back")},
    {"logic_current", QC_N("Logic current")},
    {"panel_current", QC_N("Panel current")},
    {"power", QC_N("Power")},
    {"luminance", QC_N("Luminance")},
    {"cie_x", QC_N("Chromaticity x")},
    {"cie_y", QC_N("Chromaticity y")},
    {"contrast_ratio", QC_N("Contrast ratio")},
    {"least_rise", QC_N("Smallest gray step")},
    {"gamma_error", QC_N("Gray scale error")},
    {"total_current", QC_N("Total current")},
    {"wrong_dots_at_lowest", QC_N("Wrong dots, low supply")},
    {"wrong_dots_at_highest", QC_N("Wrong dots, high supply")},
    {"wrong_character_dots", QC_N("Wrong dots in characters")},
    {"logic_to_reset", QC_N("Rail to reset")},
    {"reset_pulse", QC_N("Reset pulse")},
    {"reset_to_panel_rail", QC_N("Reset to panel rail")},
    {"logic_voltage", QC_N("Logic voltage")},
    {"panel_voltage", QC_N("Panel voltage")},
    {"image_contrast", QC_N("Image contrast")},
    {"image_contrast_at_least", QC_N("Image contrast, at least")},
    {"dot_width", QC_N("Dot width")},
    {"dot_height", QC_N("Dot height")},
    {"dot_width_error", QC_N("Dot width error")},
    {"dot_height_error", QC_N("Dot height error")},
    {"dot_size_error", QC_N("Dot size error")},
    {"uniformity", QC_N("Uniformity")},
    {"dot_uniformity", QC_N("Dot uniformity")},
    {"sleep_current", QC_N("Sleep current")},
    {"sleep_logic_current", QC_N("Logic current, asleep")},
    {"sleep_panel_current", QC_N("Panel current, asleep")},
    {"overcurrent", QC_N("Overcurrent")},
    /* Tables and a person's checks */
    {"spot", QC_N("Spot")},
    {"line", QC_N("Line")},
    {"crack", QC_N("Crack")},
    {"outline", QC_N("Outline")},
    {"corner_chip", QC_N("Chipped corner")},
    {"bonding_edge_chip", QC_N("Chipped bonding edge")},
    {"edge_chip", QC_N("Chipped edge")},
    {"tcp", QC_N("TCP damage")},
    {"film", QC_N("Film damage")},
    {"film_size", QC_N("Film size")},
    {"chip", QC_N("Chipped glass")},
    {"pin_glue", QC_N("Glue on a pin")},
    {"fingerprint", QC_N("Fingerprint")},
    {"length", QC_N("Length")},
    {"width", QC_N("Width")},
    {"thickness", QC_N("Thickness")},
    {"untestable", QC_N("Could not be tested")},
    {"imported_major", QC_N("Major defect, imported")},
    {"imported_minor", QC_N("Minor defect, imported")},
    /* Verdicts, and errors of the bench */
    {"pass", QC_N("Pass")},
    {"fail", QC_N("Fail")},
    {"error", QC_N("Error")},
    {"bench_fault", QC_N("Bench fault")},
    {"stopped", QC_N("Stopped")},
    {"capture", QC_N("Unusable images")},
    /* Steps */
    {"power_up", QC_N("Power up")},
    {"patterns", QC_N("Patterns")},
    {"read_back", QC_N("Read back")},
    {"current", QC_N("Current")},
    {"light", QC_N("Light")},
    {"contrast", QC_N("Contrast")},
    {"gray_steps", QC_N("Gray steps")},
    {"supply_range", QC_N("Supply range")},
    {"sleep", QC_N("Sleep")},
    {"power_down", QC_N("Power down")},
    {"defects", QC_N("Defects")},
    {"checks", QC_N("Checks")},
    {"character_mode", QC_N("Character mode")},
    /* Reliability tests */
    {"high_temperature_storage", QC_N("High temperature storage")},
    {"high_temperature_operation", QC_N("High temperature operation")},
    {"low_temperature_storage", QC_N("Low temperature storage")},
    {"low_temperature_operation", QC_N("Low temperature operation")},
    {"humidity_storage", QC_N("Humidity storage")},
    {"humidity_operation", QC_N("Humidity operation")},
    {"thermal_shock", QC_N("Thermal shock")},
    {"vibration", QC_N("Vibration")},
    {"drop", QC_N("Drop")},
    {"esd", QC_N("ESD")},
    {"life", QC_N("Life")},
    {"image_sticking", QC_N("Image sticking")},
    {"luminance_change", QC_N("Luminance change")},
    {"current_change", QC_N("Current change")},
    {"cie_x_change", QC_N("Chromaticity x change")},
    {"cie_y_change", QC_N("Chromaticity y change")},
    /* Patterns and frames */
    {"all_on", QC_N("All on")},
    {"all_off", QC_N("All off")},
    {"checker", QC_N("Checker")},
    {"checker_inverse", QC_N("Checker inverse")},
    {"marker", QC_N("Marker")},
    {"lamp", QC_N("Lamp")},
    /* Roles */
    {"operator", QC_N("Operator")},
    {"engineer", QC_N("Engineer")},
    {"supervisor", QC_N("Supervisor")},
    /* Instruments */
    {"adapter", QC_N("Adapter")},
    {"camera", QC_N("Camera")},
    {"light meter", QC_N("Light meter")},
    {"current meter", QC_N("Current meter")},
    {"logic meter", QC_N("Logic meter")},
    {"panel meter", QC_N("Panel meter")},
    {"supply", QC_N("Supply")},
    /* The audit trail */
    {"review", QC_N("Review")},
    {"defect", QC_N("Defect added")},
    {"set_aside", QC_N("Set aside")},
    {"withdraw", QC_N("Unit withdrawn")},
    {"retest", QC_N("Retest")},
    {"disposition", QC_N("Disposition")},
    {"correction", QC_N("Correction")},
    {"limit_change", QC_N("Limit change")},
    {"close", QC_N("Lot closed")},
    {"cancel", QC_N("Lot cancelled")},
    {"import", QC_N("Results imported")},
    {"override", QC_N("Override")},
};

static const char *find_term(QcLanguage language, const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(terms); i++) {
        if (g_str_equal(name, terms[i].name))
            return qc_tr(language, terms[i].words);
    }
    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++) {
        if (g_str_equal(name, qc_defect_kind_name(kind)))
            return qc_words_defect_kind(language, kind);
    }
    return NULL;
}

static const char *join_parts(QcLanguage language, const char *name, const char *dot)
{
    g_autofree char *owner = g_strndup(name, dot - name);
    gboolean is_letter = strlen(dot + 1) == 1;
    g_autofree char *words =
        g_strdup_printf(qc_tr(language, "%s: %s"), qc_words_term(language, owner),
                        is_letter ? dot + 1 : qc_words_term(language, dot + 1));

    return g_intern_string(words);
}

const char *qc_words_known_term(QcLanguage language, const char *name)
{
    const char *dot = strchr(name, '.');

    if (!dot)
        return find_term(language, name);

    const gboolean is_one_name = name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_.")] == 0;

    return is_one_name && find_term(language, dot + 1) ? join_parts(language, name, dot) : NULL;
}

const char *qc_words_term(QcLanguage language, const char *name)
{
    if (!name)
        return "";

    const char *known = find_term(language, name), *dot = strchr(name, '.');

    if (known)
        return known;
    if (dot) /* a step's or a check's own measurement */
        return join_parts(language, name, dot);

    g_autofree char *words = g_strdelimit(g_strdup(name), "_", ' ');

    words[0] = g_ascii_toupper(words[0]);
    return g_intern_string(words);
}

const char *qc_words_standard(QcLanguage language, const char *name)
{
    static const Term standards[] = {
        {"iso2859-1", QC_N("ISO 2859-1")},
        {"z1.4", "ANSI/ASQ Z1.4"},
        {"mil-std-105e", "MIL-STD-105E"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(standards); i++) {
        if (g_str_equal(name, standards[i].name))
            return qc_tr(language, standards[i].words);
    }
    return name;
}
