#include "tests/station/faults/rig/webcam.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/videodev2.h>
#include <unistd.h>

#define MOST_BUFFERS 4
#define FRAME_RATE 15
#define FRAME_US (G_USEC_PER_SEC / FRAME_RATE)
#define EXPOSURE_STEP_US 100
#define SMALL_WIDTH 640
#define SMALL_HEIGHT 480

typedef struct {
    guint32 index;
    gint64 queued_us;
} Waiting;

struct Webcam {
    QcCamera *sensor;
    int file;
    guint32 buffer_bytes;
    struct v4l2_pix_format format;
    int exposure_mode, exposure, gain;
    Waiting queue[MOST_BUFFERS];
    int n_queued;
    QcImage *last;
    gint64 last_us;
    guint n_stale;
};

Webcam *webcam_new(QcCamera *sensor, const char *device_path)
{
    const QcCameraInfo *info = qc_camera_info(sensor);
    guint32 page = sysconf(_SC_PAGESIZE);
    Webcam *webcam = g_new(Webcam, 1);

    *webcam = (Webcam){.sensor = sensor,
                       .file = open(device_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600),
                       .buffer_bytes = (info->width * info->height / page + 1) * page,
                       .exposure_mode = V4L2_EXPOSURE_APERTURE_PRIORITY,
                       .exposure = 1};
    g_assert_no_errno(ftruncate(webcam->file, MOST_BUFFERS * webcam->buffer_bytes));
    return webcam;
}

void webcam_free(Webcam *webcam)
{
    close(webcam->file);
    qc_image_unref(webcam->last);
    g_free(webcam);
}

guint webcam_count_stale(const Webcam *webcam)
{
    return webcam->n_stale;
}

/* It has one format in two sizes, and gives the nearer. */
static int set_format(Webcam *webcam, struct v4l2_format *format)
{
    const QcCameraInfo *info = qc_camera_info(webcam->sensor);
    gboolean small = format->fmt.pix.width <= SMALL_WIDTH;

    webcam->format = (struct v4l2_pix_format){.width = small ? SMALL_WIDTH : info->width,
                                              .height = small ? SMALL_HEIGHT : info->height,
                                              .pixelformat = V4L2_PIX_FMT_GREY};
    format->fmt.pix = webcam->format;
    return 0;
}

static int *find_control(Webcam *webcam, guint32 id)
{
    if (id == V4L2_CID_EXPOSURE_AUTO)
        return &webcam->exposure_mode;
    if (id == V4L2_CID_EXPOSURE_ABSOLUTE)
        return &webcam->exposure;
    return id == V4L2_CID_GAIN ? &webcam->gain : NULL;
}

static int use_control(Webcam *webcam, struct v4l2_control *control, gboolean setting)
{
    int *value = find_control(webcam, control->id);

    if (value == &webcam->exposure && setting && webcam->exposure_mode != V4L2_EXPOSURE_MANUAL)
        return EACCES;
    if (setting)
        *value = control->value;
    control->value = *value;
    return 0;
}

static int describe_buffer(const Webcam *webcam, struct v4l2_buffer *buffer)
{
    buffer->length = webcam->buffer_bytes;
    buffer->m.offset = buffer->index * webcam->buffer_bytes;
    return 0;
}

static int queue_buffer(Webcam *webcam, const struct v4l2_buffer *buffer)
{
    g_assert_cmpint(webcam->n_queued, <, MOST_BUFFERS);
    webcam->queue[webcam->n_queued++] = (Waiting){buffer->index, g_get_monotonic_time()};
    return 0;
}

static gboolean expose(Webcam *webcam)
{
    gint64 exposure_us = MIN(webcam->exposure * EXPOSURE_STEP_US, FRAME_US);

    g_usleep(FRAME_US - exposure_us);
    g_clear_pointer(&webcam->last, qc_image_unref);
    qc_camera_set_exposure(webcam->sensor, exposure_us, 0, NULL);
    webcam->last = qc_camera_grab(webcam->sensor, NULL, NULL);
    webcam->last_us = g_get_monotonic_time();
    return webcam->last != NULL;
}

/* A buffer that was queued before the last frame ended was filled straight after it, and so shows
 * the panel as it was then. Any other is exposed now. */
static int take_buffer(Webcam *webcam, struct v4l2_buffer *buffer)
{
    Waiting next = webcam->queue[0];
    gint64 stamp_us = webcam->last_us + FRAME_US;

    g_assert_cmpint(webcam->n_queued--, >, 0);
    g_assert_cmpuint(webcam->format.width, ==, qc_camera_info(webcam->sensor)->width);
    memmove(webcam->queue, webcam->queue + 1, webcam->n_queued * sizeof next);
    if (webcam->last && next.queued_us < webcam->last_us && stamp_us < g_get_monotonic_time())
        webcam->n_stale++;
    else if (expose(webcam))
        stamp_us = webcam->last_us;
    else
        return ENODEV;
    buffer->index = next.index;
    buffer->bytesused = webcam->last->stride * webcam->last->height;
    buffer->timestamp = (struct timeval){stamp_us / G_USEC_PER_SEC, stamp_us % G_USEC_PER_SEC};
    describe_buffer(webcam, buffer);
    g_assert_no_errno(
        pwrite(webcam->file, webcam->last->data, buffer->bytesused, buffer->m.offset));
    return 0;
}

static int answer(Webcam *webcam, guint32 request, void *argument)
{
    switch (request) {
    case VIDIOC_QUERYCAP:
        ((struct v4l2_capability *)argument)->capabilities = V4L2_CAP_VIDEO_CAPTURE;
        return 0;
    case VIDIOC_S_FMT:
        return set_format(webcam, argument);
    case VIDIOC_S_PARM:
    case VIDIOC_G_PARM:
        ((struct v4l2_streamparm *)argument)->parm.capture.timeperframe =
            (struct v4l2_fract){1, FRAME_RATE};
        return 0;
    case VIDIOC_QUERYCTRL:
        return find_control(webcam, ((struct v4l2_queryctrl *)argument)->id) ? 0 : EINVAL;
    case VIDIOC_S_CTRL:
    case VIDIOC_G_CTRL:
        return use_control(webcam, argument, request == VIDIOC_S_CTRL);
    case VIDIOC_REQBUFS:
    case VIDIOC_STREAMOFF:
        webcam->n_queued = 0;
        return 0;
    case VIDIOC_QUERYBUF:
        return describe_buffer(webcam, argument);
    case VIDIOC_QBUF:
        return queue_buffer(webcam, argument);
    case VIDIOC_DQBUF:
        return take_buffer(webcam, argument);
    case VIDIOC_G_FMT:
    case VIDIOC_STREAMON:
        return 0;
    default:
        return ENOTTY;
    }
}

void webcam_serve(Webcam *webcam, VideoCall *call)
{
    call->error_number = answer(webcam, call->request, call->argument);
}
