# filter:
#   gate: 0.5 bar            # drops the cycles with a smaller range

service:
  allowable_damage: 1
  # age: 12 years            # the whole time in service, taken to have been spent like the history
  # required_life: 20 years  # the verdict is fail if less remains

# document: {number: CALC-001, revision: A}    # the title block of the note
