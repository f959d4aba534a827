#pragma once

#include <glib.h>

/* A libpq connection string or URI, as "key='value'" pairs that are fit to store and to show. A bad
 * one is QC_ERROR_INPUT, and is not quoted. `had_secret` may be NULL. */
char *qc_connection_without_secrets(const char *connection, gboolean *had_secret, GError **error);
