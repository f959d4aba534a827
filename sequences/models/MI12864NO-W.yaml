include: [common/station.yaml, common/multi-inno-truly.yaml]

model: MI12864NO-W
maker: Multi-Inno
description: 2.4 inch, 128 × 64, white
datasheet: MI12864NO-W, revision 1.0 (2011-11-28)
controller: SSD1305

geometry:  # Physical data
  columns: 128
  rows: 64
  pitch: [0.43 mm, 0.43 mm]
  dot: [0.40 mm, 0.40 mm]
  active_area: [55.01 mm, 27.49 mm]

glass:
  column_offset: 2  # unconfirmed: the datasheet does not say which 128 of the 132 columns are bonded
  segments_remapped: true
  commons_reversed: true
  commons: alternate

refresh: 85 Hz
contrast: 0xB0

rails:
  logic:
    name: VDD
    nominal: 3.0 V
    min: 2.4 V
    max: 3.5 V
    absolute_max: 4.0 V
    cutoff: 10 mA  # station default
    origin: DC characteristics; Absolute maximum ratings
  panel:
    name: VCC
    nominal: 13 V
    min: 12.5 V
    max: 13.5 V
    absolute_max: 16 V
    cutoff: 60 mA  # station default
    settle: 10 ms  # station default
    origin: DC characteristics; Absolute maximum ratings

buses:
  spi4:
    origin: "AC characteristics: serial interface"
    cycle: 250 ns
    low: 100 ns
    high: 100 ns
    address_setup: 150 ns
    address_hold: 150 ns
    select_setup: 120 ns
    select_hold: 60 ns
    data_setup: 50 ns
    data_hold: 15 ns
  i2c:
    origin: "AC characteristics: I²C interface"
    address: 0x3C  # with D/C#, which is SA0, low
    cycle: 2.5 µs
    start_setup: 0.6 µs  # blank in the table: as on the other controllers
    start_hold: 0.6 µs
    stop_setup: 0.6 µs
    idle: 1.3 µs
    data_setup: 100 ns   # likewise
    data_hold: 300 ns
  8080: &parallel
    origin: "AC characteristics: 8080 parallel interface"
    cycle: 300 ns
    low: 60 ns
    high: 60 ns
    read_low: 120 ns
    read_high: 60 ns
    access: 140 ns
    address_setup: 10 ns
    select_hold: 20 ns
    data_setup: 40 ns
    data_hold: 7 ns
  6800:
    <<: *parallel
    origin: "AC characteristics: 6800 parallel interface"
    address_setup: 0 ns
    select_hold: 0 ns

power_up:
  origin: 1.1 Power ON sequence
  actions:
    - rail_on: logic
    - reset: 3 µs  # t1
    - wait: 3 µs   # t2
    - init
    - clear
    - rail_on: panel
    - display_on

power_down:
  origin: 1.1 Power OFF sequence
  actions:
    - display_off
    - rail_off: panel
    - wait: 100 ms  # tOFF
    - rail_off: logic

init:  # 1.5 Recommended software initialization, without its final display-on
  - AE     # display off
  - A1     # segment remap
  - DA 12  # alternate COM pins
  - C8     # scan from COM63
  - A8 3F  # multiplex ratio
  - D5 50  # clock
  - 81 contrast
  - D9 F1  # precharge period
  - 20 02  # page addressing
  - DB 3C  # VCOMH
  - AD 8E  # external VCC
  - A4     # show the RAM
  - A6     # not inverted

typical:
  luminance: 60 cd/m²
  cie: [0.30, 0.33]
  contrast_ratio: 50000
  start_time: 70 ms
  logic: {dark: 0.10 mA, lit: 0.12 mA, sleep: 2 µA}
  panel: {dark: 0.8 mA, lit: 29.2 mA, sleep: 2 µA}

