#pragma once

#include <glib.h>

/* What ships with the program is found from the executable, so that a build tree and an
 * installation under any prefix both work. Free each result. */
char *qc_path_shipped(const char *name); /* share/oledqc/NAME */
char *qc_path_locales(void);             /* share/locale */

/* What the user owns, which upgrades leave alone. */
char *qc_path_data(const char *name);   /* $XDG_DATA_HOME/oledqc/NAME */
char *qc_path_config(const char *name); /* $XDG_CONFIG_HOME/oledqc/NAME */

/* A symbol of lib/oledqc/MODULE.so, which is loaded on first use and stays. Any thread may call. */
gconstpointer qc_module_symbol(const char *module, const char *symbol, GError **error);
