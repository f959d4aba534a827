format: 1
static_picture: 30 s
rails:
  logic:
    settle: 5 ms
    name: VCI
    nominal: 3.0 V
    min: 2.4 V
    max: 3.5 V
    absolute_max: 3.6 V
    cutoff: 10 mA
    origin: DC characteristics; Absolute maximum ratings
  panel:
    name: VCC
    min: 10.0 V
    max: 20.0 V
    absolute_max: 21.0 V
    settle: 10 ms
    origin: DC characteristics; Absolute maximum ratings
    nominal: 9.5 V
    cutoff: 45 mA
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
      - up_to: 0.07 mm
        allowed: any
      - above: 0.07 mm
        up_to: 0.10 mm
        allowed: 3
      - above: 0.10 mm
        up_to: 0.15 mm
        allowed: 1
      - above: 0.15 mm
        allowed: 0
    line:
      kinds:
      - dark_line
      - bright_line
      by: width
      severity: minor
      origin: 'OQC minor defects: line defect'
      in_total: true
      spacing: 1 mm
      rows:
      - up_to: 0.02 mm
        allowed: any
      - above: 0.02 mm
        up_to: 0.03 mm
        length_up_to: 3.0 mm
        allowed: 2
      - above: 0.03 mm
        up_to: 0.05 mm
        length_up_to: 2.0 mm
        allowed: 1
      - above: 0.05 mm
        as: spot
    scratch:
      kinds:
      - scratch
      by: width
      severity: minor
      origin: 'OQC minor defects: polarizer scratch'
      rows:
      - up_to: 0.02 mm
        allowed: any
      - above: 0.02 mm
        up_to: 0.04 mm
        length_up_to: 5.0 mm
        allowed: 2
      - above: 0.04 mm
        up_to: 0.06 mm
        length_up_to: 3.0 mm
        allowed: 1
      - above: 0.06 mm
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
        up_to: 0.30 mm
        allowed: 2
      - above: 0.30 mm
        up_to: 0.50 mm
        allowed: 1
      - above: 0.50 mm
        allowed: 0
steps:
  power_up:
    title: Power-up
    start_time:
      max: 200 ms
      severity: major
      origin: 'Timing of power supply: tAF'
  patterns:
    title: Test patterns
  read_back:
    title: Controller read-back
    wrong_bytes:
      max: 0
      severity: major
      origin: 'station default: RAM returns what was written'
  current:
    title: Power with 30 % lit
    lit: 30 %
    power:
      max: 96 mW
      severity: major
      origin: 'station default: typical 80 mW + 20 %'
  light:
    title: Luminance and colour
    luminance:
      min: 25 cd/m²
      severity: minor
      origin: Power consumption
    cie_x:
      min: 0.61
      max: 0.69
      severity: minor
      origin: Series products list
    cie_y:
      min: 0.30
      max: 0.38
      severity: minor
      origin: Series products list
  contrast:
    title: Dark-room contrast
    contrast_ratio:
      min: 10000
      severity: minor
      origin: Electro-optical characteristics
  gray_steps:
    title: Gray steps
    least_rise:
      min: 2 %
      severity: major
      origin: 'station default: each step is distinct'
    gamma_error:
      max: 5 %
      severity: major
      origin: 'station default: near the gray table'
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
    sleep_current:
      max: 5 µA
      severity: major
      origin: 'Power consumption: sleep mode'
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
  all_on:
    kind: current
    after: current
    title: Power with all dots lit
    lit: 100 %
    power:
      max: 264 mW
      severity: major
      origin: 'station default: typical 220 mW + 20 %'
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
        min: 81.70 mm
        max: 82.30 mm
      width:
        label: shorter side
        min: 25.20 mm
        max: 25.80 mm
      thickness:
        label: thickness
        min: 1.4 mm
        max: 1.6 mm
  corner_chip:
    title: Glass chipped on a corner
    drawing: corner_chip
    severity: minor
    origin: 'OQC minor defects: glass defect on the corner'
    sizes:
      x:
        label: along one edge
        max: 1.5 mm
      y:
        label: along the other edge
        max: 1.5 mm
      z:
        label: depth
        max_of: t
      t:
        label: glass thickness
  bonding_edge_chip:
    title: Glass chipped on the bonding edge
    drawing: bonding_edge_chip
    severity: minor
    origin: 'OQC minor defects: glass defect on the bonding edge'
    sizes:
      x:
        label: along the edge
        max_of: a/4
      y:
        label: in from the edge
        max_of: s/3
        max: 0.7 mm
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
        max_of: a/8
      y:
        label: in from the edge
        max: 0.7 mm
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
      duration: 200 h
      temperature: 80 °C
    high_temperature_operation:
      operating: true
      tolerance: 2 °C
      duration: 96 h
      temperature: 70 °C
    low_temperature_storage:
      tolerance: 2 °C
      duration: 200 h
      temperature: -30 °C
    low_temperature_operation:
      operating: true
      tolerance: 2 °C
      duration: 96 h
      temperature: -20 °C
    humidity_storage:
      tolerance: 3 °C
      humidity: 90 %
      humidity_tolerance: 3 %
      temperature: 50 °C
      duration: 120 h
    thermal_shock:
      kind: thermal_shock
      tolerance: 2 °C
      dwell: 30 min
      transfer: 5 min
      cycles: 10
      cold: -20 °C
      hot: 70 °C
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
    esd:
      kind: esd
      condition: ±4 kV air discharge to the finished housing, 330 Ω and 150 pF, 10 times; reset, then test
      criteria:
        function: true
        no_added_defect: true
  recovery:
    time: 2 h
    origin: Reliability tests, note 3
  lifetimes:
  - time: 150000 h
    luminance: 30 cd/m²
    pattern: scrolling
    lit: 30 %
    origin: Series products list
  - time: 45000 h
    luminance: 30 cd/m²
    pattern: all_on
    origin: Series products list
  - time: 75000 h
    luminance: 50 cd/m²
    pattern: scrolling
    lit: 30 %
    origin: Series products list
  - time: 22000 h
    luminance: 50 cd/m²
    pattern: all_on
    origin: Series products list
