#pragma once

#include <glib.h>

#define QC_YAML_MAX_BYTES (1024 * 1024)
#define QC_YAML_MAX_DEPTH 32
/* With aliases expanded: */
#define QC_YAML_MAX_NODES 50000
#define QC_YAML_MAX_TEXT_BYTES ((gsize)8 * 1024 * 1024)
#define QC_YAML_SIZE_LIMITS "the limits are 50000 values and 8 MiB of text"

typedef enum {
    QC_YAML_TEXT,
    QC_YAML_LIST,
    QC_YAML_MAP,
} QcYamlKind;

/* A node that knows where it was written, so that every error can name file and line. Aliases and
 * "<<" are expanded, and a repeated key is refused. */
typedef struct QcYaml QcYaml;
struct QcYaml {
    QcYamlKind kind;
    const char *file; /* interned */
    int line;
    char *key;        /* under which a map holds it, or NULL */
    char *text;       /* QC_YAML_TEXT */
    GPtrArray *items; /* QcYaml: a list's items, or a map's values in order */
};

QcYaml *qc_yaml_parse(const char *text, const char *file, GError **error);
QcYaml *qc_yaml_load(const char *path, GError **error);
QcYaml *qc_yaml_copy(const QcYaml *node);
void qc_yaml_free(QcYaml *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcYaml, qc_yaml_free)

typedef struct {
    gsize nodes, text_bytes;
} QcYamlSize;

/* Adds a node and all below it to `size`, and says whether that is still within the limits. */
gboolean qc_yaml_count(const QcYaml *node, QcYamlSize *size);

/* Lays `over` on `base`, both maps: maps merge key by key, and anything else replaces. */
void qc_yaml_merge(QcYaml *base, const QcYaml *over);

/* "FILE:LINE: KEY: message" as QC_ERROR_INPUT. Both return FALSE. */
gboolean qc_yaml_fail(const QcYaml *node, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
gboolean qc_yaml_locate_error(const QcYaml *node, GError **error);

/* NULL where absent, and where `map` is NULL or no map. */
const QcYaml *qc_yaml_get(const QcYaml *map, const char *key);

/* Checks that it is a map with none but these keys, given as "name rails? steps": a key without
 * "?" must be there. */
gboolean qc_yaml_check_keys(const QcYaml *map, const char *keys, GError **error);
gboolean qc_yaml_check_kind(const QcYaml *node, QcYamlKind kind, GError **error);

/* Each reader leaves `value` as it is where `node` is NULL, so that a caller sets the default and
 * passes qc_yaml_get() straight in. */
gboolean qc_yaml_read_text(const QcYaml *node, const char **value, GError **error); /* interned */
gboolean qc_yaml_read_flag(const QcYaml *node, gboolean *value, GError **error);
/* Decimal, or hexadecimal as 0x3C or 3Ch. */
gboolean qc_yaml_read_int(const QcYaml *node, int min, int max, int *value, GError **error);
/* Converted to `unit`, which is "" for a bare number. */
gboolean qc_yaml_read_quantity(const QcYaml *node, const char *unit, double *value, GError **error);
/* The index among `names`, which end with NULL. */
gboolean qc_yaml_read_choice(const QcYaml *node, const char *const *names, int *value,
                             GError **error);
