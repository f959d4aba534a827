#pragma once

#include <glib.h>

/* What differs between two texts of a model, such as "steps.current.panel_current.max: 11 mA →
 * 12 mA", with "; " between the changes. */
char *qc_model_describe_changes(const char *old_source, const char *new_source);
