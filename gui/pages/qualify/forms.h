#pragma once

#include "gui/shell/app.h"

typedef struct {
    QcPage base;
    QcFields *chosen; /* "programme", "item", "item_title", "serial" and that unit's latest "run" */
    gboolean refilling;
} QcQualifyPage;

/* The buttons of qualify.ui, which act on what is chosen. */
void qc_qualify_connect_forms(QcQualifyPage *page);
