# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SAE-1020
steel: carbon
source: Bandeira (CEFET/RJ, 2014); not design values
ultimate_strength: {40: 441}
yield_strength: {40: 252}
elastic_modulus: {40: 207000}
fatigue_strength_coefficient: 1384
fatigue_strength_exponent: -0.156
