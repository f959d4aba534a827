#include "station/vision/maths/opencv.h"

#include <opencv2/core/hal/hal.hpp>
#include <opencv2/imgproc.hpp>

namespace
{

/* Vision has threads of its own, and these arrays are too small to share out. */
__attribute__((constructor)) void use_the_calling_thread()
{
    cv::setNumThreads(0);
}

template <typename Work> auto guarded(Work work) noexcept
{
    try {
        return work();
    } catch (const std::exception &exception) {
        g_error("OpenCV: %s", exception.what());
    }
}

template <typename Value> cv::Mat_<Value> matrix_of(const Value *values, int columns, int rows)
{
    return cv::Mat_<Value>(rows, columns, const_cast<Value *>(values));
}

gboolean solve(double *matrix, double *vector, int size)
{
    return guarded([&] {
        return cv::hal::Cholesky64f(matrix, size * sizeof(double), size, vector, sizeof(double),
                                    1) &&
               cv::checkRange(matrix_of(vector, size, 1));
    });
}

void add_power(const float *values, int count, int length, float *power, int n_lines)
{
    guarded([&] {
        std::vector<float> padded(values, values + std::max(count, 0));
        cv::Mat_<cv::Vec2f> spectrum;

        padded.resize(length);
        cv::dft(padded, spectrum, cv::DFT_COMPLEX_OUTPUT);
        for (int line = 0; line < n_lines; line++)
            power[line] += spectrum(line).dot(spectrum(line));
    });
}

void median(const float *values, int columns, int rows, float *medians)
{
    guarded([&] {
        constexpr int reach = 2;
        cv::Mat framed, filtered, result = matrix_of(medians, columns, rows);

        cv::copyMakeBorder(matrix_of(values, columns, rows), framed, reach, reach, reach, reach,
                           cv::BORDER_REFLECT_101);
        cv::medianBlur(framed, filtered, 2 * reach + 1);
        filtered(cv::Rect(reach, reach, columns, rows)).copyTo(result);
    });
}

int label(const guint8 *mask, int columns, int rows, int *labels)
{
    return guarded([&] {
        cv::Mat result = matrix_of(labels, columns, rows);

        return cv::connectedComponents(matrix_of(mask, columns, rows), result, 4, CV_32S) - 1;
    });
}

QcPoint project(const QcPoint corners[4], QcPoint place)
{
    return guarded([&] {
        const cv::Point2f square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
        cv::Point2f seen[4];

        for (int corner = 0; corner < 4; corner++)
            seen[corner] = cv::Point2d(corners[corner].x, corners[corner].y);

        cv::Vec3d at =
            cv::Matx33d(cv::getPerspectiveTransform(square, seen)) * cv::Vec3d(place.x, place.y, 1);

        return QcPoint{at[0] / at[2], at[1] / at[2]};
    });
}

} // namespace

extern "C" const QcOpenCv qc_opencv_functions = {solve, add_power, median, label, project};
