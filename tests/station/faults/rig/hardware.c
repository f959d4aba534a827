#include "tests/station/faults/rig/hardware.h"

#include "fixtures/bench/parts.h"
#include "tests/fixtures/ftdi/usb_port.h"
#include "tests/support/files.h"

#include <fcntl.h>
#include <glib-unix.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>

#define CAMERA_NAME "webcam"

#define ELECTRICS                                                                                  \
    "format: 1\n"                                                                                  \
    "adapter: {chip: FT2232H, serial: FT000001}\n"                                                 \
    "panel: {cs: AC2, dc: AC3, res: AC4, enable: AC6}\n"                                           \
    "monitor_bus: {scl: BD0, sda: BD1}\n"                                                          \
    "lamp: {switch: BC4, settle: 10 ms}\n"                                                         \
    "rails:\n"                                                                                     \
    "  logic: {voltage: 3 V, switch: BC5, meter: {kind: INA228, address: 0x40, shunt: 1 ohm,\n"    \
    "                                             fine_shunt: 100 ohm, fine_switch: BC2}}\n"       \
    "  panel: {voltage: 3.8 V, switch: BC1, meter: {kind: INA228, address: 0x41, shunt: 1 ohm,\n"  \
    "                                               fine_shunt: 100 ohm, fine_switch: BC3}}\n"

/* The start time is left out as a busy computer would blur it. */
#define MODEL_START                                                                                \
    "include: TSO6432-16-PUMP.yaml\nskip: [power_up.start_time, supply_range, checks"

struct Hardware {
    gboolean has_optics;
    QcModel *model;
    QcBench *bench;
    UsbPort *port;
    Webcam *webcam;
    char *socket_name;
    int listener, meter_line, meter_far_end;
    guint listening, metering;
    GString *heard; /* by the meter */

    HardwareFacts facts;
    guint switched_on;    /* a bit for each thing */
    gboolean owes_safety; /* it was left live, and has not been off since */
};

typedef struct {
    Hardware *hardware;
    gboolean claims[QC_MAX_CHANNELS];
} Program;

static void note_use(Hardware *hardware)
{
    hardware->facts.unsafe_starts += hardware->owes_safety;
    hardware->owes_safety = FALSE;
}

static void watch_switches(Hardware *hardware)
{
    QcSim *sim = hardware_sim(hardware);
    QcSimState state = qc_sim_state(sim);
    guint on = state.logic_on | state.panel_on << 1 | state.bus_driven << 2 | state.lamp_on << 3 |
               state.display_on << 4;
    guint transfers = qc_sim_count(sim, QC_SIM_USB_TRANSFER);

    if (on & ~hardware->switched_on)
        note_use(hardware);
    if (on == 0 && transfers <= hardware->facts.transfers_before_power + 1)
        hardware->facts.transfers_before_power = transfers;
    hardware->switched_on = on;
    hardware->facts.live = on != 0;
    hardware->owes_safety &= on != 0;
}

static void serve(Program *program, DeviceCall *call)
{
    Hardware *hardware = program->hardware;
    UsbCall *usb = &call->usb;

    hardware->facts.calls++;
    if (call->is_video) {
        note_use(hardware);
        webcam_serve(hardware->webcam, &call->video);
        return;
    }
    if (usb_port_serve(usb) == 0 && (usb->kind == USB_CLAIM || usb->kind == USB_RELEASE))
        program->claims[usb->channel] = usb->kind == USB_CLAIM;
    watch_switches(hardware);
}

/* The kernel lets go of what a dead process had claimed, and leaves the pins as they are. */
static void bury(Program *program)
{
    Hardware *hardware = program->hardware;

    if (program->claims[0] && hardware->facts.live) {
        hardware->owes_safety = TRUE;
        hardware->facts.left_live++;
    }
    for (int channel = 0; channel < QC_MAX_CHANNELS; channel++)
        hardware->port->claimed[channel] &= !program->claims[channel];
    hardware->facts.programs--;
    g_free(program);
}

static gboolean on_call(int line, GIOCondition condition G_GNUC_UNUSED, gpointer data)
{
    DeviceCall call;

    if (recv(line, &call, sizeof call, 0) != sizeof call) {
        bury(data);
        close(line);
        return G_SOURCE_REMOVE;
    }
    serve(data, &call);
    send(line, &call, sizeof call, MSG_NOSIGNAL);
    return G_SOURCE_CONTINUE;
}

static gboolean on_connect(int listener, GIOCondition condition G_GNUC_UNUSED, gpointer data)
{
    Program *program = g_new0(Program, 1);

    program->hardware = data;
    program->hardware->facts.programs++;
    g_unix_fd_add(accept4(listener, NULL, NULL, SOCK_CLOEXEC), G_IO_IN | G_IO_HUP, on_call,
                  program);
    return G_SOURCE_CONTINUE;
}

static void open_socket(Hardware *hardware)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};

    hardware->socket_name = g_uuid_string_random();
    g_strlcpy(address.sun_path + 1, hardware->socket_name, sizeof address.sun_path - 1);
    hardware->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    g_assert_no_errno(bind(hardware->listener, (struct sockaddr *)&address, sizeof address));
    g_assert_no_errno(listen(hardware->listener, SOMAXCONN));
    hardware->listening = g_unix_fd_add(hardware->listener, G_IO_IN, on_connect, hardware);
}