claims:
  cosmetic:
    days: 90
    from: shipment
    origin: Limited warranty
  function:
    months: 12
    from: production
    origin: Limited warranty
maker: Multi-Inno
datasheet: MI25664FO, revision 1.2 (2012-12-19)
controller: SSD1322
geometry:
  columns: 256
  rows: 64
  pitch:
  - 0.26 mm
  - 0.26 mm
  dot:
  - 0.23 mm
  - 0.23 mm
  active_area:
  - 66.53 mm
  - 16.61 mm
glass:
  column_offset: 112
  commons_reversed: true
  commons: dual
refresh: 100 Hz
buses:
  spi4:
    origin: 'AC characteristics: 4-wire serial interface'
    cycle: 100 ns
    low: 20 ns
    high: 20 ns
    address_setup: 15 ns
    address_hold: 15 ns
    select_setup: 20 ns
    select_hold: 10 ns
    data_setup: 15 ns
    data_hold: 15 ns
  spi3:
    origin: 'AC characteristics: 3-wire serial interface'
    address_setup: 0 ns
    address_hold: 0 ns
    cycle: 100 ns
    low: 20 ns
    high: 20 ns
    select_setup: 20 ns
    select_hold: 10 ns
    data_setup: 15 ns
    data_hold: 15 ns
  8080:
    origin: 'AC characteristics: 8080 parallel interface'
    cycle: 300 ns
    low: 60 ns
    high: 60 ns
    read_low: 150 ns
    read_high: 60 ns
    access: 140 ns
    address_setup: 10 ns
    select_hold: 20 ns
    data_setup: 40 ns
    data_hold: 7 ns
  6800:
    origin: 'AC characteristics: 6800 parallel interface'
    read_low: 120 ns
    select_hold: 0 ns
    cycle: 300 ns
    low: 60 ns
    high: 60 ns
    read_high: 60 ns
    access: 140 ns
    address_setup: 10 ns
    data_setup: 40 ns
    data_hold: 7 ns
power_up:
  origin: Timing of power supply
  actions:
  - rail_on: logic
  - wait: 1 ms
  - reset: 100 µs
  - wait: 100 µs
  - init
  - clear
  - rail_on: panel
  - display_on
power_down:
  origin: Timing of power supply
  actions:
  - display_off
  - rail_off: panel
  - wait: 100 ms
  - rail_off: logic
gray_table:
- 0
- 12
- 24
- 36
- 48
- 60
- 72
- 84
- 96
- 108
- 120
- 132
- 144
- 156
- 168
init:
- FD 12
- AE
- 15 1C 5B
- 75 00 3F
- A0 14 11
- A1 00
- A2 00
- A6
- AB 01
- B1 74
- B3 51
- B4 A2 B5
- B6 08
- BB 17
- BE 04
- C1 contrast
- C7 0F
- CA 3F
- D1 A2 20
- B8 gray_table
- 00
typical:
  contrast_ratio: 100000
  start_time: 140 ms
  logic:
    dark: 0.25 mA
    lit: 0.30 mA
    sleep: 1.5 µA
  panel:
    sleep: 1 µA
    dark: 2.0 mA
    lit: 23.1 mA
  luminance: 30 cd/m²
  cie:
  - 0.65
  - 0.34
model: MI25664FO-R
description: 2.7 inch, 256 × 64, 16 grays, red
contrast: 0x3F
