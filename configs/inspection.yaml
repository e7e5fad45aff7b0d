# A crack as an inspection reports it, in a made-up pipeline. Rank a whole list of them with:
#   fatigue batch configs/inspection.yaml --fleet configs/cracks.csv
name: Line 7 crack
material: {base: api-5l-x52, toughness: 90}
geometry: {shape: cylinder, outer_diameter: 24 in, thickness: 9.5 mm, surface: outer}
history: {file: ../sample_data/plant-log.csv, column: PT-101, quantity: pressure}
filter: {gate: 1 bar}
analysis:
  method: crack-growth
  depth: 20 %
  length: 50 mm
  measured: end                      # after the log, which only says how the line is used
  law: {type: bs7910, environment: cathodic}
