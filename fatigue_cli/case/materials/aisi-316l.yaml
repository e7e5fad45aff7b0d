# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: AISI-316L
steel: austenitic
source: Martins (UFSC, 2020); not design values
ultimate_strength: {40: 485}
yield_strength: {40: 170}
allowable_stress: {40: 115}
elastic_modulus: {40: 195000}
poisson_ratio: 0.31
