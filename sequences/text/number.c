#include "sequences/text/number.h"

#include "sequences/base/error.h"
#include "sequences/text/text_file.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"

typedef struct {
    const char *name;
    const char *spellings; /* others, each between bars, after Unicode's compatibility folding */
    const char *measures;
    int power_of_ten;
    double factor, offset;
} Unit;

#define DECIMAL(name, spellings, measures, power)                                                  \
    {                                                                                              \
        name, spellings, measures, power, 1, 0                                                     \
    }

/* Letter case counts wherever it tells milli from mega. */
static const Unit units[] = {
    DECIMAL("", "", "a bare number", 0),
    DECIMAL("%", "|%RH|% RH|", "a share", 0),
    DECIMAL("V", "|v|", "a voltage", 0),
    DECIMAL("mV", "|mv|", "a voltage", -3),
    DECIMAL("µV", "|μV|uV|", "a voltage", -6),
    DECIMAL("kV", "|KV|kv|", "a voltage", 3),
    DECIMAL("A", "", "a current", 0),
    DECIMAL("mA", "|ma|", "a current", -3),
    DECIMAL("µA", "|μA|uA|ua|", "a current", -6),
    DECIMAL("nA", "", "a current", -9),
    DECIMAL("W", "|w|", "a power", 0),
    DECIMAL("mW", "|mw|", "a power", -3),
    DECIMAL("µW", "|μW|uW|", "a power", -6),
    DECIMAL("Ω", "|Ω|ohm|Ohm|ohms|", "a resistance", 0),
    DECIMAL("mΩ", "|mΩ|mohm|mOhm|", "a resistance", -3),
    DECIMAL("kΩ", "|kΩ|kohm|kOhm|", "a resistance", 3),
    DECIMAL("MΩ", "|MΩ|Mohm|MOhm|", "a resistance", 6),
    DECIMAL("pF", "", "a capacitance", -12),
    DECIMAL("s", "|sec|second|seconds|", "a time", 0),
    DECIMAL("ms", "", "a time", -3),
    DECIMAL("µs", "|μs|us|", "a time", -6),
    DECIMAL("ns", "", "a time", -9),
    {"min", "|minute|minutes|", "a time", 0, 60, 0},
    {"h", "|hr|hrs|hour|hours|", "a time", 0, 3600, 0},
    {"d", "|day|days|", "a time", 0, 86400, 0},
    DECIMAL("months", "|month|", "a number of months", 0),
    DECIMAL("Hz", "|hz|HZ|", "a frequency", 0),
    DECIMAL("kHz", "|KHz|khz|", "a frequency", 3),
    DECIMAL("MHz", "|Mhz|", "a frequency", 6),
    DECIMAL("m", "", "a length", 0),
    DECIMAL("cm", "", "a length", -2),
    DECIMAL("mm", "|MM|", "a length", -3),
    DECIMAL("µm", "|μm|um|", "a length", -6),
    {"in", "|inch|", "a length", -3, 25.4, 0},
    DECIMAL("cd/m²", "|cd/m2|cd/m^2|nit|nits|", "a luminance", 0),
    DECIMAL("°C", "|C|degC|oC|", "a temperature", 0),
    {"°F", "|F|degF|", "a temperature", 0, 5.0 / 9, -32},
    DECIMAL("°", "|deg|degrees|", "an angle", 0),
    {"rad", "", "an angle", 0, 180 / G_PI, 0},
    DECIMAL("px", "", "a number of pixels", 0),
};

static const Unit *find_unit(const char *spelling)
{
    g_autofree char *barred = g_strconcat("|", spelling, "|", NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(units) && !strchr(spelling, '|'); i++) {
        if (g_str_equal(units[i].name, spelling) || strstr(units[i].spellings, barred))
            return &units[i];
    }
    return NULL;
}

/* Folds full-width digits, no-break spaces and the typographic minus to ASCII. */
static char *fold(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    g_autoptr(GString) folded = g_string_new(normal);

    g_string_replace(folded, "−", "-", 1);
    return qc_text_trim(folded->str);
}

/* Reads the number that starts `text`, and returns what follows it; NULL where there is none. */
static const char *scan_number(const char *text, double *value)
{
    g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');
    char *end = NULL;

    /* Keeps strtod from hexadecimal, "inf" and "nan". */
    pointed[strspn(pointed, "+-.eE" DIGITS)] = '\0';
    *value = g_ascii_strtod(pointed, &end);
    if (end == pointed || !isfinite(*value))
        return NULL;
    text += end - pointed;
    return text + strspn(text, " ");
}

char qc_number_mark(const char *text, gboolean *may_group)
{
    text += *text == '-' || *text == '+';
    const gsize lead = strspn(text, DIGITS);
    const char mark = text[lead];
    const gsize tail = mark == '.' || mark == ',' ? strspn(text + lead + 1, DIGITS) : 0;
    const char *rest = tail > 0 ? text + lead + 1 + tail : "";

    *may_group = FALSE;
    if (tail == 0 || (*rest && (strchr(".,-+", *rest) || !qc_quantity_unit(rest))))
        return 0;
    *may_group = tail == 3 && lead >= 1 && lead <= 3 && *text != '0';
    return mark;
}

