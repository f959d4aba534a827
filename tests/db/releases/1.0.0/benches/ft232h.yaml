# A small bench for one model on a serial bus: here MI12864NO-W, on spi4 or i2c.
# Fixed regulators feed the rails, so the supply range cannot be tested.
format: 1

adapter: {chip: FT232H, serial: FT000002}

# AD0 is the clock and AD1 the data. For I2C, AD2 is joined to SDA.
panel: {cs: AD3, dc: AD4, res: AD5, enable: AD6}

# The one serial engine is the panel's, so the monitors' bus is driven pin by pin.
monitor_bus: {scl: AC0, sda: AC1}
lamp: {switch: AC6}

rails:
  logic:
    voltage: 3.0 V
    switch: AC2
    meter: {kind: INA226, address: 0x40, shunt: 1.03 ohm, fine_shunt: 100 ohm, fine_switch: AC4}
  panel:
    voltage: 13 V
    switch: AC3
    meter: {kind: INA226, address: 0x41, shunt: 0.53 ohm, fine_shunt: 100 ohm, fine_switch: AC5}

camera: {driver: uvc, device: /dev/video0, exposure: 200 ms, frame_rate: 2 Hz}
light_meter: {driver: typed}
