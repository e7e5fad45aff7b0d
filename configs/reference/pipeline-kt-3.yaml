# Castro and Meggiolaro (COTEQ, 2002), tables 1 and 2: 41 years of a heated pipeline. The strength
# exponent -0.170 is fitted to table 1: see docs/validation.md.
material: {name: API 5L Gr B, elastic_modulus: 208 GPa, cyclic_coefficient: 1229 MPa, cyclic_exponent: 0.24,
  fatigue_strength_coefficient: 964 MPa, fatigue_strength_exponent: -0.17, fatigue_ductility_coefficient: 0.36,
  fatigue_ductility_exponent: -0.55}
history:
  quantity: stress
  unit: MPa
  blocks:
  - repeat: 372
    blocks:
    - repeat: 2
      values: &id001 [0, 217, 177, 217]
    - values: [0, 257]
    - repeat: 4
      values: *id001
  - repeat: 1860
    values: [0, 177]
  - values: [0]
notch: {kt: 3}
analysis: {method: strain-life, model: morrow-plastic}
service:
  future:
    duration: 1 month
    blocks:
    - repeat: 15
      values: [177, 0]
expect: {details.damage_by_model.coffin-manson: 0.334, details.damage_by_model.morrow: 0.378, details.damage_by_model.morrow-plastic: 0.812,
  details.damage_by_model.swt: 1.194, remaining_life_years: 13.2, tolerance: 0.02}
