#pragma once

#include "station/lots/station.h"

/* Refuses a path that would replace the station's own records or evidence. */
gboolean qc_report_check_destination(const QcStation *station, const char *path, GError **error);
