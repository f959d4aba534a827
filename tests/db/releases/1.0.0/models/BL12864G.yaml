format: 1
static_picture: 30 s
rails:
  logic:
    settle: 10 ms
    name: VDD
    nominal: 3.3 V
    min: 2.4 V
    max: 3.5 V
    absolute_max: 3.6 V
    cutoff: 120 mA
    origin: 4 Electrical characteristics; 7 Power supply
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
      origin: '10.2 Inspection parameters: dimming spot, lighting spot, dust'
      rows:
      - up_to: 0.10 mm
        allowed: any
      - above: 0.10 mm
        up_to: 0.15 mm
        allowed: 2
      - above: 0.15 mm
        up_to: 0.20 mm
        allowed: 1
      - above: 0.20 mm
        allowed: 0
    scratch:
      kinds:
      - scratch
      - dark_line
      - bright_line
      by: width
      severity: minor
      origin: '10.2 Inspection parameters: scratch'
      rows:
      - up_to: 0.03 mm
        allowed: any
      - above: 0.03 mm
        up_to: 0.05 mm
        length_up_to: 3 mm
        allowed: 3
      - above: 0.05 mm
        allowed: 0
    bubble:
      kinds:
      - bubble
      by: diameter
      severity: minor
      origin: '10.2 Inspection parameters: polarizer bubble'
      rows:
      - up_to: 0.2 mm
        allowed: any
      - above: 0.2 mm
        up_to: 0.5 mm
        allowed: 2
      - above: 0.5 mm
        allowed: 0
  outright:
    function:
      kinds:
      - no_display
      - wrong_display
      - missing_row
      - missing_column
      - short
      severity: major
      origin: '10.2 Inspection parameters: non-displaying, line defects, malfunction'
    mura:
      kinds:
      - mura
      severity: major
      origin: 'station default: mura counts as malfunction'
    dots:
      kinds:
      - dead_dot
      - stuck_dot
      severity: minor
      origin: '10.2 Inspection parameters: pixel off, lighting spot'
    dim_dots:
      kinds:
      - dim_dot
      severity: minor
      origin: 'station default: a dim dot counts as a dimming spot'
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
      max: 72 mA
      severity: major
      origin: 'station default: typical 60 mA + 20 %'
  light:
    title: Luminance and colour
  contrast:
    title: Dark-room contrast
    contrast_ratio:
      min: 2000
      severity: minor
      origin: 5 Optical characteristics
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
  power_down:
    title: Power-down
  defects:
    title: Defects in the images
  checks:
    title: Operator's checks
model: BL12864G
maker: Bolymin
description: 2.4 inch, 128 × 64, yellow, on a board with its own converter
datasheet: BL12864GERNHn$, version 05 (2013-03-27)
controller: SSD1303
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
refresh: 105 Hz
contrast: 0xC5
buses:
  8080:
    origin: 9.1 Timing characteristics
    cycle: 300 ns
    low: 60 ns
    high: 60 ns
    read_low: 120 ns
    read_high: 60 ns
    access: 140 ns
    data_setup: 40 ns
    data_hold: 15 ns
  6800:
    origin: 9.1 Timing characteristics
    cycle: 300 ns
    low: 60 ns
    high: 60 ns
    read_low: 120 ns
    read_high: 60 ns
    access: 140 ns
    data_setup: 40 ns
    data_hold: 15 ns
  spi4:
    origin: 'station default: the SSD1305''s serial timing'
    cycle: 250 ns
    low: 100 ns
    high: 100 ns
    address_setup: 150 ns
    address_hold: 150 ns
    select_setup: 120 ns
    select_hold: 60 ns
    data_setup: 100 ns
    data_hold: 100 ns
power_up:
  origin: 'station default: section 13.3 gives the order only in a drawing'
  actions:
  - rail_on: logic
  - reset: 100 µs
  - wait: 100 µs
  - init
  - clear
  - enable_on
  - wait: 10 ms
  - display_on
power_down:
  origin: 'station default: section 13.3 gives the order only in a drawing'
  actions:
  - display_off
  - enable_off
  - wait: 100 ms
  - rail_off: logic
init:
- AE
- 2E
- 40
- 81 contrast
- A1
- C8
- A8 3F
- AD 8B
- D3 00
- D5 70
- D8 00
- D9 22
- DA 12
- DB 35
- A4
- A6
typical:
  luminance: 100 cd/m²
  cie:
  - 0.46
  - 0.51
  contrast_ratio: 50000
  start_time: 70 ms
  logic:
    dark: 8 mA
    lit: 60 mA
    sleep: 20 µA
sampling:
  standard: iso2859-1
  level: II
  major_aql: 0.65
  minor_aql: 1.5
  origin: 'station default: the datasheet has no sampling plan'
checks:
  crack:
    title: Glass cracked
    drawing: crack
    severity: major
    origin: '10.2 Inspection parameters: glass cracked'
  outline:
    title: Outline outside its gauge
    drawing: outline
    severity: major
    origin: 2 General specification; 8 Drawing
    sizes:
      length:
        label: longer side
        min: 74.7 mm
        max: 75.3 mm
      width:
        label: shorter side
        min: 52.4 mm
        max: 53.0 mm
      thickness:
        label: thickness
        max: 8.5 mm
  film_size:
    title: Film dimension out of specification
    drawing: film
    severity: major
    origin: '10.2 Inspection parameters: film dimension'
  chip:
    title: Glass chipped or badly cut
    drawing: edge_chip
    severity: minor
    origin: '10.2 Inspection parameters: glass chip, glass cutting'
  film:
    title: Damage or foreign material on the film
    drawing: film
    severity: minor
    origin: '10.2 Inspection parameters: film'
reliability:
  origin: 11 Reliability
  samples: 3
  station_defaults: samples, tolerances
  recovery:
    time: 1 h
    origin: 11 Reliability
  operating_load:
    pattern: all_on
  criteria:
    function: true
    no_added_defect: true
    luminance_fall: 50 %
    current_change: 50 %
  tests:
    high_temperature_storage:
      temperature: 85 °C
      tolerance: 2 °C
      duration: 240 h
      polarizer_ignored: true
    high_temperature_operation:
      operating: true
      temperature: 70 °C
      tolerance: 2 °C
      duration: 120 h
    low_temperature_operation:
      operating: true
      temperature: -40 °C
      tolerance: 2 °C
      duration: 120 h
    humidity_operation:
      operating: true
      temperature: 65 °C
      tolerance: 3 °C
      humidity: 90 %
      humidity_tolerance: 3 %
      duration: 120 h
      polarizer_ignored: true
    thermal_shock:
      kind: thermal_shock
      cold: -40 °C
      hot: 85 °C
      tolerance: 2 °C
      dwell: 30 min
      transfer: 3 min
      cycles: 100
      polarizer_ignored: true
    vibration:
      kind: vibration
      condition: 5 to 50 Hz, 0.5 g, 1 octave a minute, 2 h along each of x, y and z
      duration: 6 h
  lifetimes:
  - time: 40000 h
    luminance: 100 cd/m²
    pattern: checker
    contrast: 0xC5
    origin: 3, note 1
  - time: 50000 h
    luminance: 80 cd/m²
    pattern: checker
    contrast: 0x8F
    origin: 3, note 2
  - time: 66000 h
    luminance: 60 cd/m²
    pattern: checker
    contrast: 0x4C
    origin: 3, note 3
claims:
  function:
    months: 12
    from: shipment
    origin: 10.3 Warranty policy, which names no start
