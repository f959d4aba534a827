# The full bench: every model on every bus. docs/wiring.md shows how to build it.
# Copy it to ~/.config/oledqc/benches/NAME.yaml, and check it with `oledqc doctor --bench NAME`.
format: 1

# `oledqc doctor` lists the serials of the adapters that are plugged in.
adapter: {chip: FT2232H, serial: FT000001}

# Channel A. The panel's D0 to D7 are AD0 to AD7, and the serial buses use the first three.
panel: {wr: AC0, rd: AC1, cs: AC2, dc: AC3, res: AC4, disp: AC5, enable: AC6, max_clock: 10 MHz}

# Channel B. BD2 is joined to SDA. BC0 stays free, as it is low until oledqc starts.
monitor_bus: {scl: BD0, sda: BD1}
lamp: {switch: BC4, settle: 50 ms}

# A Rigol DP832 on USB; over the network it is conn=tcp-raw/ADDRESS/5555.
# Its channel 3 gives up to 5 V, and channel 1 up to 30 V.
supply: {driver: "scpi-pps:conn=usbtmc/1ab1.0e11", settle: 200 ms}

rails:
  logic:
    supply_channel: 3
    switch: BC5
    meter: {kind: INA228, address: 0x40, shunt: 0.53 ohm, fine_shunt: 100 ohm, fine_switch: BC2}
  panel:
    supply_channel: 1
    switch: BC1
    meter: {kind: INA228, address: 0x41, shunt: 0.53 ohm, fine_shunt: 100 ohm, fine_switch: BC3}

# docs/cameras-and-meters.md has the settings of these two.
camera: {driver: aravis, device: Vendor-Model-12345678, pixel_format: Mono12, gain: 0,
         exposure: 600 ms}
light_meter: {driver: spotread}
