#include "fixtures/sim/sim.h"
#include "sequences/text/json.h"
#include "station/cli/command.h"

static gboolean run_faults(QcCli *cli, GError **error G_GNUC_UNUSED)
{
    for (const QcSimFault *fault = qc_sim_faults(); fault->name != NULL; fault++) {
        g_autoptr(JsonObject) line = json_object_new();
        const char *source = fault->of_bench ? "bench" : "panel";

        qc_json_set_text(line, "fault", fault->name);
        qc_json_set_text(line, "source", source);
        qc_json_set_text(line, "verdict", fault->verdict);
        qc_json_set_text(line, "summary", fault->summary);
        qc_cli_print_json(cli, line);
        qc_cli_print(cli, "%-15s %-6s %-7s %s", fault->name, source, fault->verdict,
                     fault->summary);
    }
    return TRUE;
}

static const QcCommand faults = {
    .name = "faults",
    .summary = "List the faults that --inject gives the simulated bench",
    .run = run_faults,
};
QC_REGISTER_COMMAND(faults)
