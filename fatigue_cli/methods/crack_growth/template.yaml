material:
  base: sa-516-70            # its strengths are for collapse
  toughness: 100             # MPa sqrt(m), for fracture

analysis:
  method: crack-growth
  depth: 1.5 mm              # or a share of the wall, as in 20 %
  length: 12 mm              # or half_length
  measured: start            # or end, if the crack was sized after this history
  law:
    type: bs7910             # or bs7910-simple, hydrogen; or paris or elber, with your constants
    environment: air         # or cathodic, free-corrosion
