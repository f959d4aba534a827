#pragma once

#include "sequences/model.h"
#include "sequences/text/yaml.h"

#define QC_INCLUDE_MAX_DEPTH 8
#define QC_INCLUDE_MAX_FILES 32

/* The tree of the model's own file, laid over those that it includes, which are laid over each
 * other in order. It adds to the model's files and warnings. */
QcYaml *qc_includes_resolve(QcModel *model, const QcYaml *root, GError **error);

/* The tree as YAML in one fixed style, so that equal trees give equal text. */
char *qc_includes_flatten(const QcYaml *root);
