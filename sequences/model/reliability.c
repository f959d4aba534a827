#include "sequences/model/reliability.h"

#include "sequences/base/names.h"

const QcReliabilityTest *qc_reliability_find(const QcReliability *reliability, const char *name,
                                             GError **error)
{
    const char *names[QC_RELIABILITY_MAX_TESTS + 1] = {NULL};

    for (int i = 0; i < reliability->n_tests; i++)
        names[i] = reliability->tests[i].name;

    int index = qc_names_find(names, "reliability test", name, error);

    return index < 0 ? NULL : &reliability->tests[index];
}
