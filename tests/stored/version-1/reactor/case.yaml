# Stress-life: a month of a reactor's (synthetic) pressure log, on an estimated S-N curve.
name: R-101 shell
material: {name: Carbon steel, ultimate_strength: 485 MPa, yield_strength: 345 MPa}
geometry:
  shape: cylinder
  outer_diameter: 900 mm
  thickness: 14 mm
  corrosion_allowance: 1.5 mm    # comes off the inside
history:
  file: ../../../../sample_data/plant-log.csv
  column: PT-101                 # its header states the unit, and the time column the duration
  quantity: pressure
notch: {kf: 2}
filter: {gate: 1 bar}            # removes the transmitter's noise
analysis:
  method: stress-life
  mean_stress: goodman
  curve: {type: estimated, finish: hot-rolled}
service:
  allowable_damage: 0.5
  prior_damage: 0.2              # from the years before this log
