format: 1
static_picture: 30 s
rails:
  logic:
    settle: 5 ms
    name: VDD
    nominal: 3.0 V
    min: 1.65 V
    max: 3.3 V
    absolute_max: 4 V
    cutoff: 10 mA
    origin: 3.2 DC characteristics; 2 Absolute maximum ratings
  panel:
    settle: 10 ms
    origin: 3.2 DC characteristics; 2 Absolute maximum ratings
    name: VBAT
    nominal: 3.8 V
    min: 3.5 V
    max: 4.2 V
    absolute_max: 4.3 V
    cutoff: 40 mA
oqc:
  dim_below: 75 %
  mura_beyond: 15 %
  rim: 0 mm
  tables:
    spot:
      kinds:
      - dark_spot
      - bright_spot
      by: diameter
      severity: minor
      origin: 6.3.2 Dirt, black spot, foreign material
      rows:
      - up_to: 0.1 mm
        allowed: any
      - above: 0.1 mm
        up_to: 0.25 mm
        allowed: 1
      - above: 0.25 mm
        allowed: 0
    scratch:
      kinds:
      - scratch
      - dark_line
      - bright_line
      by: width
      severity: minor
      origin: 6.3.2 Scratches, fiber, line-shape defect
      rows:
      - up_to: 0.1 mm
        allowed: any
      - above: 0.1 mm
        length_up_to: 2 mm
        allowed: 1
    bubble:
      kinds:
      - bubble
      by: diameter
      severity: minor
      origin: 6.3.2 Dent, bubbles, white spot
      rows:
      - up_to: 0.5 mm
        allowed: any
      - above: 0.5 mm
        allowed: 0
  outright:
    pattern:
      kinds:
      - no_display
      - wrong_display
      - missing_row
      - missing_column
      - short
      - dead_dot
      - stuck_dot
      severity: major
      origin: 6.3.3 Pattern check
    uneven:
      kinds:
      - dim_dot
      - mura
      severity: major
      origin: 'station default: the figures for darker pixel and un-uniform in 6.3.3'
steps:
  power_up:
    title: Power-up
    start_time:
      max: 100 ms
      severity: major
      origin: 'station default: the SSD1305''s tAF'
  patterns:
    title: Test patterns
  read_back:
    title: Controller read-back
    wrong_bytes:
      max: 0
      severity: major
      origin: 'station default: RAM returns what was written'
  current:
    title: Current with all dots lit
    lit: 100 %
    logic_current:
      max: 300 µA
      severity: major
      origin: 3.2 DC characteristics
    panel_current:
      max: 19 mA
      severity: major
      origin: 3.2 DC characteristics
  light:
    title: Luminance and colour
    luminance:
      min: 160 cd/m²
      severity: major
      origin: 3.1 Optics characteristics
    cie_x:
      min: 0.25
      max: 0.33
      severity: major
      origin: 3.1 Optics characteristics
    cie_y:
      min: 0.27
      max: 0.35
      severity: major
      origin: 3.1 Optics characteristics
  contrast:
    title: Dark-room contrast
  gray_steps:
    title: Gray steps
    least_rise:
      min: 2 %
      severity: major
      origin: 'station default: each step is distinct'
  supply_range:
    title: Lowest and highest supply
    wrong_dots_at_lowest:
      max: 0
      severity: major
      origin: 'station default: it works over the whole operating range'
    wrong_dots_at_highest:
      max: 0
      severity: major
      origin: 'station default: it works over the whole operating range'
  sleep:
    title: Sleep current
    sleep_logic_current:
      max: 10 µA
      severity: major
      origin: 3.2 DC characteristics
    sleep_panel_current:
      max: 10 µA
      severity: major
      origin: 'station default: the figure for VCC, applied to VBAT'
  power_down:
    title: Power-down
  defects:
    title: Defects in the images
  checks:
    title: Operator's checks
maker: Team Source Display
datasheet: TSO6432-16, version 1.0
controller: ST7315
geometry:
  columns: 64
  rows: 32
  pitch:
  - 0.175 mm
  - 0.175 mm
  dot:
  - 0.155 mm
  - 0.155 mm
  active_area:
  - 11.18 mm
  - 5.58 mm
glass:
  column_offset: 32
  segments_remapped: true
  commons_reversed: true
  commons: alternate
refresh: 100 Hz
contrast: 0x6F
buses:
  i2c:
    origin: 3.3.1 I²C interface timing
    address: 0x3C
    cycle: 2.5 µs
    start_setup: 0.6 µs
    start_hold: 0.6 µs
    stop_setup: 0.6 µs
    idle: 1.3 µs
    data_setup: 100 ns
    data_hold: 300 ns
