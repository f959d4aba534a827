format: 1
static_picture: 30 s
rails:
  logic:
    settle: 5 ms
    name: VDD
    nominal: 3.0 V
    min: 2.4 V
    max: 3.5 V
    absolute_max: 4.0 V
    cutoff: 10 mA
    origin: DC characteristics; Absolute maximum ratings
  panel:
    name: VCC
    nominal: 13 V
    min: 12.5 V
    max: 13.5 V
    absolute_max: 16 V
    cutoff: 60 mA
    settle: 10 ms
    origin: DC characteristics; Absolute maximum ratings
oqc:
  dim_below: 75 %
  mura_beyond: 15 %
  rim: 1.0 mm
  total:
    allowed: 4
    origin: 'OQC minor defects: total of spots and lines'
  outright:
    function:
      kinds:
      - no_display
      - wrong_display
      - missing_row
      - missing_column
      - short
      severity: major
      origin: 'OQC major defects: function defect'
    mura:
      kinds:
      - mura
      severity: major
      origin: 'station default: mura counts as abnormal display'
    dots:
      kinds:
      - dead_dot
      - stuck_dot
      severity: minor
      origin: 'OQC minor defects: spot defect'
    dim_dots:
      kinds:
      - dim_dot
      severity: minor
      origin: 'station default: a dim dot counts as a dimming spot'
  tables:
    spot:
      kinds:
      - dark_spot
      - bright_spot
      by: diameter
      severity: minor
      origin: 'OQC minor defects: spot defect'
      in_total: true
      rows:
      - up_to: 0.10 mm
        allowed: any
      - above: 0.10 mm
        up_to: 0.15 mm
        allowed: 3
      - above: 0.15 mm
        up_to: 0.20 mm
        allowed: 1
      - above: 0.20 mm
        allowed: 0
    line:
      kinds:
      - dark_line
      - bright_line
      by: width
      severity: minor
      origin: 'OQC minor defects: line defect'
      in_total: true
      rows:
      - up_to: 0.03 mm
        allowed: any
      - above: 0.03 mm
        up_to: 0.05 mm
        length_up_to: 3.0 mm
        allowed: 2
      - above: 0.05 mm
        up_to: 0.08 mm
        length_up_to: 2.0 mm
        allowed: 1
      - above: 0.08 mm
        as: spot
    scratch:
      kinds:
      - scratch
      by: width
      severity: minor
      origin: 'OQC minor defects: polarizer scratch'
      rows:
      - up_to: 0.03 mm
        allowed: any
      - above: 0.03 mm
        up_to: 0.05 mm
        length_up_to: 10.0 mm
        allowed: 2
      - above: 0.05 mm
        up_to: 0.08 mm
        length_up_to: 5.0 mm
        allowed: 1
      - above: 0.08 mm
        allowed: 0
    bubble:
      kinds:
      - bubble
      by: diameter
      severity: minor
      origin: 'OQC minor defects: polarizer air bubble'
      rows:
      - up_to: 0.20 mm
        allowed: any
      - above: 0.20 mm
        up_to: 0.50 mm
        allowed: 2
      - above: 0.50 mm
        up_to: 0.80 mm
        allowed: 1
      - above: 0.80 mm
        allowed: 0
steps:
  power_up:
    title: Power-up
    start_time:
      max: 100 ms
      severity: major
      origin: '1.1 Power ON sequence: tAF'
  patterns:
    title: Test patterns
  read_back:
    title: Controller read-back
    wrong_bytes:
      max: 0
      severity: major
      origin: 'station default: RAM returns what was written'
  current:
    title: Power with all dots lit
    lit: 100 %
    power:
      max: 455 mW
      severity: major
      origin: Electro-optical characteristics
  light:
    title: Luminance and colour
    luminance:
      min: 40 cd/m²
      severity: minor
      origin: Electro-optical characteristics
    cie_x:
      min: 0.26
      max: 0.34
      severity: minor
      origin: Electro-optical characteristics
    cie_y:
      min: 0.29
      max: 0.37
      severity: minor
      origin: Electro-optical characteristics
  contrast:
    title: Dark-room contrast
    contrast_ratio:
      min: 2000
      severity: minor
      origin: Electro-optical characteristics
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
      origin: Electro-optical characteristics
    sleep_panel_current:
      max: 10 µA
      severity: major
      origin: Electro-optical characteristics
  power_down:
    title: Power-down
  defects:
    title: Defects in the images
    dot_size_error:
      min: -20 %
      max: 20 %
      severity: minor
      origin: 'OQC minor defects: pixel size'
  checks:
    title: Operator's checks
sampling:
  standard: iso2859-1
  level: II
  major_aql: 0.65
  minor_aql: 1.5
  origin: 'OQC: standard and inspection criteria'
