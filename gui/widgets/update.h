#pragma once

#include "gui/widgets/cells.h"
#include "gui/widgets/layout.h"
#include "gui/widgets/photo.h"

/* Changes to a layout's widgets, which a worker writes down and the main loop makes. Ids are string
 * constants. Each call mirrors one of gui/widgets/layout.h. */
typedef struct QcUpdate QcUpdate;

QcUpdate *qc_update_new(void);
void qc_update_free(QcUpdate *update);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcUpdate, qc_update_free)

void qc_update_text(QcUpdate *update, const char *id, const char *text);
void qc_update_textf(QcUpdate *update, const char *id, const char *format, ...) G_GNUC_PRINTF(3, 4);
void qc_update_note(QcUpdate *update, const char *id, const char *text);
void qc_update_tone(QcUpdate *update, const char *id, QcTone tone);
void qc_update_show(QcUpdate *update, const char *id, gboolean visible);
/* Of a progress bar. */
void qc_update_share(QcUpdate *update, const char *id, double share);
/* Of a QcImageView or a GtkImage. It takes the photo, which may be NULL. */
void qc_update_photo(QcUpdate *update, const char *id, QcPhoto *photo);

/* New contents to fill in, for a QcTable; for a GtkGrid, as wrapped names and values; or for a
 * combo box, whose choices are the keys. */
QcCells *qc_update_rows(QcUpdate *update, const char *id);

void qc_update_apply(const QcUpdate *update, QcLayout *layout);
