# A simulated bench of the user's own, with a coarse camera that keeps the pictures small.
format: 1
simulated: true

adapter: {chip: FT2232H}
panel: {wr: AC0, rd: AC1, cs: AC2, dc: AC3, res: AC4, disp: AC5, enable: AC6}
monitor_bus: {scl: BD0, sda: BD1}
lamp: {switch: BC4, settle: 10 ms}
supply: {driver: sim, settle: 5 ms}

rails:
  logic:
    supply_channel: 3
    switch: BC5
    settle: 2 ms
    meter: {kind: INA228, address: 0x40, shunt: 1 ohm, fine_shunt: 100 ohm, fine_switch: BC2,
            tolerance: 0.2 %}
  panel:
    supply_channel: 1
    switch: BC1
    settle: 2 ms
    meter: {kind: INA228, address: 0x41, shunt: 1 ohm, fine_shunt: 100 ohm, fine_switch: BC3,
            tolerance: 0.2 %}

camera: {driver: sim, pixel_size: 27 µm, rotation: 180}
light_meter: {driver: sim}
