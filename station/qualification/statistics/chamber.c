#include "station/qualification/statistics/chamber.h"

#include <math.h>

#define ROOM_C 25.0
#define ROUNDING 1e-9
/* A gap is a pause this many times the logger's usual one, or this long whatever is usual. */
#define GAP_TIMES 3
#define LONGEST_PAUSE_US G_TIME_SPAN_HOUR

/* A stretch of the stress, and the sample that stands for it; NULL in a gap. */
typedef struct {
    gint64 start_us, end_us;
    const QcChamberSample *sample;
} Span;

int qc_chamber_compare_samples(gconstpointer one, gconstpointer other)
{
    gint64 later_us =
        ((const QcChamberSample *)one)->time_us - ((const QcChamberSample *)other)->time_us;

    return (later_us > 0) - (later_us < 0);
}

static int compare_times(gconstpointer one, gconstpointer other)
{
    gint64 difference = *(const gint64 *)one - *(const gint64 *)other;

    return (difference > 0) - (difference < 0);
}

gint64 qc_chamber_usual_pause_us(const GArray *samples)
{
    g_autoptr(GArray) pauses = g_array_new(FALSE, FALSE, sizeof(gint64));

    for (guint i = 1; i < samples->len; i++) {
        gint64 pause_us = g_array_index(samples, QcChamberSample, i).time_us -
                          g_array_index(samples, QcChamberSample, i - 1).time_us;
        if (pause_us > 0)
            g_array_append_val(pauses, pause_us);
    }
    g_array_sort(pauses, compare_times);
    return pauses->len ? MIN(g_array_index(pauses, gint64, pauses->len / 2), LONGEST_PAUSE_US) : 0;
}

static void add_span(GArray *spans, gint64 start_us, gint64 end_us, const QcChamberSample *sample)
{
    Span span = {start_us, end_us, sample};

    if (end_us > start_us)
        g_array_append_val(spans, span);
}

/* Spans that cover the whole time, one after another. Samples with one time, as when a spreadsheet
 * has dropped the seconds, share the pause that follows them. */
static GArray *divide(const GArray *samples, gint64 start_us, gint64 end_us)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(Span));
    gint64 usual_us = qc_chamber_usual_pause_us(samples);
    gint64 longest_us = MIN(GAP_TIMES * usual_us, LONGEST_PAUSE_US + usual_us / 2);
    gint64 covered_us = start_us;

    for (guint first = 0, next = 0; first < samples->len; first = next) {
        const QcChamberSample *all = &g_array_index(samples, QcChamberSample, 0);
        gint64 time_us = all[first].time_us;
        while (next < samples->len && all[next].time_us == time_us)
            next++;

        gint64 pause_us = next < samples->len ? all[next].time_us - time_us : usual_us;
        gint64 held_us = pause_us > longest_us ? usual_us : pause_us;
        for (guint i = first; i < next; i++) {
            gint64 from_us = MAX(time_us + held_us * (i - first) / (next - first), start_us);
            gint64 to_us = MIN(time_us + held_us * (i + 1 - first) / (next - first), end_us);
            if (to_us <= from_us || !isfinite(all[i].temperature_c))
                continue;
            add_span(spans, covered_us, from_us, NULL);
            add_span(spans, from_us, to_us, &all[i]);
            covered_us = to_us;
        }
    }
    add_span(spans, covered_us, end_us, NULL);
    return spans;
}

/* Joins it to the excursion of its kind that it continues, if there is one. */
static void note(QcChamberCheck *check, QcExcursionKind kind, const Span *span, double value,
                 gboolean harsher)
{
    gboolean upward = kind == QC_EXCURSION_HOT || kind == QC_EXCURSION_HUMID;
    QcExcursion fresh = {kind, span->start_us, span->end_us, value, harsher};

    check->harsher |= harsher;
    for (guint i = check->excursions->len; i-- > 0;) {
        QcExcursion *earlier = &g_array_index(check->excursions, QcExcursion, i);
        if (earlier->kind != kind)
            continue;
        if (earlier->end_us != span->start_us)
            break;
        earlier->end_us = span->end_us;
        earlier->extreme = upward ? fmax(earlier->extreme, value) : fmin(earlier->extreme, value);
        return;
    }
    g_array_append_val(check->excursions, fresh);
}

/* -1 below the tolerance, 0 within it, 1 above. */
static int side_of(double value, double target, double tolerance)
{
    return (value > target + tolerance + ROUNDING) - (value < target - tolerance - ROUNDING);
}

static double hours_of(const Span *span)
{
    return (double)(span->end_us - span->start_us) / G_TIME_SPAN_HOUR;
}

static void check_steady_span(QcChamberCheck *check, const QcReliabilityTest *test,
                              const Span *span)
{
    gboolean humid = isfinite(test->humidity_percent);

    if (!span->sample || (humid && !isfinite(span->sample->humidity_percent))) {
        note(check, QC_EXCURSION_NO_DATA, span, NAN, FALSE);
        return;
    }
    double celsius = span->sample->temperature_c;
    double humidity = span->sample->humidity_percent;
    int heat = side_of(celsius, test->temperature_c, qc_chamber_tolerance_c(test));
    int damp =
        humid ? side_of(humidity, test->humidity_percent, qc_chamber_tolerance_percent(test)) : 0;

    if (heat != 0)
        note(check, heat > 0 ? QC_EXCURSION_HOT : QC_EXCURSION_COLD, span, celsius,
             (heat > 0) == (test->temperature_c >= ROOM_C));
    if (damp != 0)
        note(check, damp > 0 ? QC_EXCURSION_HUMID : QC_EXCURSION_DRY, span, humidity, damp > 0);
    if (heat == 0 && damp == 0)
        check->in_tolerance_h += hours_of(span);
}

