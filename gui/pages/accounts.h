#pragma once

#include "gui/shell/request.h"

/* The people's tab of the station page. */
void qc_accounts_connect(QcPage *page);
gboolean qc_accounts_list(QcRequest *request, GError **error);
