# yaml-language-server: $schema=case.schema.json
# Run this case with:  fatigue run case.yaml
# Its vessel and history are made up. Quantities take SI or US units; bare ones are MPa and mm.
name: My vessel

geometry:
  shape: cylinder            # or sphere, torispherical-head, factor, plate
  outer_diameter: 600 mm     # or inner_diameter
  thickness: 10 mm
  corrosion_allowance: 1 mm

history:
  file: history.csv          # CSV or a workbook; a list or a glob joins several
  quantity: pressure         # or stress, strain
  # column: PT-101           # if the file holds several series
  # unit: bar                # if the file does not state it
  # duration: 30 days        # if the file has no times

# filter:
#   gate: 0.5 bar            # drops the cycles with a smaller range
