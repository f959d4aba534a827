/* Carries USB and V4L2 calls to the test's process, so that the hardware outlives this one. */

#include "tests/station/faults/preload/preload.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

#define VIDEO_IOCTLS 'V'

static int connect_to_test(void)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    int line = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

    g_strlcpy(address.sun_path + 1, g_getenv(PRELOAD_SOCKET), sizeof address.sun_path - 1);
    g_assert_no_errno(connect(line, (struct sockaddr *)&address, sizeof address));
    return line;
}

static void exchange(DeviceCall *call)
{
    static GMutex mutex;
    static int line = -1;
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&mutex);

    if (line < 0)
        line = connect_to_test();
    g_assert_cmpint(TEMP_FAILURE_RETRY(send(line, call, sizeof *call, 0)), ==, sizeof *call);
    g_assert_cmpint(TEMP_FAILURE_RETRY(recv(line, call, sizeof *call, 0)), ==, sizeof *call);
}

int usb_port_serve(UsbCall *call)
{
    DeviceCall whole = {.usb = *call};

    exchange(&whole);
    *call = whole.usb;
    return call->status;
}

static int call_video(guint32 request, void *argument)
{
    DeviceCall call = {.is_video = TRUE, .video.request = request};

    g_assert_cmpuint(_IOC_SIZE(request), <=, VIDEO_MOST_BYTES);
    memcpy(call.video.argument, argument, _IOC_SIZE(request));
    exchange(&call);
    memcpy(argument, call.video.argument, _IOC_SIZE(request));
    errno = call.video.error_number;
    return errno == 0 ? 0 : -1;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (_IOC_TYPE(request) == VIDEO_IOCTLS)
        return call_video(request, argument);
    return (int)syscall(SYS_ioctl, fd, request, argument);
}
