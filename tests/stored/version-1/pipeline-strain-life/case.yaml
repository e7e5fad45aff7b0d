# Strain-life: a corrosion pit that yields, on the heated pipeline of Castro and Meggiolaro
# (COTEQ, 2002). It ran hot for 31 years and cold for 10; how long can it go on cold?
name: Pipeline pit
material:
  base: api-5l-b
  fatigue_strength_exponent: -0.17    # overrides the library; see docs/validation.md
history:
  quantity: stress
  unit: MPa
  duration: 41 years
  blocks:
  - repeat: 372                       # months
    blocks:
    - {repeat: 2, values: &batch [0, 217, 177, 217]}
    - {values: [0, 257]}              # the overload, which the pit remembers
    - {repeat: 4, values: *batch}
  - {repeat: 1860, values: [0, 177]}
  - {values: [0]}
notch: {kt: 2.5}
analysis: {method: strain-life, notch_rule: neuber, model: morrow-plastic}
service:
  future:                             # the remaining life is under this load
    duration: 1 month
    blocks: [{repeat: 15, values: [177, 0]}]
