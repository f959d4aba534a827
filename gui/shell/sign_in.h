#pragma once

#include "gui/shell/app.h"

/* The form for a change of shift. */
void qc_sign_in_open(QcApp *app);
/* FALSE, with that form open, where there are accounts and nobody is signed in. */
gboolean qc_sign_in_check(QcApp *app);
