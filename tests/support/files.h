#pragma once

#include <glib.h>

/* A path in the running test's own folder, which is removed after the test. The result lives as
 * long as the process, as do the others here. */
const char *qc_test_path(const char *name);

/* Writes a file there, making its folders, and returns its path. */
const char *qc_test_write(const char *name, const char *text);

/* A file of the checkout, by its path from the top. */
const char *qc_test_source(const char *path);
