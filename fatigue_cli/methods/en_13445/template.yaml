material:
  base: p265gh               # the wall picks its strength; `fatigue materials` lists the others
  temperature: 150 degC      # 0.75 × the highest + 0.25 × the lowest, or the highest to be safe

notch:
  misalignment: 0.5 mm       # of a seam's mid-walls; for an unwelded part, give kt in its place

analysis:
  method: en-13445
  class: 71                  # of the weld, from the standard's tables: 100 down to 32
  # roughness: 50            # in place of class, if unwelded: Rz in µm, 50 machined, 10 ground
