#pragma once

#include "sequences/terms/result.h"

#include <json-glib/json-glib.h>

/* Unlike json-glib's generator, these write 0.1 as 0.1 and a non-finite number as null. */
char *qc_json_to_line(JsonObject *object);
char *qc_json_to_pretty(JsonObject *object);

/* Sets null where `text` is NULL. */
void qc_json_set_text(JsonObject *object, const char *name, const char *text);
/* Rounded to `digits` significant digits; null where it is not finite. */
void qc_json_set_number(JsonObject *object, const char *name, double value, int digits);

/* Adds verdict, severity, reasons, defects and measurements, as the commands print them. */
void qc_json_set_result(JsonObject *object, const QcResult *result);
