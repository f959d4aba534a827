#pragma once

#include <glib.h>

/* Runs a script of oledqc commands on `db`, in the test's folder, with --json and the PIN 2468.
 *
 *     # A comment
 *     $ 4 lot status L          the exit status, and the command's words
 *     {"decision": "pending"}   none, or each line that it prints; it may print more members
 *     ? 0 lot list              the same, but what it prints is taken as the answer
 *
 * Returns the script with each "?" turned into a "$" and its answer. Paths in an answer start at
 * the test's folder. */
char *qc_script_run(const char *script, const char *db);