/* Datasheets print "10,000", which read as 10 would pass nearly anything. */
static gboolean check_unambiguous(const char *folded, GError **error)
{
    gboolean may_group = FALSE;

    if (qc_number_mark(folded, &may_group) != ',' || !may_group)
        return TRUE;

    g_autofree char *pointed = g_strdelimit(g_strdup(folded), ",", '.');
    g_autoptr(GString) whole = g_string_new(folded);

    g_string_replace(whole, ",", "", 1);
    return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is ambiguous: write %s or %s", folded, whole->str,
                   pointed);
}

gboolean qc_number_parse(const char *text, double *value, GError **error)
{
    g_autofree char *folded = fold(text);
    double number = 0;
    const char *rest = scan_number(folded, &number);

    if (!rest || *rest)
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is not a number", text);
    if (!check_unambiguous(folded, error))
        return FALSE;
    *value = number;
    return TRUE;
}

/* Drops a mark that stands before every third digit. */
static void drop_grouping(char *text)
{
    char *digits = text + (*text == '+' || *text == '-');
    gsize lead = strspn(digits, DIGITS);
    const char mark = digits[lead];
    const char *at = digits + lead;

    if (lead == 0 || lead > 3 || *digits == '0' || !mark || !strchr(",.' ", mark))
        return;
    while (*at == mark && strspn(at + 1, DIGITS) == 3)
        at += 4;
    if (*at == mark || g_ascii_isalnum(*at))
        return;
    char *to = digits;
    for (const char *from = digits; *from; from++) {
        if (*from != mark)
            *to++ = *from;
    }
    *to = '\0';
}

gboolean qc_count_parse(const char *text, gint64 min, gint64 max, gint64 *value, GError **error)
{
    const double largest_exact = 9e15;
    g_autofree char *folded = fold(text);
    gint64 count = 0;
    double number = 0;

    drop_grouping(folded);
    if (!g_ascii_string_to_signed(folded, 10, G_MININT64, G_MAXINT64, &count, NULL)) {
        if (!qc_number_parse(folded, &number, NULL) || number != floor(number))
            return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is not a whole number", text);
        if (fabs(number) > largest_exact)
            return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is too large", text);
        count = (gint64)number;
    }
    if (count < min || count > max)
        return qc_fail(error, QC_ERROR_INPUT,
                       "\"%s\" is out of range: use %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT,
                       text, min, max);
    *value = count;
    return TRUE;
}

static double convert(double value, const Unit *from, const Unit *to)
{
    if (!from || !to || !g_str_equal(from->measures, to->measures))
        return NAN;
    if (from == to)
        return value;

    /* Powers of ten are exact and their inverses are not, so 70 µm is 0.07 mm to the last bit. */
    int power = from->power_of_ten - to->power_of_ten;
    value = (value + from->offset) * from->factor / to->factor;
    return (power < 0 ? value / pow(10, -power) : value * pow(10, power)) - to->offset;
}

double qc_quantity_convert(double value, const char *from_unit, const char *to_unit)
{
    g_autofree char *from = fold(from_unit);
    g_autofree char *to = fold(to_unit);

    return convert(value, find_unit(from), find_unit(to));
}

gboolean qc_quantity_parse(const char *text, const char *unit, double *value, GError **error)
{
    g_autofree char *folded = fold(text);
    g_autofree char *wanted_name = fold(unit);
    const Unit *wanted = find_unit(wanted_name);
    double number = 0;
    const char *rest = scan_number(folded, &number);

    g_return_val_if_fail(wanted, FALSE);
    if (!rest || (*rest && strchr(".," DIGITS, *rest)))
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is not a number", text);
    if (!check_unambiguous(folded, error))
        return FALSE;
    if (!*rest && *unit)
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" has no unit: write it as \"%s %s\"", text,
                       folded, wanted->name);

    const Unit *given = find_unit(rest);
    if (!given)
        return qc_fail(error, QC_ERROR_INPUT,
                       "\"%s\" has an unknown unit: %s is wanted, as in \"%g%s%s\"", text,
                       wanted->measures, number, *unit ? " " : "", wanted->name);
    double converted = convert(number, given, wanted);
    if (isnan(converted))
        return qc_fail(
            error, QC_ERROR_INPUT, "\"%s\" has the wrong unit: it is %s, and %s is wanted%s%s",
            text, given->measures, wanted->measures, *unit ? ", such as in " : "", wanted->name);
    if (isinf(converted))
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is too large", text);
    *value = converted;
    return TRUE;
}

const char *qc_quantity_unit(const char *text)
{
    g_autofree char *folded = fold(text);
    double number = 0;
    const char *rest = scan_number(folded, &number);
    const Unit *unit = find_unit(rest ? rest : folded);

    return unit ? g_intern_static_string(unit->name) : NULL;
}
