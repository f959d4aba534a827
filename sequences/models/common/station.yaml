# What the station assumes where no datasheet gives a figure. Every model includes it first.
format: 1

# The Multi-Inno and Truly datasheets warn of a residual image after 30 s; it is kept for all.
static_picture: 30 s

rails:
  logic: {settle: 5 ms}

oqc:
  dim_below: 75 %    # of the neighbouring dots, in the part that no spot or line covers
  mura_beyond: 15 %  # from the panel's level, over a region of several dots

# The steps, in the order that they run. A model adds its datasheet's limits to them.
steps:
  power_up:
    title: Power-up
  patterns:
    title: Test patterns
  read_back:
    title: Controller read-back
    wrong_bytes: {max: 0, severity: major, origin: "station default: RAM returns what was written"}
  current:
    title: Current and power
  light:
    title: Luminance and colour
  contrast:
    title: Dark-room contrast
  gray_steps:
    title: Gray steps
    least_rise: {min: 2 %, severity: major, origin: "station default: each step is distinct"}
  supply_range:
    title: Lowest and highest supply
    wrong_dots_at_lowest: &works
      {max: 0, severity: major, origin: "station default: it works over the whole operating range"}
    wrong_dots_at_highest: *works
  sleep:
    title: Sleep current
  power_down:
    title: Power-down
  defects:
    title: Defects in the images
  checks:
    title: Operator's checks
