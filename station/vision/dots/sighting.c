#include "station/vision/dots/sighting.h"

#include "station/vision/light/frames.h"
#include "station/vision/maths/statistics.h"

#define DARK_BELOW 0.3f
#define LIT_ABOVE 0.7f
#define FAINTEST_LIT 0.2f
#define N_SAMPLES 256
#define MIN_SAMPLES 16
#define SAMPLE_STRIDE 7919L /* a prime, so that it beats with no picture */

/* Lit dots are brighter or dimmer than in all_on, as the load on the supply or the exposure
 * changes. */
static float typical_lit_state(const float *states, const gint8 *wanted, int count)
{
    float lit[N_SAMPLES];
    int n_lit = 0;

    for (int i = 0; i < count && n_lit < N_SAMPLES; i++) {
        long dot = i * SAMPLE_STRIDE % count;

        if (wanted[dot] == QC_SEEN_LIT && states[dot] > FAINTEST_LIT)
            lit[n_lit++] = states[dot];
    }
    return n_lit >= MIN_SAMPLES ? qc_median(lit, n_lit) : 1;
}

QcSighting qc_sighting_of(const float *states, const QcDotMap *shown)
{
    int count = shown->columns * shown->rows, full = qc_picture_full_level(shown);
    QcSighting sighting = {shown->columns, shown->rows, g_new(gint8, count), g_new(gint8, count)};

    for (int dot = 0; dot < count; dot++)
        sighting.wanted[dot] = (gint8)(shown->levels[dot] == 0      ? QC_SEEN_DARK
                                       : shown->levels[dot] == full ? QC_SEEN_LIT
                                                                    : QC_SEEN_UNKNOWN);

    float lit = typical_lit_state(states, sighting.wanted, count);

    for (int dot = 0; dot < count; dot++)
        sighting.seen[dot] = (gint8)(isnan(states[dot])               ? QC_SEEN_UNKNOWN
                                     : states[dot] < DARK_BELOW * lit ? QC_SEEN_DARK
                                     : states[dot] > LIT_ABOVE * lit  ? QC_SEEN_LIT
                                                                      : QC_SEEN_HALF_LIT);
    return sighting;
}

void qc_sighting_clear(QcSighting *sighting)
{
    g_free(sighting->seen);
    g_free(sighting->wanted);
}

int qc_sighting_count_wrong(const QcSighting *sighting)
{
    int count = 0;

    for (int dot = 0; dot < sighting->columns * sighting->rows; dot++)
        count += qc_sighting_is_wrong(sighting, dot);
    return count;
}
