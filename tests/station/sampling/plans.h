#pragma once

#include "station/sampling/plan.h"

#define HUGE_LOT QC_MAX_LOT_SIZE

/* Fails the test where there is no such plan. */
QcPlan plan_for(QcPlanRequest request);

/* Level II, normal and single under ISO 2859-1, unless further members say otherwise. */
#define PLAN(size, percent, ...)                                                                   \
    plan_for(                                                                                      \
        (QcPlanRequest){.level = QC_LEVEL_II, .lot_size = (size), .aql = (percent), __VA_ARGS__})

/* Any valid request for a lot of up to `largest_lot`, with an AQL of up to `last_column`. */
QcPlanRequest random_request(GRand *random, int largest_lot, int last_column);