static void tell_light(Hardware *hardware)
{
    QcLight light;

    note_use(hardware);
    if (qc_light_meter_read(qc_bench_light_meter(hardware->bench), &(QcLightRequest){0}, &light,
                            NULL))
        dprintf(hardware->meter_line, "0000,111,%.3e,%.4f,%.4f\r\n", light.luminance_cd_m2,
                light.cie_x, light.cie_y);
    else
        dprintf(hardware->meter_line, "4996\r\n");
}

static gboolean on_meter_byte(int line, GIOCondition condition G_GNUC_UNUSED, gpointer data)
{
    Hardware *hardware = data;
    char byte;

    g_assert_cmpint(read(line, &byte, 1), ==, 1);

    const char *heard = g_string_append_c(hardware->heard, byte)->str;

    if (g_str_has_suffix(heard, "PR705"))
        dprintf(line, " REMOTE MODE\r\n");
    else if (byte != '\r')
        return G_SOURCE_CONTINUE;
    else if (heard[0] == 'S')
        dprintf(line, "0000\r\n");
    else if (heard[0] == 'M')
        tell_light(hardware);
    g_string_truncate(hardware->heard, 0);
    return G_SOURCE_CONTINUE;
}

/* The far end is held open, so that the line does not hang up between two programs. */
static void open_meter(Hardware *hardware)
{
    int line = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);

    g_assert_true(grantpt(line) == 0 && unlockpt(line) == 0);
    hardware->meter_line = line;
    hardware->meter_far_end = open(ptsname(line), O_RDWR | O_NOCTTY | O_CLOEXEC);
    hardware->heard = g_string_new(NULL);
    hardware->metering = g_unix_fd_add(line, G_IO_IN, on_meter_byte, hardware);
}

static void store_calibration(QcCamera *sensor)
{
    g_autoptr(QcCalibration) calibration = qc_calibration_copy(qc_camera_calibration(sensor, NULL));
    g_autofree char *folder = qc_calibration_folder(CAMERA_NAME);

    calibration->controls = WEBCAM_CONTROLS;
    g_assert_true(qc_calibration_save(calibration, folder, NULL));
}

static void write_bench_file(const Hardware *hardware)
{
    g_autoptr(GString) text = g_string_new(ELECTRICS);

    if (hardware->has_optics) {
        store_calibration(qc_bench_camera(hardware->bench));
        g_string_append_printf(text,
                               "camera: {driver: uvc, device: '%s', name: " CAMERA_NAME
                               ", gamma: 1, exposure: 60 ms}\n"
                               "light_meter: {driver: pr705, port: %s}\n",
                               qc_test_path("video0"), ptsname(hardware->meter_line));
    }
    qc_test_write(HARDWARE_BENCH, text->str);
}

Hardware *hardware_new(gboolean with_optics)
{
    const char *model_text = with_optics ? MODEL_START "]\n"
                                         : MODEL_START
                                 ", patterns, gray_steps, defects, light, contrast]\n";
    const char *simulated =
        qc_test_write("simulated.yaml", ELECTRICS
                      "simulated: true\ncamera: {driver: sim}\nlight_meter: {driver: sim}\n");
    g_autoptr(GError) error = NULL;
    Hardware *hardware = g_new0(Hardware, 1);

    hardware->has_optics = with_optics;
    hardware->model = qc_model_load(qc_test_write(HARDWARE_MODEL, model_text), &error);
    g_assert_no_error(error);
    hardware->bench = qc_bench_open(
        &(QcBenchOptions){simulated, hardware->model, QC_BUS_I2C, .real_time = TRUE}, &error);
    g_assert_no_error(error);
    qc_sim_adapter_unplug(&hardware_sim(hardware)->adapter);
    qc_sim_adapter_plug_in(&hardware_sim(hardware)->adapter);
    hardware->port = usb_port_hold(hardware_sim(hardware), "FT000001");
    hardware->webcam = webcam_new(qc_bench_camera(hardware->bench), qc_test_path("video0"));
    open_meter(hardware);
    open_socket(hardware);
    write_bench_file(hardware);
    return hardware;
}

void hardware_free(Hardware *hardware)
{
    if (!hardware)
        return;
    g_assert_cmpuint(hardware->facts.programs, ==, 0);
    g_source_remove(hardware->listening);
    g_source_remove(hardware->metering);
    close(hardware->listener);
    close(hardware->meter_far_end);
    close(hardware->meter_line);
    g_string_free(hardware->heard, TRUE);
    g_free(hardware->socket_name);
    webcam_free(hardware->webcam);
    usb_port_hold(NULL, NULL);
    qc_bench_close(hardware->bench);
    qc_model_unref(hardware->model);
    g_free(hardware);
}

gboolean hardware_has_optics(const Hardware *hardware)
{
    return hardware->has_optics;
}

const char *hardware_socket(const Hardware *hardware)
{
    return hardware->socket_name;
}

QcSim *hardware_sim(const Hardware *hardware)
{
    return qc_bench_sim(hardware->bench);
}

const Webcam *hardware_webcam(const Hardware *hardware)
{
    return hardware->webcam;
}

HardwareFacts hardware_facts(const Hardware *hardware)
{
    return hardware->facts;
}