power_up:
  origin: 4.2.1 Power up sequence
  actions:
  - rail_on: logic
  - reset: 1 ms
  - wait: 100 µs
  - display_off
  - init
  - clear
  - rail_on: panel
  - wait: 100 ms
  - display_on
power_down:
  origin: 4.2.2 Power down sequence
  actions:
  - display_off
  - rail_off: panel
  - wait: 100 ms
  - rail_off: logic
init:
- AE
- 00
- 12
- 40
- B0
- 81 contrast
- A1
- A4
- A6
- A8 1F
- AD 00
- C8
- D3 00
- D5 80
- D9 22
- DA 12
- DB 30
- 8D pump
typical:
  luminance: 180 cd/m²
  cie:
  - 0.29
  - 0.31
  contrast_ratio: 2000
  start_time: 70 ms
  logic:
    dark: 0.17 mA
    lit: 0.18 mA
    sleep: 1 µA
  panel:
    sleep: 2 µA
    dark: 1.5 mA
    lit: 14 mA
sampling:
  standard: mil-std-105e
  level: II
  major_aql: 0.65
  minor_aql: 1.0
  origin: 6.2 Sampling plan; 6.3 Criteria and acceptable quality level
checks:
  crack:
    title: Any crack in the panel
    drawing: crack
    severity: minor
    origin: 6.3.1 Panel crack
  outline:
    title: Outline outside its gauge
    drawing: outline
    severity: minor
    origin: 1.2 Mechanical specifications; 1.4 Mechanical drawing
    sizes:
      length:
        label: longer side
        min: 14.2 mm
        max: 14.8 mm
      width:
        label: shorter side
        min: 11.3 mm
        max: 11.9 mm
      thickness:
        label: thickness
        min: 0.92 mm
        max: 1.52 mm
  edge_chip:
    title: Glass chipped
    drawing: edge_chip
    severity: minor
    origin: 6.3.1 Panel general chipping
    sizes:
      x:
        label: along the edge
        max: 6 mm
      y:
        label: in from the edge
        max: 1 mm
  film:
    title: Copper exposed, or damage to the film or a trace
    drawing: film
    severity: minor
    origin: 6.3.1 Copper exposed; film or trace damage
  pin_glue:
    title: Glue or dirt on a pin that alcohol does not remove
    drawing: film
    severity: minor
    origin: 6.3.1 Glue or contamination on pin
  fingerprint:
    title: Fingerprint or flow mark on the polarizer
    drawing: surface
    severity: minor
    origin: 6.3.2 Fingerprint, flow mark
reliability:
  origin: 5.1 Contents of reliability tests
  samples: 3
  station_defaults: samples, tolerances, transfer time, operating pattern
  recovery:
    time: 2 h
    origin: 5.2 Failure check standard
  operating_load:
    pattern: checker
  criteria:
    function: true
  tests:
    high_temperature_operation:
      operating: true
      temperature: 70 °C
      tolerance: 2 °C
      duration: 240 h
    low_temperature_operation:
      operating: true
      temperature: -40 °C
      tolerance: 2 °C
      duration: 240 h
    high_temperature_storage:
      temperature: 85 °C
      tolerance: 2 °C
      duration: 240 h
    low_temperature_storage:
      temperature: -40 °C
      tolerance: 2 °C
      duration: 240 h
    humidity_operation:
      operating: true
      temperature: 60 °C
      tolerance: 3 °C
      humidity: 90 %
      humidity_tolerance: 3 %
      duration: 120 h
    thermal_shock:
      kind: thermal_shock
      cold: -40 °C
      hot: 85 °C
      tolerance: 2 °C
      dwell: 60 min
      transfer: 5 min
      cycles: 24
  lifetimes:
  - time: 10000 h
    luminance: 120 cd/m²
    pattern: checker
    origin: 2 Absolute maximum ratings
  - time: 30000 h
    luminance: 80 cd/m²
    pattern: checker
    origin: 2 Absolute maximum ratings
  - time: 50000 h
    luminance: 60 cd/m²
    pattern: checker
    origin: 2 Absolute maximum ratings
claims:
  cosmetic:
    months: 12
    from: delivery
    origin: Warranty
  function:
    months: 12
    from: delivery
    origin: Warranty
model: TSO6432-16-PUMP
description: 0.49 inch, 64 × 32, white, internal charge pump
init_values:
  pump: 94
