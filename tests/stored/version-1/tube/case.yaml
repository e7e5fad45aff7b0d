# A tube clamped at one end and shaken at the other, assessed by Sines, which suits loads in phase.
name: Vibrating tube
material:
  base: sae-1020
  shear_modulus: 79 GPa
  density: 7850 kg/m3
geometry: {shape: tube, outer_diameter: 60 mm, thickness: 2 mm, length: 900 mm, elements: 8}
history:
  duration: 0.5 s
  forcing:                            # amplitude x sin(frequency x t + phase), from rest
    axial: {amplitude: 12 kN, frequency: 30 Hz}
    torsion: {amplitude: 450 N.m, frequency: 30 Hz, phase: 0 deg}
  damping: {stiffness: 1.0e-5}        # Rayleigh's, in seconds
analysis:
  method: sines
  curve: {type: basquin, coefficient: 1384 MPa, exponent: -0.156}
