#include "station/cli/verification_output.h"

#define COUNT "%" G_GINT64_FORMAT

void qc_cli_print_verification(QcCli *cli, const char *label, const QcVerification *found,
                               JsonObject *members)
{
    JsonArray *problems = json_array_new();

    qc_cli_print(cli, "%s: %s", label, found->n_problems ? "NOT SOUND" : "sound");
    qc_cli_print(cli, "  lots " COUNT ", runs " COUNT ", evidence files " COUNT, found->lots,
                 found->runs, found->files);
    qc_cli_print(cli, "  journal entry " COUNT " %s", found->head.position, found->head.hash);
    for (guint i = 0; i < found->problems->len; i++) {
        qc_cli_print(cli, "  - %s", (const char *)found->problems->pdata[i]);
        json_array_add_string_element(problems, found->problems->pdata[i]);
    }
    if (found->n_problems > found->problems->len)
        qc_cli_print(cli, "  and " COUNT " more", found->n_problems - found->problems->len);
    json_object_set_boolean_member(members, "ok", found->n_problems == 0);
    json_object_set_int_member(members, "lots", found->lots);
    json_object_set_int_member(members, "runs", found->runs);
    json_object_set_int_member(members, "evidence_files", found->files);
    json_object_set_int_member(members, "journal_position", found->head.position);
    json_object_set_string_member(members, "journal_hash", found->head.hash);
    json_object_set_int_member(members, "problem_count", found->n_problems);
    json_object_set_array_member(members, "problems", problems);
    qc_cli_print_json(cli, members);
    if (found->n_problems > 0)
        qc_cli_raise_status(cli, QC_EXIT_FAIL);
}
