#pragma once

#include "sequences/model.h"
#include "sequences/text/yaml.h"

/* Each reads and checks its sections of a resolved model file. They run in this order, and each may
 * rely on what the ones before it have set. */

gboolean qc_load_display(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_rails(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_buses(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_power(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_init(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_typical(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_checks(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_steps(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_oqc(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_reliability(QcModel *model, const QcYaml *root, GError **error);
gboolean qc_load_terms(QcModel *model, const QcYaml *root, GError **error);
