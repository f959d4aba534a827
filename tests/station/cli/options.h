#pragma once

#include <glib.h>

/* The set of every "COMMAND" and "COMMAND --OPTION" that the built oledqc's manual page has. The
 * options of every command stand alone, as "--OPTION". */
GHashTable *qc_test_list_options(void);
