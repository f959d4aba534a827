#include "tests/station/sampling/plans.h"

QcPlan plan_for(QcPlanRequest request)
{
    g_autoptr(GError) error = NULL;
    QcPlan plan;

    qc_plan_find(&request, &plan, &error);
    g_assert_no_error(error);
    return plan;
}

QcPlanRequest random_request(GRand *random, int largest_lot, int last_column)
{
    QcPlanRequest request = {0};

    request.standard = g_rand_int_range(random, 0, QC_N_STANDARDS);
    request.level = g_rand_int_range(random, 0, QC_N_LEVELS);
    request.inspection = g_rand_int_range(random, 0, QC_N_INSPECTIONS);
    request.scheme = g_rand_int_range(random, 0, QC_SCHEME_SCREENING);
    request.aql = qc_aql_at(g_rand_int_range(random, 0, last_column + 1));
    request.lot_size = g_rand_int_range(random, 1, largest_lot + 1);
    if (request.scheme == QC_SCHEME_DOUBLE)
        request.standard = QC_STANDARD_Z1_4;
    return request;
}
