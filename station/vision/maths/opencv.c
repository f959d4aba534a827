#include "station/vision/maths/opencv.h"

#include "sequences/base/paths.h"

static const QcOpenCv *_Atomic functions;

gboolean qc_opencv_load(GError **error)
{
    if (!functions)
        functions = qc_module_symbol("vision", QC_OPENCV_SYMBOL, error);
    return functions != NULL;
}

const QcOpenCv *qc_opencv(void)
{
    return functions;
}
