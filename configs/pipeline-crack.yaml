# Crack growth: inspection has found a crack in the same pipeline. When must it be seen again?
# The run also writes growth.csv, the crack's size against time.
name: Pipeline crack
material: {toughness: 100}            # made up; the paper gives none
geometry: {shape: plate, thickness: 8.5 mm}
history:
  quantity: stress
  unit: MPa
  duration: 1 year
  blocks:
  - {repeat: 180, values: [0, 177]}
  - {values: [0, 257, 0]}             # the yearly pressure test
analysis:
  method: crack-growth
  depth: 4.25 mm
  half_length: 12 mm
  # In m/cycle and MPa sqrt(m), from Castro and Meggiolaro (COTEQ, 2002).
  law: {type: elber, coefficient: 2.1e-10, exponent: 2.5, threshold: 6.7}
