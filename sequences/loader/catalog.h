#pragma once

#include <glib.h>

/* The path of the model of this name, in any letter case. The error lists the models. */
char *qc_catalog_find(const char *name, GError **error);

/* A model file's name without its folder and its ending. */
char *qc_catalog_name_of(const char *path);

/* Whether it has the ending of a YAML file. */
gboolean qc_catalog_is_yaml(const char *path);
