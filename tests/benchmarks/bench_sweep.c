/* Fails every USB transfer, frame and meter reading of a whole run in turn. It aborts at the first
 * run that is no error, or that leaves the panel powered. Usage: bench_sweep [MODEL [BUS]]. */
#include "tests/station/run/rig.h"

#include <stdio.h>

static void sweep_model(const char *model, const char *bus)
{
    g_autoptr(Rig) rig = RIG(model, bus);

    printf("%-16s %-5s", model, qc_bus_kind_name(qc_bench_bus(rig->bench)));
    for (QcSimMishap mishap = 0; mishap < QC_SIM_N_MISHAPS; mishap++) {
        printf(" %9u", rig_sweep(rig, mishap, 1));
        fflush(stdout);
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    const char *const *models =
        argc > 1 ? QC_ARGS(argv[1])
                 : QC_ARGS("TSO6432-16", "BL12864G", "MI12864NO-W", "MI25664FO-W", "OEL9M1018-Y-E");

    printf("%-16s %-5s %9s %9s %9s %9s\n", "model", "bus", "transfers", "unplugs", "frames",
           "readings");
    for (; *models; models++)
        sweep_model(*models, argc > 2 ? argv[2] : NULL);
    return 0;
}
