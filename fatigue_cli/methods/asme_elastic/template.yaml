material:
  base: aisi-316l            # a library entry; any key beside it overrides its value
  allowable_stress: 115 MPa

notch:
  weld_quality: 5            # 1 (fully examined) to 7; or give kf
  weld_surface: as-welded    # or machined

analysis:
  method: asme-elastic
  steel: austenitic          # or carbon, low-alloy
  edition: 2017              # or 2015
