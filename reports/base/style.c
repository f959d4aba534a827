#include "reports/base/style.h"

#include "sequences/base/names.h"

gboolean qc_paper_parse(const char *text, QcPaper *paper, GError **error)
{
    static const char *const names[] = {"a4", "letter", NULL};
    int index = qc_names_find(names, "paper", text, error);

    if (index >= 0)
        *paper = (QcPaper)index;
    return index >= 0;
}
