#pragma once

#include "sequences/text/yaml.h"

#define QC_INCLUDE_MAX_DEPTH 8
#define QC_INCLUDE_MAX_FILES 32

/* A file's tree laid over those that it includes, which are laid over each other in order. `path`
 * is the file's own, or NULL for text from elsewhere. Each included file's path is added to
 * `files`.
 */
QcYaml *qc_includes_resolve(const QcYaml *root, const char *path, GPtrArray *files, GError **error);

/* The tree as YAML in one fixed style, so that equal trees give equal text. */
char *qc_includes_flatten(const QcYaml *root);
