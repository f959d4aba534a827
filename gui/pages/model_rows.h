#pragma once

#include "gui/widgets/cells.h"
#include "sequences/model.h"

/* A model as the tables of the models page. Any thread may call. */

/* Each has the columns subject, rule, class and origin. */
void qc_model_add_limits(QcCells *rows, const QcModel *model);
void qc_model_add_tables(QcCells *rows, const QcModel *model);
void qc_model_add_checks(QcCells *rows, const QcModel *model);

void qc_model_add_facts(QcCells *facts, const QcModel *model);
