# ASME VIII-2, 5.5.3: the usage factor of a longitudinal seam, from a workbook.
name: R-101 seam
material:
  name: Carbon steel
  ultimate_strength: 485 MPa
  yield_strength: 260 MPa
  allowable_stress: 173 MPa      # with the yield strength, it sets the range at which Ke passes 1
  elastic_modulus: 195 GPa       # at the temperature of the cycle
geometry: {shape: cylinder, outer_diameter: 900 mm, thickness: 14 mm}
history: {file: ../sample_data/plant-log.xlsx, column: PT-101, quantity: pressure}
notch: {weld_quality: 5, weld_surface: as-welded}   # visual examination only
analysis: {method: asme-elastic, steel: carbon, edition: 2017}
