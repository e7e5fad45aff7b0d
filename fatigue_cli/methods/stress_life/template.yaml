material:
  name: Carbon steel
  ultimate_strength: 485 MPa
  yield_strength: 260 MPa

notch:
  kf: 1.8                    # or kt with radius; or weld_quality

analysis:
  method: stress-life
  mean_stress: goodman       # or gerber, soderberg, elliptic, morrow, walker, swt, none
  curve:
    type: estimated          # or basquin, power, semilog, table, dnv-c203, en-1993, pd-5500
    finish: hot-rolled       # or polished, ground, machined, cold-rolled, forged
