# Measured strains: three gauges become a stress tensor, which every method takes.
name: R-101 knuckle
material: {base: aisi-316l}      # the library gives the modulus and Poisson's ratio
history:
  file: ../sample_data/rosette.csv
  quantity: strain
  rosette: 45
  columns: {a: SG-A, b: SG-B, c: SG-C}
notch: {kf: 2.5}
analysis: {method: asme-elastic, steel: austenitic}
