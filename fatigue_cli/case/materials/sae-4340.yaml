# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SAE-4340
steel: low-alloy
source: Bandeira (CEFET/RJ, 2014); not design values
ultimate_strength: {40: 1020}
yield_strength: {40: 950}
fatigue_strength_coefficient: 1917
fatigue_strength_exponent: -0.099
