#pragma once

#include "sequences/model.h"
#include "sequences/text/yaml.h"

/* Call it before `over` is laid on `base`. A figure that changes a datasheet's, with no origin of
 * its own, is not the datasheet's: the origin in `base` becomes a station default, so that the
 * stored source says so too, and the model gets a warning. */
void qc_origins_disown_changed(QcModel *model, QcYaml *base, const QcYaml *over);
