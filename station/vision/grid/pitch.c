#include "station/vision/grid/pitch.h"

#include "station/vision/maths/opencv.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"

#define STRIP_LENGTH_PX 512
#define STRIP_WIDTH_PX 16 /* so narrow that a tilt does not smear the lattice */
#define LINES_PER_CYCLE 2
#define N_LINES (LINES_PER_CYCLE * STRIP_LENGTH_PX * 3 / 10) /* down to a pitch of 3.3 pixels */
#define FIRST_LINE (LINES_PER_CYCLE * 9 / 2)                 /* up to a pitch of 114 pixels */
#define LIT_STRIPS 4
#define LAMP_STRIPS 12
#define MIN_PROMINENCE 12 /* of the peak's power over the median's */
#define FUNDAMENTAL_SHARE 0.4f
#define BLUR_REACH_PX 48

typedef enum {
    ALONG_X,
    ALONG_Y
} Direction;

typedef enum {
    BY_RISES, /* in all_on: one a pitch, whatever the dots' size */
    BY_EDGES, /* in any picture, even where the dots have no gaps */
    BY_LEVEL, /* for electrodes, which are too faint for either */
} Feature;

static int read_profile(const QcLight *light, const QcImage *image, QcPoint centre,
                        Direction direction, Feature feature, float *profile)
{
    double along = STRIP_LENGTH_PX / 2.0 - 1, across = STRIP_WIDTH_PX / 2.0 - 1;
    QcBox box = qc_box_around(centre, direction == ALONG_X ? along : across,
                              direction == ALONG_X ? across : along, light->width, light->height);
    g_autofree float *values = qc_light_read_box(light, image, box);
    int length = (direction == ALONG_X ? box.width : box.height) - 2;
    int width = direction == ALONG_X ? box.height : box.width;
    int step = direction == ALONG_X ? 1 : box.width, side = direction == ALONG_X ? box.width : 1;
    float mean = 0;

    for (int i = 0; i < length; i++) {
        profile[i] = 0;
        for (int j = 0; j < width; j++) {
            const float *at = values + (i + 1) * step + j * side;
            float change = at[step] - at[-step];

            if (feature == BY_LEVEL)
                profile[i] += *at;
            else if (feature == BY_EDGES || change > 0)
                profile[i] += change * change;
        }
        mean += profile[i] / length;
    }
    for (int i = 0; i < length; i++)
        profile[i] = (profile[i] - mean) * (1 - cosf(2 * (float)G_PI * (i + 0.5f) / length));
    return length;
}

static gboolean is_peak(const float *power, int line)
{
    return power[line] > power[line - 1] && power[line] >= power[line + 1];
}

/* 0 where nothing stands out. Narrow gaps have harmonics nearly as strong as the fundamental, so
 * the lowest strong peak is taken. */
static double pitch_of(float *power)
{
    float highest = 0;
    int line = FIRST_LINE;

    for (int i = FIRST_LINE; i < N_LINES - 1; i++)
        if (is_peak(power, i))
            highest = fmaxf(highest, power[i]);
    if (!(highest > 0))
        return 0;
    while (!is_peak(power, line) || power[line] < FUNDAMENTAL_SHARE * highest)
        line++;

    double left = sqrtf(fabsf(power[line - 1])), middle = sqrtf(power[line]);
    double right = sqrtf(fabsf(power[line + 1]));
    double exact = line + (right - left) / (2 * (2 * middle - left - right) + 1e-30);

    if (highest < MIN_PROMINENCE * qc_median(power, N_LINES))
        return 0;
    return LINES_PER_CYCLE * STRIP_LENGTH_PX / exact;
}

static double find_along(const QcLight *light, const QcImage *image, QcPoint near,
                         Direction direction, Feature feature)
{
    int n_strips = feature == BY_LEVEL ? LAMP_STRIPS : LIT_STRIPS;
    float power[N_LINES] = {0}, profile[STRIP_LENGTH_PX];

    for (int strip = 0; strip < n_strips; strip++) {
        double aside = (strip - (n_strips - 1) / 2.0) * 2 * STRIP_WIDTH_PX;
        QcPoint centre = direction == ALONG_X ? (QcPoint){near.x, near.y + aside}
                                              : (QcPoint){near.x + aside, near.y};

        int length = read_profile(light, image, centre, direction, feature, profile);

        qc_opencv()->add_power(profile, length, LINES_PER_CYCLE * STRIP_LENGTH_PX, power, N_LINES);
    }
    return pitch_of(power);
}

static double find_in_lit(const QcFrames *frames, QcPoint near, Direction direction)
{
    double pitch_px =
        find_along(frames->light, frames->images[QC_FRAME_ALL_ON], near, direction, BY_RISES);

    return pitch_px > 0 ? pitch_px
                        : find_along(frames->light, frames->images[QC_FRAME_CHECKER], near,
                                     direction, BY_EDGES);
}

gboolean qc_pitch_find(const QcFrames *frames, QcPoint near, QcPoint *pitch_px)
{
    *pitch_px = (QcPoint){find_in_lit(frames, near, ALONG_X), find_in_lit(frames, near, ALONG_Y)};
    return pitch_px->x > 0 && pitch_px->y > 0;
}

gboolean qc_pitch_shows_electrodes(const QcLight *light, const QcImage *image)
{
    static const QcPoint places[] = {{0.5, 0.5}, {0.3, 0.5}, {0.7, 0.5}, {0.5, 0.3}, {0.5, 0.7}};

    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        QcPoint near = {places[i].x * light->width, places[i].y * light->height};

        if (find_along(light, image, near, ALONG_X, BY_LEVEL) > 0 &&
            find_along(light, image, near, ALONG_Y, BY_LEVEL) > 0)
            return TRUE;
    }
    return FALSE;
}

double qc_pitch_rough_blur_px(const QcLight *light, const QcImage *image, QcPoint near, float level)
{
    QcBox box = qc_box_around(near, BLUR_REACH_PX, BLUR_REACH_PX, light->width, light->height);
    g_autofree float *values = qc_light_read_box(light, image, box);
    g_autofree float *steepest = g_new0(float, box.height);

    for (int y = 0; y < box.height; y++) {
        const float *row = values + y * box.width;

        for (int x = 2; x < box.width; x++)
            steepest[y] = qc_maxf(steepest[y], fabsf(row[x] - row[x - 2]) / 2);
    }
    return level / (sqrt(2 * G_PI) * fmax(qc_quantile(steepest, box.height, 0.8), 1e-3 * level));
}