/* One stay at the hot or the cold end: from first coming near it until coming near the other. */
typedef struct {
    int end; /* 1 hot, -1 cold, 0 before the first */
    Span whole;
    double in_tolerance_h;
    gint64 last_reached_us; /* until when it was at its temperature; 0 before it gets there */
    gint64 set_out_us;      /* the same of the dwell before */
    gboolean came_slowly;
} Dwell;

typedef struct {
    QcChamberCheck *check;
    const QcReliabilityTest *test;
    double longest_transfer_min; /* NAN where the test states none */
    Dwell dwell;
    int unpaired_end; /* of a full dwell that waits for its opposite */
} Shock;

static void finish_dwell(Shock *shock)
{
    const Dwell *dwell = &shock->dwell;
    gboolean is_short =
        dwell->in_tolerance_h * 60 + ROUNDING < QC_CHAMBER_DWELL_SHARE * shock->test->dwell_min;

    if (dwell->end == 0)
        return;
    if (is_short)
        note(shock->check, QC_EXCURSION_SHORT_DWELL, &dwell->whole, NAN, FALSE);
    if (is_short || dwell->came_slowly) {
        shock->unpaired_end = 0;
    } else if (shock->unpaired_end == -dwell->end) {
        shock->check->cycles++;
        shock->unpaired_end = 0;
    } else {
        shock->unpaired_end = dwell->end;
    }
}

/* A slow ramp is a milder test than a shock, so the dwell that follows one does not count. */
static void reach_temperature(Shock *shock, const Span *span)
{
    Dwell *dwell = &shock->dwell;
    Span transfer = {dwell->set_out_us, span->start_us, NULL};

    if (!dwell->last_reached_us && dwell->set_out_us &&
        hours_of(&transfer) * 60 > shock->longest_transfer_min + ROUNDING) {
        dwell->came_slowly = TRUE;
        if (shock->check->cycles < shock->test->cycles)
            note(shock->check, QC_EXCURSION_SLOW_TRANSFER, &transfer, NAN, FALSE);
    }
    dwell->last_reached_us = span->end_us;
}

static void check_shock_span(Shock *shock, const Span *span)
{
    const QcReliabilityTest *test = shock->test;
    Dwell *dwell = &shock->dwell;

    if (!span->sample) {
        note(shock->check, QC_EXCURSION_NO_DATA, span, NAN, FALSE);
        return;
    }
    double celsius = span->sample->temperature_c;
    double quarter_c = (test->hot_c - test->cold_c) / 4;
    int end = side_of(celsius, (test->hot_c + test->cold_c) / 2, quarter_c);

    if (end == 0)
        return;
    if (end != dwell->end) {
        finish_dwell(shock);
        *dwell = (Dwell){.end = end, .whole = *span, .set_out_us = dwell->last_reached_us};
    }
    dwell->whole.end_us = span->end_us;

    int side = side_of(celsius, end > 0 ? test->hot_c : test->cold_c, qc_chamber_tolerance_c(test));
    if (side != -end)
        reach_temperature(shock, span);
    if (side == end)
        note(shock->check, end > 0 ? QC_EXCURSION_HOT : QC_EXCURSION_COLD, span, celsius, TRUE);
    if (side == 0) {
        dwell->in_tolerance_h += hours_of(span);
        shock->check->in_tolerance_h += hours_of(span);
    }
}

/* The stated time, the share of a dwell that may go to settling, and what the log cannot resolve.
 */
static double longest_transfer_min(const QcReliabilityTest *test, const GArray *samples)
{
    double pause_min = (double)qc_chamber_usual_pause_us(samples) / G_TIME_SPAN_MINUTE;

    return test->transfer_min + (1 - QC_CHAMBER_DWELL_SHARE) * test->dwell_min +
           fmin(pause_min, test->transfer_min);
}

QcChamberCheck *qc_chamber_check(const QcReliabilityTest *test, const GArray *samples,
                                 gint64 start_us, gint64 end_us)
{
    g_autoptr(GArray) spans = divide(samples, start_us, end_us);
    QcChamberCheck *check = g_new0(QcChamberCheck, 1);

    check->excursions = g_array_new(FALSE, FALSE, sizeof(QcExcursion));
    if (test->kind != QC_STRESS_THERMAL_SHOCK) {
        for (guint i = 0; i < spans->len; i++)
            check_steady_span(check, test, &g_array_index(spans, Span, i));
        check->required_h = QC_CHAMBER_STEADY_SHARE * test->duration_h;
        check->met = check->in_tolerance_h + ROUNDING >= check->required_h;
        return check;
    }

    Shock shock = {
        .check = check, .test = test, .longest_transfer_min = longest_transfer_min(test, samples)};
    for (guint i = 0; i < spans->len; i++)
        check_shock_span(&shock, &g_array_index(spans, Span, i));
    /* The chamber may run on into another cycle while the units are taken out. */
    if (check->cycles < test->cycles)
        finish_dwell(&shock);
    check->required_cycles = test->cycles;
    check->required_h = QC_CHAMBER_DWELL_SHARE * 2 * test->cycles * test->dwell_min / 60;
    check->met = check->cycles >= test->cycles;
    return check;
}
