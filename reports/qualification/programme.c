#include "reports/qualification/programme.h"

static void clear_item(QcProgrammeItem *item)
{
    for (guint i = 0; i < item->units->len; i++) {
        QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, i);
        g_clear_pointer(&unit->before, qc_run_free);
        g_clear_pointer(&unit->after, qc_run_free);
        g_clear_pointer(&unit->result, qc_result_free);
        qc_chamber_check_free(unit->chamber);
    }
    g_array_unref(item->units);
    g_array_unref(item->samples);
}

void qc_programme_free(QcProgramme *programme)
{
    if (!programme)
        return;
    for (guint i = 0; i < programme->items->len; i++)
        clear_item(&g_array_index(programme->items, QcProgrammeItem, i));
    g_array_unref(programme->items);
    g_clear_pointer(&programme->model, qc_model_unref);
    qc_programme_record_free(programme->record);
    g_free(programme);
}

const char *qc_phase_name(QcPhase phase)
{
    static const char *const names[] = {"baseline", "ready",       "stressed",
                                        "driving",  "interrupted", "recovering",
                                        "measure",  "done",        "withdrawn"};

    return names[phase];
}

const char *qc_qualification_name(QcQualification verdict)
{
    static const char *const names[] = {"pending", "pass", "fail"};

    return names[verdict];
}

const QcMeasurement *qc_result_find_measurement(const QcResult *result, const char *name)
{
    for (guint i = 0; result && i < result->measurements->len; i++) {
        if (g_strcmp0(g_array_index(result->measurements, QcMeasurement, i).name, name) == 0)
            return &g_array_index(result->measurements, QcMeasurement, i);
    }
    return NULL;
}
