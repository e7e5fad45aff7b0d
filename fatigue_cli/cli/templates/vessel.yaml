# yaml-language-server: $schema=case.schema.json
# Run this case from its folder with:  fatigue run . --html
# The vessel, its material and its notch are made up: replace them with your own.
# Quantities take SI or US units; bare ones are MPa and mm.
name: Made-up vessel

geometry:
  shape: cylinder            # or sphere, torispherical-head, ellipsoidal-head, factor, plate
  outer_diameter: 600 mm     # or inner_diameter
  thickness: 10 mm
  corrosion_allowance: 1 mm
