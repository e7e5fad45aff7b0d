# A weld curve. It holds the weld's own notch and mean stress, so there is no Kf and no rule.
name: Flowline seam
geometry: {shape: cylinder, outer_diameter: 24 in, thickness: 9.5 mm}
history: {file: ../sample_data/plant-log.csv, column: PT-101, quantity: pressure}
analysis:
  curve: {type: dnv-c203, class: F1, environment: cathodic}
  # curve: {type: en-1993, class: 71, partial_factor: 1.35}
  # curve: {type: pd-5500, class: F}
service: {allowable_damage: 0.33}   # a design fatigue factor of 3
