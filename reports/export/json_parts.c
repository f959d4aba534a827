#include "reports/export/json_parts.h"

#define FIGURE_DIGITS 9

void qc_json_set_figure(JsonObject *object, const char *name, double value)
{
    qc_json_set_number(object, name, value, FIGURE_DIGITS);
}

JsonObject *qc_json_add_object(JsonObject *parent, const char *name)
{
    JsonObject *object = json_object_new();

    json_object_set_object_member(parent, name, object);
    return object;
}

JsonArray *qc_json_add_array(JsonObject *parent, const char *name)
{
    JsonArray *array = json_array_new();

    json_object_set_array_member(parent, name, array);
    return array;
}

JsonObject *qc_json_append_object(JsonArray *parent)
{
    JsonObject *object = json_object_new();

    json_array_add_object_element(parent, object);
    return object;
}

void qc_json_set_claims(JsonObject *parent, const QcClaimDeadline deadlines[QC_N_CLAIM_KINDS])
{
    static const char *const kinds[QC_N_CLAIM_KINDS] = {"cosmetic", "function"};
    static const char *const starts[] = {NULL, "production", "shipment", "delivery"};
    static const char *const bases[] = {
        NULL, "ship_date", "date_code_day", "date_code_week", "date_code_month", "lot_opened"};
    JsonObject *claims = qc_json_add_object(parent, "claims");

    for (QcClaimKind kind = 0; kind < QC_N_CLAIM_KINDS; kind++) {
        const QcClaimDeadline *deadline = &deadlines[kind];
        JsonObject *object = qc_json_add_object(claims, kinds[kind]);

        qc_json_set_text(object, "last_day", *deadline->last_day ? deadline->last_day : NULL);
        json_object_set_boolean_member(object, "expired", deadline->expired);
        qc_json_set_text(object, "from", starts[deadline->period.start]);
        json_object_set_int_member(object, "months", deadline->period.months);
        json_object_set_int_member(object, "days", deadline->period.days);
        qc_json_set_text(object, "start_day", *deadline->start_day ? deadline->start_day : NULL);
        qc_json_set_text(object, "basis", bases[deadline->basis]);
    }
}
