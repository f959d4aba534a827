include: TSO6432-16.yaml
model: X
contrast: 0x7F
skip: [gray_steps]