checks:
  crack:
    title: Glass crack that tends to grow
    drawing: crack
    severity: major
    origin: 'OQC major defects: glass crack'
  outline:
    title: Outline outside its gauge
    drawing: outline
    severity: major
    origin: 'station default: the outline of Physical data, ± 0.3 mm'
    sizes:
      length:
        label: longer side
        min: 60.2 mm
        max: 60.8 mm
      width:
        label: shorter side
        min: 36.7 mm
        max: 37.3 mm
      thickness:
        label: thickness
        min: 1.73 mm
        max: 2.33 mm
  corner_chip:
    title: Glass chipped on a corner
    drawing: corner_chip
    severity: minor
    origin: 'OQC minor defects: glass defect on the corner'
    sizes:
      x:
        label: along one edge
        max: 2.0 mm
      y:
        label: along the other edge
        max_of: s
      z:
        label: depth
        max_of: t
      t:
        label: glass thickness
      s:
        label: pad width
  bonding_edge_chip:
    title: Glass chipped on the bonding edge
    drawing: bonding_edge_chip
    severity: minor
    origin: 'OQC minor defects: glass defect on the bonding edge'
    sizes:
      x:
        label: along the edge
        max_of: a/2
      y:
        label: in from the edge
        max_of: s/3
      z:
        label: depth
        max_of: t
      a:
        label: length of the edge
      s:
        label: pad width
      t:
        label: glass thickness
  edge_chip:
    title: Glass chipped on another edge
    drawing: edge_chip
    severity: minor
    origin: 'OQC minor defects: glass defect on the other edges'
    sizes:
      x:
        label: along the edge
        max_of: a/5
      y:
        label: in from the edge
        max: 1.0 mm
      z:
        label: depth
        max_of: t
      a:
        label: length of the edge
      t:
        label: glass thickness
  tcp:
    title: Crack, deep fold or deep pressure mark on the TCP
    drawing: film
    severity: minor
    origin: 'OQC minor defects: TCP defect'
reliability:
  origin: Reliability tests
  samples: 3
  operating_load:
    pattern: all_on
  criteria:
    function: true
    no_added_defect: true
    luminance_fall: 50 %
    luminance_rise: 50 %
    colour_change: 0.02
    current_change: 50 %
  tests:
    high_temperature_storage:
      tolerance: 2 °C
      temperature: 85 °C
      duration: 240 h
    high_temperature_operation:
      operating: true
      tolerance: 2 °C
      temperature: 70 °C
      duration: 240 h
    low_temperature_storage:
      tolerance: 2 °C
      temperature: -40 °C
      duration: 240 h
    low_temperature_operation:
      operating: true
      tolerance: 2 °C
      temperature: -40 °C
      duration: 240 h
    humidity_storage:
      tolerance: 3 °C
      humidity: 90 %
      humidity_tolerance: 3 %
      temperature: 60 °C
      duration: 240 h
    thermal_shock:
      kind: thermal_shock
      tolerance: 2 °C
      dwell: 30 min
      transfer: 5 min
      cycles: 10
      cold: -40 °C
      hot: 85 °C
    vibration:
      kind: vibration
      condition: one packed box, 10 to 55 to 10 Hz, amplitude 1.5 mm, 1 h along each of x, y and z
      duration: 3 h
      criteria:
        function: true
        no_added_defect: true
    drop:
      kind: drop
      condition: one packed box from 1 m, once on each of 6 sides, 3 edges and 1 corner
      criteria:
        function: true
        no_added_defect: true
  recovery:
    time: 2 h
    origin: 'station default: as in the maker''s MI25664FO datasheet'
claims:
  cosmetic:
    days: 90
    from: shipment
    origin: Limited warranty
  function:
    months: 12
    from: production
    origin: Limited warranty
model: MI12864NO-W
maker: Multi-Inno
description: 2.4 inch, 128 × 64, white
datasheet: MI12864NO-W, revision 1.0 (2011-11-28)
controller: SSD1305
geometry:
  columns: 128
  rows: 64
  pitch:
  - 0.43 mm
  - 0.43 mm
  dot:
  - 0.40 mm
  - 0.40 mm
  active_area:
  - 55.01 mm
  - 27.49 mm
glass:
  column_offset: 2
  segments_remapped: true
  commons_reversed: true
  commons: alternate
refresh: 85 Hz
contrast: 0xB0
buses:
  spi4:
    origin: 'AC characteristics: serial interface'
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
    origin: 'AC characteristics: I²C interface'
    address: 0x3C
    cycle: 2.5 µs
    start_setup: 0.6 µs
    start_hold: 0.6 µs
    stop_setup: 0.6 µs
    idle: 1.3 µs
    data_setup: 100 ns
    data_hold: 300 ns
  8080:
    origin: 'AC characteristics: 8080 parallel interface'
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
    origin: 'AC characteristics: 6800 parallel interface'
    address_setup: 0 ns
    select_hold: 0 ns
    cycle: 300 ns
    low: 60 ns
    high: 60 ns
    read_low: 120 ns
    read_high: 60 ns
    access: 140 ns
    data_setup: 40 ns
    data_hold: 7 ns
power_up:
  origin: 1.1 Power ON sequence
  actions:
  - rail_on: logic
  - reset: 3 µs
  - wait: 3 µs
  - init
  - clear
  - rail_on: panel
  - display_on
power_down:
  origin: 1.1 Power OFF sequence
  actions:
  - display_off
  - rail_off: panel
  - wait: 100 ms
  - rail_off: logic
init:
- AE
- A1
- DA 12
- C8
- A8 3F
- D5 50
- 81 contrast
- D9 F1
- 20 02
- DB 3C
- AD 8E
- A4
- A6
typical:
  luminance: 60 cd/m²
  cie:
  - 0.30
  - 0.33
  contrast_ratio: 50000
  start_time: 70 ms
  logic:
    dark: 0.10 mA
    lit: 0.12 mA
    sleep: 2 µA
  panel:
    dark: 0.8 mA
    lit: 29.2 mA
    sleep: 2 µA
