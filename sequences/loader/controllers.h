#pragma once

#include "sequences/model/electrical.h"

/* What a model file is checked against. The drivers are in fixtures/panels/. */
typedef struct {
    const char *name;
    int ram_columns, ram_rows;
    int column_step, row_step; /* dots to a RAM address */
    int gray_levels;
    guint buses;    /* a bit for each QcBusKind */
    int display_on; /* the opcode, or -1 where its meaning depends on the command set in force */
    gboolean has_characters;
} QcControllerFacts;

/* The error lists the controllers that there are. */
const QcControllerFacts *qc_controller_facts_find(const char *name, GError **error);
