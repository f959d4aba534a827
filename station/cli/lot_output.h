#pragma once

#include "station/cli/command.h"
#include "station/lots/status.h"

/* What every lot command prints under --json. */
JsonObject *qc_lot_to_json(const QcLotStatus *status);

/* In either form. `members` is NULL, or more members for the JSON. */
void qc_cli_print_lot(const QcCli *cli, const QcLotStatus *status, JsonObject *members);
/* The same with one line of text, under qc_cli_print_lot_heading(). */
void qc_cli_print_lot_line(const QcCli *cli, const QcLotStatus *status);
void qc_cli_print_lot_heading(const QcCli *cli);

/* Reads the lot that the first operand names, and prints it. */
gboolean qc_cli_show_lot(const QcCli *cli, QcStation *station, GError **error);
/* The same, and exits by its decision. */
gboolean qc_cli_show_decision(QcCli *cli, QcStation *station, JsonObject *members, GError **error);

/* A warning, where the station belongs to a plant and has not synced lately. */
void qc_cli_note_stale_history(QcStation *station);

QcExit qc_exit_of_decision(QcDecision decision);
