#pragma once

#include "station/cli/command.h"
#include "station/qualification/programme.h"

/* Without its items. */
JsonObject *qc_programme_to_json(const QcProgramme *programme);

/* In either form. The text keeps to `item` unless that is NULL.
 * `members` is NULL, or more members for the JSON. */
void qc_cli_print_programme(const QcCli *cli, const QcProgramme *programme,
                            const QcProgrammeItem *item, JsonObject *members);

/* Reads the programme that the first operand names, and prints it: in text only the item of this
 * name or of this serial, unless both are NULL. */
gboolean qc_cli_show_programme(const QcCli *cli, QcStation *station, const char *item,
                               const char *serial, GError **error);

QcExit qc_exit_of_qualification(QcQualification verdict);

/* Sets a time as the records spell it, or null for 0. */
void qc_json_set_time_us(JsonObject *object, const char *name, gint64 time_us);

/* Every value of an option that may be repeated, and may hold several between commas. */
GStrv qc_cli_split_texts(const QcCli *cli, const char *name);
