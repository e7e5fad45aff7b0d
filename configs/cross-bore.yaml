# A finite-element model: a (synthetic) pipe with a hole through it, under the reactor's log.
name: Cross bore
material: {base: sa-106-b}
geometry:
  shape: model
  file: ../sample_data/cross-bore.frd    # which CalculiX made from cross-bore.inp
  step: 1
  pressure: 1 MPa                        # in that step
  stress_unit: MPa
  length_unit: mm
  thickness: 20 mm
history: {file: ../sample_data/plant-log.csv, column: PT-101, quantity: pressure}
# The pipe is held at its ends, so it pushes on them as it warms: each kelvin over 20 °C is 5 kN.
# Step 2 is a pull of 1 kN, which is what −0.2 K would do.
loads:
- {name: Thrust, column: TT-101, unit: degC, offset: -20, step: 2, size: -0.2}
notch: {kf: 2}                           # the hole is rough as drilled
filter: {gate: 1 bar}
analysis: {method: asme-elastic}