steps:
  power_up:
    start_time: {max: 100 ms, severity: major, origin: "1.1 Power ON sequence: tAF"}
  current:
    title: Power with all dots lit
    lit: 100 %
    power: {max: 455 mW, severity: major, origin: Electro-optical characteristics}
  light:
    luminance: {min: 40 cd/m², severity: minor, origin: Electro-optical characteristics}
    cie_x: {min: 0.26, max: 0.34, severity: minor, origin: Electro-optical characteristics}
    cie_y: {min: 0.29, max: 0.37, severity: minor, origin: Electro-optical characteristics}
  contrast:
    contrast_ratio: {min: 2000, severity: minor, origin: Electro-optical characteristics}
  sleep:  # given for the bare controller
    sleep_logic_current: {max: 10 µA, severity: major, origin: Electro-optical characteristics}
    sleep_panel_current: {max: 10 µA, severity: major, origin: Electro-optical characteristics}

oqc:
  tables:
    spot:
      kinds: [dark_spot, bright_spot]
      by: diameter
      severity: minor
      origin: "OQC minor defects: spot defect"
      in_total: true
      rows:
        - {up_to: 0.10 mm, allowed: any}
        - {above: 0.10 mm, up_to: 0.15 mm, allowed: 3}
        - {above: 0.15 mm, up_to: 0.20 mm, allowed: 1}
        - {above: 0.20 mm, allowed: 0}
    line:
      kinds: [dark_line, bright_line]
      by: width
      severity: minor
      origin: "OQC minor defects: line defect"
      in_total: true
      rows:
        - {up_to: 0.03 mm, allowed: any}
        - {above: 0.03 mm, up_to: 0.05 mm, length_up_to: 3.0 mm, allowed: 2}
        - {above: 0.05 mm, up_to: 0.08 mm, length_up_to: 2.0 mm, allowed: 1}
        - {above: 0.08 mm, as: spot}
    scratch:
      kinds: [scratch]
      by: width
      severity: minor
      origin: "OQC minor defects: polarizer scratch"
      rows:
        - {up_to: 0.03 mm, allowed: any}
        # Printed as 5.0 < L ≤ 10.0. A shorter scratch of this width counts here too.
        - {above: 0.03 mm, up_to: 0.05 mm, length_up_to: 10.0 mm, allowed: 2}
        - {above: 0.05 mm, up_to: 0.08 mm, length_up_to: 5.0 mm, allowed: 1}
        - {above: 0.08 mm, allowed: 0}
    bubble:
      kinds: [bubble]
      by: diameter
      severity: minor
      origin: "OQC minor defects: polarizer air bubble"
      rows:
        - {up_to: 0.20 mm, allowed: any}
        - {above: 0.20 mm, up_to: 0.50 mm, allowed: 2}
        - {above: 0.50 mm, up_to: 0.80 mm, allowed: 1}
        - {above: 0.80 mm, allowed: 0}

checks:
  outline:
    sizes:
      length: {min: 60.2 mm, max: 60.8 mm}
      width: {min: 36.7 mm, max: 37.3 mm}
      thickness: {label: thickness, min: 1.73 mm, max: 2.33 mm}
  corner_chip:
    sizes:
      x: {max: 2.0 mm}
      y: {max_of: s}
      s: {label: pad width}
  bonding_edge_chip:
    sizes:
      x: {max_of: a/2}
  edge_chip:
    sizes:
      x: {max_of: a/5}
      y: {max: 1.0 mm}

reliability:
  recovery: {time: 2 h, origin: "station default: as in the maker's MI25664FO datasheet"}
  tests:
    high_temperature_storage: {temperature: 85 °C, duration: 240 h}
    high_temperature_operation: {temperature: 70 °C, duration: 240 h}
    low_temperature_storage: {temperature: -40 °C, duration: 240 h}
    low_temperature_operation: {temperature: -40 °C, duration: 240 h}
    humidity_storage: {temperature: 60 °C, duration: 240 h}
    thermal_shock: {cold: -40 °C, hot: 85 °C}
