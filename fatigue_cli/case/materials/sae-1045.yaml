# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SAE-1045
steel: carbon
source: Brito (UnB, 2022); not design values
elastic_modulus: {40: 202000}
cyclic_coefficient: 1258
cyclic_exponent: 0.208
fatigue_strength_coefficient: 948
fatigue_strength_exponent: -0.092
fatigue_ductility_coefficient: 0.26
fatigue_ductility_exponent: -0.445
