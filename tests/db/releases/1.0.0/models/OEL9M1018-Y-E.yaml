format: 1
static_picture: 30 s
rails:
  logic:
    settle: 5 ms
    name: VDD
    nominal: 3.0 V
    min: 2.4 V
    max: 3.5 V
    absolute_max: 3.6 V
    cutoff: 10 mA
    origin: DC characteristics; Maximum ratings
  panel:
    name: VCC
    nominal: 12.0 V
    min: 8 V
    max: 15 V
    absolute_max: 16 V
    cutoff: 50 mA
    settle: 10 ms
    origin: DC characteristics; Maximum ratings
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
      max: 100 ms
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
      max: 120 mW
      severity: major
      origin: Electro-optical characteristics
    logic_current:
      max: 245 µA
      severity: major
      origin: 'DC characteristics: IDD + IDDIO'
  light:
    title: Luminance and colour
    luminance:
      min: 120 cd/m²
      severity: minor
      origin: Electro-optical characteristics
    cie_x:
      min: 0.42
      max: 0.50
      severity: minor
      origin: Electro-optical characteristics
    cie_y:
      min: 0.47
      max: 0.55
      severity: minor
      origin: Electro-optical characteristics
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
      origin: DC characteristics
    sleep_panel_current:
      max: 10 µA
      severity: major
      origin: DC characteristics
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
  character_mode:
    after: gray_steps
    title: Character mode
    wrong_character_dots:
      max: 0
      severity: major
      origin: 'OQC major defects: function defect'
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
        min: 89.15 mm
        max: 89.75 mm
      width:
        label: shorter side
        min: 19.55 mm
        max: 20.15 mm
      thickness:
        label: thickness
        min: 1.9 mm
        max: 2.1 mm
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
      temperature: 85 °C
    high_temperature_operation:
      operating: true
      tolerance: 2 °C
      duration: 96 h
      temperature: 80 °C
    low_temperature_storage:
      tolerance: 2 °C
      duration: 200 h
      temperature: -40 °C
    low_temperature_operation:
      operating: true
      tolerance: 2 °C
      duration: 96 h
      temperature: -30 °C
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
  - time: 40000 h
    luminance: 150 cd/m²
    pattern: checker
    contrast: 0x5F
    origin: Electro-optical characteristics
claims:
  cosmetic:
    days: 90
    from: shipment
    origin: Limited warranty
  function:
    months: 12
    from: production
    origin: Limited warranty
model: OEL9M1018-Y-E
maker: Truly
description: 3.08 inch, 20 × 2 characters of 6 × 8 dots, yellow
datasheet: OEL9M1018-Y-E, revision 1.0 (2014-04-02)
controller: SSD1360
geometry:
  columns: 120
  rows: 16
  blank_after_rows: 8
  pitch:
  - 0.65 mm
  - 0.70 mm
  dot:
  - 0.60 mm
  - 0.65 mm
  active_area:
  - 77.95 mm
  - 11.85 mm
glass:
  column_offset: 0
  commons_reversed: true
  commons: sequential
refresh: 100 Hz
contrast: 0x5F
buses:
  i2c:
    origin: 'AC characteristics: I²C timing'
    address: 0x3C
    cycle: 2.5 µs
    start_setup: 0.6 µs
    start_hold: 0.6 µs
    stop_setup: 0.6 µs
    idle: 1.3 µs
    data_setup: 100 ns
    data_hold: 460 ns
  spi3:
    origin: 'AC characteristics: serial interface'
    cycle: 1 µs
    max_cycle: 20 µs
    low: 400 ns
    high: 400 ns
    select_setup: 60 ns
    select_hold: 20 ns
    data_setup: 200 ns
    data_hold: 20 ns
  8080:
    origin: 'AC characteristics: 8080 parallel interface'
    cycle: 400 ns
    low: 50 ns
    high: 150 ns
    read_low: 250 ns
    read_high: 155 ns
    access: 200 ns
    address_setup: 13 ns
    address_hold: 17 ns
    data_setup: 35 ns
    data_hold: 18 ns
  6800:
    origin: 'AC characteristics: 6800 parallel interface'
    cycle: 400 ns
    low: 50 ns
    high: 150 ns
    read_low: 250 ns
    read_high: 155 ns
    access: 200 ns
    address_setup: 13 ns
    address_hold: 17 ns
    data_setup: 35 ns
    data_hold: 18 ns
power_up:
  origin: Timing of power supply
  actions:
  - rail_on: logic
  - wait: 20 ms
  - reset: 3 µs
  - wait: 3 µs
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
init:
- 38
- 08
- 3C
- 05
- 79
- 81 contrast
- D5 40
- D9 48
- DA 12
- DB 20
- DC 00
- F2 02
- F0 00
- 20 02
- 00
- 10
- 40
- A4
- D3 00
- 23 00
- 90 42
- 78
- 38
typical:
  luminance: 150 cd/m²
  cie:
  - 0.46
  - 0.52
  contrast_ratio: 100000
  start_time: 70 ms
  logic:
    dark: 0.19 mA
    lit: 0.20 mA
    sleep: 2 µA
  panel:
    dark: 1.0 mA
    lit: 26.7 mA
    sleep: 2 µA
