# What the five colours of the MI25664FO share.
include: [station.yaml, fine-oqc.yaml]

maker: Multi-Inno
datasheet: MI25664FO, revision 1.2 (2012-12-19)
controller: SSD1322

geometry:  # Physical data
  columns: 256
  rows: 64
  pitch: [0.26 mm, 0.26 mm]
  dot: [0.23 mm, 0.23 mm]
  active_area: [66.53 mm, 16.61 mm]

glass:  # as the sample code drives it: column address 1Ch, and A0h 14h 11h
  column_offset: 112
  commons_reversed: true
  commons: dual

refresh: 100 Hz

rails:
  logic:  # VDDIO is tied to it
    name: VCI
    nominal: 3.0 V
    min: 2.4 V
    max: 3.5 V
    absolute_max: 3.6 V
    cutoff: 10 mA  # station default
    origin: DC characteristics; Absolute maximum ratings
  panel:
    name: VCC
    min: 10.0 V
    max: 20.0 V
    absolute_max: 21.0 V
    settle: 10 ms  # station default
    origin: DC characteristics; Absolute maximum ratings

buses:
  spi4: &serial
    origin: "AC characteristics: 4-wire serial interface"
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
    <<: *serial
    origin: "AC characteristics: 3-wire serial interface"
    address_setup: 0 ns
    address_hold: 0 ns
  8080: &parallel
    origin: "AC characteristics: 8080 parallel interface"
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
    <<: *parallel
    origin: "AC characteristics: 6800 parallel interface"
    read_low: 120 ns
    select_hold: 0 ns

power_up:
  origin: Timing of power supply
  actions:
    - rail_on: logic
    - wait: 1 ms     # t0
    - reset: 100 µs  # t1
    - wait: 100 µs   # t2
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

# The pulse widths of GS1 to GS15, in clocks. GS1 is 0, so it is as dark as GS0.
gray_table: [0, 12, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 168]

init:  # Initialization code, without its final display-on
  - FD 12     # unlock
  - AE        # display off
  - 15 1C 5B  # columns
  - 75 00 3F  # rows
  - A0 14 11  # remap, dual COM
  - A1 00     # start line
  - A2 00     # display offset
  - A6        # normal display
  - AB 01     # internal VDD
  - B1 74     # phase lengths
  - B3 51     # clock
  - B4 A2 B5  # internal VSL
  - B6 08     # second precharge period
  - BB 17     # precharge voltage
  - BE 04     # VCOMH
  - C1 contrast
  - C7 0F     # master current
  - CA 3F     # multiplex ratio
  - D1 A2 20  # display enhancement B
  - B8 gray_table
  - "00"      # enables the table: after B8h as the command table says, not before as in the code

typical:
  contrast_ratio: 100000
  start_time: 140 ms
  logic: {dark: 0.25 mA, lit: 0.30 mA, sleep: 1.5 µA}
  panel: {sleep: 1 µA}

steps:
  power_up:
    start_time: {max: 200 ms, severity: major, origin: "Timing of power supply: tAF"}
  current:
    title: Power with 30 % lit
    lit: 30 %
  contrast:
    contrast_ratio: {min: 10000, severity: minor, origin: Electro-optical characteristics}
  gray_steps:
    gamma_error: {max: 5 %, severity: major, origin: "station default: near the gray table"}
  sleep:
    sleep_current: {max: 5 µA, severity: major, origin: "Power consumption: sleep mode"}

checks:
  outline:
    sizes:
      length: {min: 81.70 mm, max: 82.30 mm}
      width: {min: 25.20 mm, max: 25.80 mm}
      thickness: {label: thickness, min: 1.4 mm, max: 1.6 mm}

reliability:
  tests:
    high_temperature_storage: {temperature: 80 °C}
    high_temperature_operation: {temperature: 70 °C}
    low_temperature_storage: {temperature: -30 °C}
    low_temperature_operation: {temperature: -20 °C}
