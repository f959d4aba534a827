#pragma once

#include <glib.h>

/* Named texts: a copy of what a form or a page holds, which a worker can read. */
typedef struct QcFields QcFields;

QcFields *qc_fields_new(void);
void qc_fields_free(QcFields *fields);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcFields, qc_fields_free)

/* `text` may be NULL. */
void qc_fields_set(QcFields *fields, const char *name, const char *text);
void qc_fields_set_all(QcFields *fields, const QcFields *from);

/* NULL where it is absent or empty. */
const char *qc_fields_get(const QcFields *fields, const char *name);
/* "" where it is absent or empty. */
const char *qc_fields_text(const QcFields *fields, const char *name);
