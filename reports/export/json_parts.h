#pragma once

#include "reports/claim/deadline.h"
#include "sequences/text/json.h"

/* To as many digits as a measurement has; null where it is not finite. */
void qc_json_set_figure(JsonObject *object, const char *name, double value);

/* Each adds a new member or element, which its parent owns. */
JsonObject *qc_json_add_object(JsonObject *parent, const char *name);
JsonArray *qc_json_add_array(JsonObject *parent, const char *name);
JsonObject *qc_json_append_object(JsonArray *parent);

/* Adds `claims`, with `cosmetic` and `function`. */
void qc_json_set_claims(JsonObject *parent, const QcClaimDeadline deadlines[QC_N_CLAIM_KINDS]);
