# ASME VIII-2, 5.5.5: a misaligned long seam on the master curve, which needs no weld class.
name: R-101 long seam
material: {base: sa-516-70, temperature: 130 degC}
geometry: {shape: cylinder, outer_diameter: 900 mm, thickness: 14 mm}
history: {file: ../sample_data/plant-log.csv, column: PT-101, quantity: pressure}
notch: {misalignment: 1 mm}
analysis: {method: asme-structural, environment_factor: 4}   # a fluid that attacks the weld
