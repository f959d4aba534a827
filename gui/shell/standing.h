#pragma once

#include "gui/shell/app.h"

/* How the station stands, as the frame shows it: who is signed in, whether its own checks stop real
 * lots, and what waits for the plant database. */
void qc_standing_refresh(QcApp *app);

/* Syncs with the plant database in the background, now and then every minute. */
void qc_standing_sync(QcApp *app);
/* Once more, for a person who is told how it went. */
void qc_standing_sync_now(QcApp *app);
