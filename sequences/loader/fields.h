#pragma once

#include "sequences/model.h"
#include "sequences/text/yaml.h"

/* Readers that the sections share. As in sequences/text/yaml.h, an absent key leaves its value as
 * it is. */

typedef struct {
    const char *key;
    const char *unit;
    double min, max; /* what makes sense at all, in `unit` */
    double *value;
} QcField;

#define QC_READ_FIELDS(map, fields, error) qc_fields_read(map, fields, G_N_ELEMENTS(fields), error)

gboolean qc_fields_read(const QcYaml *map, const QcField *fields, gsize n_fields, GError **error);
gboolean qc_field_read_within(const QcYaml *node, const char *unit, double min, double max,
                              double *value, GError **error);

/* A percentage, as a share from 0 to 1. */
gboolean qc_field_read_share(const QcYaml *map, const char *key, double *share, GError **error);
/* A list of two quantities. */
gboolean qc_field_read_pair(const QcYaml *node, const char *unit, double min, double max,
                            double *first, double *second, GError **error);
/* Interned, and not empty. */
gboolean qc_field_read_text(const QcYaml *map, const char *key, const char **text, GError **error);
/* A map's key, as a name of lower-case letters, digits and underscores. */
gboolean qc_field_read_name(const QcYaml *entry, const char **name, GError **error);
/* The keys "severity" and "origin". */
gboolean qc_field_read_judgement(const QcYaml *map, QcSeverity *severity, const char **origin,
                                 GError **error);

/* Checks that it is a list or a map of so many items. */
gboolean qc_field_check_items(const QcYaml *node, QcYamlKind kind, guint min, guint max,
                              GError **error);

static inline const QcYaml *qc_field_item(const QcYaml *node, guint index)
{
    return g_ptr_array_index(node->items, index);
}

/* "high_temperature_storage" as "High temperature storage", interned. */
const char *qc_field_title_of(const char *name);

void qc_model_warn(QcModel *model, const QcYaml *node, const char *format, ...) G_GNUC_PRINTF(3, 4);
