include: [common/station.yaml, common/fine-oqc.yaml]

model: OEL9M1018-Y-E
maker: Truly
description: 3.08 inch, 20 × 2 characters of 6 × 8 dots, yellow
datasheet: OEL9M1018-Y-E, revision 1.0 (2014-04-02)
controller: SSD1360

geometry:  # Physical data. The active height adds up only with a blank row between the text lines.
  columns: 120
  rows: 16
  blank_after_rows: 8
  pitch: [0.65 mm, 0.70 mm]
  dot: [0.60 mm, 0.65 mm]
  active_area: [77.95 mm, 11.85 mm]

glass:  # as the sample code drives it: entry mode 05h
  column_offset: 0
  commons_reversed: true
  commons: sequential

refresh: 100 Hz
contrast: 0x5F

rails:
  logic:  # low-voltage I/O mode, with VDDIO tied to it
    name: VDD
    nominal: 3.0 V
    min: 2.4 V
    max: 3.5 V     # station default: the table's 3.6 V is also VDD's absolute maximum
    absolute_max: 3.6 V
    cutoff: 10 mA  # station default
    origin: DC characteristics; Maximum ratings
  panel:
    name: VCC
    nominal: 12.0 V
    min: 8 V
    max: 15 V
    absolute_max: 16 V
    cutoff: 50 mA  # station default
    settle: 10 ms  # station default
    origin: DC characteristics; Maximum ratings

buses:
  i2c:
    origin: "AC characteristics: I²C timing"
    address: 0x3C  # with D/C#, which is SA0, low
    cycle: 2.5 µs
    start_setup: 0.6 µs
    start_hold: 0.6 µs
    stop_setup: 0.6 µs
    idle: 1.3 µs
    data_setup: 100 ns
    data_hold: 460 ns
  spi3:  # unconfirmed: the datasheet gives no framing, so the US2066's is used
    origin: "AC characteristics: serial interface"
    cycle: 1 µs  # printed as "1 to 20 ns", which cannot hold two 400 ns halves
    max_cycle: 20 µs
    low: 400 ns
    high: 400 ns
    select_setup: 60 ns
    select_hold: 20 ns
    data_setup: 200 ns
    data_hold: 20 ns
  8080: &parallel
    origin: "AC characteristics: 8080 parallel interface"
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
    <<: *parallel
    origin: "AC characteristics: 6800 parallel interface"

power_up:
  origin: Timing of power supply
  actions:
    - rail_on: logic
    - wait: 20 ms  # t0
    - reset: 3 µs  # t1
    - wait: 3 µs   # t2
    - init
    - clear
    - rail_on: panel
    - display_on

power_down:
  origin: Timing of power supply
  actions:
    - display_off
    - rail_off: panel
    - wait: 100 ms  # tOFF
    - rail_off: logic

init:  # Initialization code, without its final display-on
  - 38     # two lines, RE = 0
  - "08"   # display off
  - 3C     # RE = 1
  - "05"   # scan directions
  - 79     # SD = 1: the OLED commands
  - 81 contrast
  - D5 40  # clock
  - D9 48  # precharge period
  - DA 12  # alternate SEG pins
  - DB 20  # VCOMH
  - DC 00  # GPIO off
  - F2 02  # internal VSL
  - F0 00  # graphic mode
  - 20 02  # page addressing
  - "00"   # column 0, low nibble
  - 10     # and high nibble
  - 40     # start line
  - A4     # show the RAM
  - D3 00  # display offset
  - 23 00  # no fade
  - 90 42  # icons off
  - 78     # SD = 0
  - 38     # RE = 0

typical:
  luminance: 150 cd/m²
  cie: [0.46, 0.52]
  contrast_ratio: 100000
  start_time: 70 ms
  logic: {dark: 0.19 mA, lit: 0.20 mA, sleep: 2 µA}
  panel: {dark: 1.0 mA, lit: 26.7 mA, sleep: 2 µA}

steps:
  power_up:
    start_time: {max: 100 ms, severity: major, origin: "Timing of power supply: tAF"}
  current:
    title: Power with 30 % lit
    lit: 30 %
    power: {max: 120 mW, severity: major, origin: Electro-optical characteristics}
    logic_current: {max: 245 µA, severity: major, origin: "DC characteristics: IDD + IDDIO"}
  light:
    luminance: {min: 120 cd/m², severity: minor, origin: Electro-optical characteristics}
    cie_x: {min: 0.42, max: 0.50, severity: minor, origin: Electro-optical characteristics}
    cie_y: {min: 0.47, max: 0.55, severity: minor, origin: Electro-optical characteristics}
  contrast:
    contrast_ratio: {min: 10000, severity: minor, origin: Electro-optical characteristics}
  character_mode:  # through CGRAM: the datasheet shows the ROM's glyphs only as pictures
    after: gray_steps
    title: Character mode
    wrong_character_dots: {max: 0, severity: major, origin: "OQC major defects: function defect"}
  sleep:  # given for the bare controller
    sleep_logic_current: {max: 10 µA, severity: major, origin: DC characteristics}
    sleep_panel_current: {max: 10 µA, severity: major, origin: DC characteristics}

checks:
  outline:
    sizes:
      length: {min: 89.15 mm, max: 89.75 mm}
      width: {min: 19.55 mm, max: 20.15 mm}
      thickness: {label: thickness, min: 1.9 mm, max: 2.1 mm}

reliability:
  tests:
    high_temperature_storage: {temperature: 85 °C}
    high_temperature_operation: {temperature: 80 °C}
    low_temperature_storage: {temperature: -40 °C}
    low_temperature_operation: {temperature: -30 °C}
  lifetimes:
    - {time: 40000 h, luminance: 150 cd/m², pattern: checker, contrast: 0x5F,
       origin: Electro-optical characteristics}
