include: TSO6432-16.yaml

model: OWN-6432
description: A shipped model with limits and terms of the user's own

sampling: {standard: z1.4, level: I, minor_aql: 2.5}
steps:
  current:
    panel_current: {max: 12 mA, origin: agreed with the supplier}
skip: [supply_range]
