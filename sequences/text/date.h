#pragma once

#include "sequences/text/sheet.h"

/* A date, with or without a time, in the common spellings. Without a zone it is local time, and the
 * result keeps that zone, so that its calendar day is the one typed. */
GDateTime *qc_date_parse(const char *text, QcDateOrder order, GError **error);

/* The same, for a clock whose zone the caller knows better: a time with no zone of its own comes
 * back as if it were UTC. */
GDateTime *qc_date_parse_wall(const char *text, QcDateOrder order, gboolean *has_zone,
                              GError **error);

/* The order that this date proves, as 25/03/2026 does; otherwise unknown. */
QcDateOrder qc_date_infer_order(const char *text);

/* "dmy" or "mdy". */
gboolean qc_date_order_parse(const char *text, QcDateOrder *order, GError **error);
