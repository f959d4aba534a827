#include "station/vision/flaws/flaws.h"

#include "station/vision/flaws/cover.h"
#include "station/vision/flaws/measure.h"
#include "station/vision/flaws/name.h"
#include "station/vision/maths/parallel.h"

#define NOISES 3.0f /* of a pixel, which is six times the noise of a bin */
#define SCAN_MARGIN_MM 0.15

typedef struct {
    QcJob job;
    QcSearch searches[QC_N_SEARCHES];
    GArray *flaws[QC_N_SEARCHES];
} Finding;

static QcSearch search_of(QcSearchKind kind, const QcViews *views)
{
    /* Of a lit dot, or of the glass under the lamp. */
    static const float least_shares[] = {[QC_SEARCH_DARK] = 0.09f,
                                         [QC_SEARCH_FLARE] = 0.2f,
                                         [QC_SEARCH_BRIGHT] = 0.025f,
                                         [QC_SEARCH_SCATTER] = 0.12f,
                                         [QC_SEARCH_SHADE] = 0.25f};
    gboolean lamp = kind >= QC_SEARCH_SCATTER;
    QcView *view = lamp ? views->lamp : kind == QC_SEARCH_BRIGHT ? views->unlit : views->lit;
    float least = least_shares[kind] * (lamp ? views->lamp : views->lit)->typical;

    return (QcSearch){.kind = kind,
                      .view = view,
                      .sign = kind == QC_SEARCH_DARK || kind == QC_SEARCH_SHADE ? -1 : 1,
                      .threshold = fmaxf(least, NOISES * view->noise) + least / 4,
                      .shot_noise = views->lit->noise * views->lit->noise / views->lit->typical,
                      .hits = g_array_new(FALSE, FALSE, sizeof(QcHit))};
}

/* Flares are sought only where the all_off frame has shown no flaw, so they follow that search. */
static void measure_search(QcJob *job, int kind)
{
    Finding *finding = (Finding *)job;
    GArray *flaws = finding->flaws[kind], *flares = finding->flaws[QC_SEARCH_FLARE];

    if (kind == QC_SEARCH_FLARE || !qc_measure_hits(&finding->searches[kind], flaws) ||
        kind != QC_SEARCH_BRIGHT)
        return;
    g_array_append_vals(flares, flaws->data, flaws->len);
    qc_measure_hits(&finding->searches[QC_SEARCH_FLARE], flares);
    g_array_remove_range(flares, 0, flaws->len);
}

void qc_find_flaws(const QcViews *views, QcDotLevels *dots, double rim_mm, GArray *defects)
{
    Finding finding = {.job = {.run = measure_search, .n_parts = QC_N_SEARCHES}};

    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++) {
        finding.searches[kind] = search_of(kind, views);
        finding.flaws[kind] = g_array_new(FALSE, FALSE, sizeof(QcFlaw));
    }
    qc_scan(finding.searches, rim_mm + SCAN_MARGIN_MM);
    qc_find_covering_flaws(&finding.searches[QC_SEARCH_DARK], dots, finding.flaws[QC_SEARCH_DARK]);
    qc_find_covering_flaws(&finding.searches[QC_SEARCH_BRIGHT], dots,
                           finding.flaws[QC_SEARCH_BRIGHT]);
    qc_job_run(&finding.job);
    qc_name_flaws(finding.searches, finding.flaws, defects);
    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++) {
        g_array_unref(finding.searches[kind].hits);
        g_array_unref(finding.flaws[kind]);
    }
}
