# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: API-5L-B
steel: carbon
source: Castro and Meggiolaro (COTEQ, 2002), measured on one pipe; not design values
ultimate_strength: {40: 423}
yield_strength: {40: 294}
elastic_modulus: {40: 208000}
cyclic_coefficient: 1229
cyclic_exponent: 0.24
fatigue_strength_coefficient: 964
fatigue_strength_exponent: -0.145
fatigue_ductility_coefficient: 0.36
fatigue_ductility_exponent: -0.55
