#include "station/qualification/programme/private.h"

#include <math.h>

/* A fifth of the stated life can prove it for a panel that lasts half as long again. */
#define LIFE_TEST_SHARE 0.2
/* Start and end are logged by hand, to about the minute. */
#define LOGGING_SLACK_H (1.0 / 60)

static QcReliabilityTest at_room(const char *name, const char *title, const char *origin)
{
    return (QcReliabilityTest){.name = g_intern_static_string(name),
                               .title = g_intern_static_string(title),
                               .operating = TRUE,
                               .temperature_c = NAN,
                               .cold_c = NAN,
                               .hot_c = NAN,
                               .tolerance_c = NAN,
                               .humidity_percent = NAN,
                               .tolerance_percent = NAN,
                               .dwell_min = NAN,
                               .transfer_min = NAN,
                               .samples = 1,
                               .criteria = {.function = TRUE,
                                            .luminance_fall = NAN,
                                            .luminance_rise = NAN,
                                            .current_change = NAN,
                                            .colour_change = NAN},
                               .origin = origin,
                               .defaults = g_intern_static_string("samples, duration")};
}

static QcReliabilityTest describe_life(const QcLifetime *lifetime)
{
    static const char *const loads[] = {"all dots on", "alternating checkerboard", "scrolling"};
    QcReliabilityTest test = at_room(QC_ITEM_LIFE_NAME, "Life test", lifetime->origin);
    g_autofree char *condition = g_strdup_printf(
        "%g h to %g %% from %g cd/m², %s", lifetime->hours, 100 * lifetime->end_share,
        lifetime->luminance_cd_m2, loads[lifetime->pattern]);

    test.condition = g_intern_string(condition);
    test.duration_h = LIFE_TEST_SHARE * lifetime->hours;
    test.criteria.function = FALSE; /* its readings are its only measurement after the baseline */
    return test;
}

static QcReliabilityTest describe_sticking(void)
{
    QcReliabilityTest test = at_room(QC_ITEM_STICKING_NAME, "Image sticking",
                                     g_intern_static_string(QC_STATION_DEFAULT));

    test.condition = g_intern_static_string("still blocks at room temperature, then all dots on");
    test.duration_h = QC_STICKING_DEFAULT_H;
    return test;
}

GArray *qc_programme_offer_items(const QcModel *model)
{
    const QcReliability *reliability = &model->reliability;
    GArray *tests = g_array_new(FALSE, FALSE, sizeof(QcReliabilityTest));
    QcReliabilityTest sticking = describe_sticking();

    g_array_append_vals(tests, reliability->tests, reliability->n_tests);
    if (reliability->n_lifetimes > 0) {
        QcReliabilityTest life = describe_life(&reliability->lifetimes[0]);
        g_array_append_val(tests, life);
    }
    g_array_append_val(tests, sticking);
    return tests;
}

QcItemKind qc_item_kind_of(const char *name)
{
    if (g_str_equal(name, QC_ITEM_LIFE_NAME))
        return QC_ITEM_LIFE;
    return g_str_equal(name, QC_ITEM_STICKING_NAME) ? QC_ITEM_STICKING : QC_ITEM_DATASHEET;
}

gboolean qc_item_can_be_driven(const QcProgrammeItem *item)
{
    return item->test.operating && item->test.duration_h > 0;
}

gboolean qc_item_is_cut_short(const QcProgrammeItem *item, double stressed_h)
{
    return stressed_h + MIN(LOGGING_SLACK_H, item->test.duration_h / 100) < item->test.duration_h;
}
