material:
  base: sa-516-70            # with the cyclic curve that the method needs

notch:
  misalignment: 1 mm         # of the seam's mid-walls; or peaking

analysis:
  method: asme-structural
  environment_factor: 1      # 1 in air; more in a fluid that attacks the weld, as the Code says
  bending_ratio: 0           # any other bending stress, over the membrane stress
