# Vessel and load of Xavier (PUC-Rio, 2020). Its printed results are not the target: see
# docs/validation.md. Expected values: computed with a separate implementation of the same
# formulas.
material: {name: AISI 321, ultimate_strength: 515 MPa}
geometry: {shape: cylinder, outer_diameter: 300 mm, thickness: 4 mm}
history:
  quantity: pressure
  unit: MPa
  blocks:
  - repeat: 23
    values: [0, 9, 1, 10, 2, 9]
  - values: [0]
analysis:
  method: stress-life
  mean_stress: gerber
  curve: {type: estimated, finish: cold-rolled}
expect: {cycles: 69.0, max_range: 375.0, damage: 1.7122565e-05, repeats_to_failure: 58402.467, tolerance: 1.0e-06}
