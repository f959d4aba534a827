/* Every fault of the simulated bench on every model, and each verdict that is not the fault's.
 * Usage: bench_faults [PANELS_OF_EACH [MODEL [FAULT]]] */

#include "tests/fixtures/sim/verdicts.h"

#include <locale.h>

typedef struct {
    int runs, wrong;
} Tally;

static void try_fault(const QcModel *model, const QcSimFault *fault, int panels, Tally *tally)
{
    const QcBusSpec *bus = find_bus_for_fault(model, fault);

    for (int i = 1; bus != NULL && i <= panels; i++) {
        g_autofree char *serial = g_strdup_printf("SN-%d", i);
        g_autofree char *wrong = find_wrong_verdict(model, bus, fault, serial);

        tally->runs++;
        tally->wrong += wrong != NULL;
        if (wrong != NULL)
            g_print("%s %s %s: wanted %s, got %s\n", model->name, serial, fault->name,
                    fault->verdict, wrong);
    }
}

static gboolean is_wanted(const char *filter, const char *name)
{
    return filter == NULL || g_pattern_match_simple(filter, name);
}

int main(int argc, char **argv)
{
    g_auto(GStrv) names = qc_model_list_names();
    int panels = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : 1;
    Tally tally = {0};

    setlocale(LC_CTYPE, "");
    for (char **name = names; *name != NULL; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);

        for (const QcSimFault *fault = qc_sim_faults(); fault->name != NULL; fault++) {
            if (model != NULL && is_wanted(argc > 2 ? argv[2] : NULL, *name) &&
                is_wanted(argc > 3 ? argv[3] : NULL, fault->name))
                try_fault(model, fault, panels, &tally);
        }
    }
    g_print("%d of %d runs gave the fault's verdict\n", tally.runs - tally.wrong, tally.runs);
    return tally.wrong > 0;
}
