# For each key, or `section.key` where that differs: an engineer's label | what it is.
# The unit of a bare number, the choices and a fixed default are added from the key's model.
name: Name | What the report calls it. By default, the file's stem
document: Document | The title block of the calculation note
number: Document number | Printed on every page of the note
revision: Revision | Printed on every page of the note
project: Project | The project or plant
prepared_by: Prepared by | Who answers for the calculation
checked_by: Checked by | Who checks it
notes: Notes | Free text for the title block
material: Material | Properties of the wall. Give those that the method needs, or start from `base`
material.name: Material | What the report calls it. By default, the name of `base`
base: Library entry | A name from `fatigue materials`, or the path of a YAML file in that form. Keys beside it override its values
material.temperature: Metal temperature | At which the values of `base` are taken. By default, the coldest of its table
ultimate_strength: Tensile strength, Su | The ultimate tensile strength
hardness: Brinell hardness | In place of `ultimate_strength`, which is then 3.4 MPa for each point
yield_strength: Yield strength, Sy | The yield strength
allowable_stress: Allowable stress, S | The design code's allowable stress
elastic_modulus: Elastic modulus, E | Young's modulus
poisson_ratio: Poisson's ratio | For a rosette, a tube or thermal stress
shear_modulus: Shear modulus | For a tube. By default, from E and Poisson's ratio
density: Density | For a tube
cyclic_coefficient: Cyclic coefficient, K′ | Of the cyclic stress-strain curve
cyclic_exponent: Cyclic exponent, n′ | Of the cyclic stress-strain curve
fatigue_strength_coefficient: Fatigue strength coefficient, σf′ | Of the strain-life curve's elastic term
fatigue_strength_exponent: Fatigue strength exponent, b | Of the strain-life curve's elastic term; negative
fatigue_ductility_coefficient: Fatigue ductility coefficient, εf′ | Of the strain-life curve's plastic term, as a strain
fatigue_ductility_exponent: Fatigue ductility exponent, c | Of the strain-life curve's plastic term; negative
toughness: Fracture toughness | Without it, a crack's fracture is not checked
expansion: Thermal expansion | The instantaneous coefficient
conductivity: Thermal conductivity | For thermal stress
diffusivity: Thermal diffusivity | For thermal stress
geometry: Geometry | The wall that turns a pressure into a stress
shape: Shape | `factor` takes a known stress per pressure, `model` reads finite-element results, `plate` only gives a wall, and `tube` is shaken by `forcing`
outer_diameter: Outer diameter | As built
inner_diameter: Inner diameter | As built, in place of `outer_diameter`
thickness: Wall thickness | As built
corrosion_allowance: Corrosion allowance | Comes off the inside, of a nozzle too
surface: Assessed surface | Where the stress is taken. A plate's inner surface is its wetted one
wall: Wall formula | `auto` is thin from r/t = 10, and Lamé's below that. Finite elements need neither
crown_radius: Crown radius | Of a torispherical head, inside and as built. With `knuckle_radius`, it gives the knuckle's stress
knuckle_radius: Knuckle radius | Of a torispherical head, inside and as built
axis_ratio: Axis ratio | An ellipsoidal head's inner radius over its depth. By default 2, and 1 is a hemisphere
nozzle: Nozzle | A branch in a cylinder, in a sphere or at a head's pole, assessed at the corner of its bore
nozzle.outer_diameter: Nozzle's outer diameter | As built
nozzle.inner_diameter: Nozzle's inner diameter | As built, in place of `outer_diameter`
nozzle.thickness: Nozzle's wall | As built
nozzle.factor: Nozzle's factor | `en-12952` takes the standard's value alone. By default, finite elements raise it for a large branch in a cylinder
stress_per_pressure: Stress per pressure | From a model or a gauge, as in 37.5 or 3.75 MPa/bar; or one for each component, as under `loads.stress`
geometry.length: Length | Of a tube, from the clamp to the load
elements: Finite elements | Along a tube
geometry.file: Model | A finite-element result, as a .frd, a .vtu or a table of nodes
geometry.step: Step of the pressure | By default, the only one that no other load takes
geometry.pressure: Pressure of that step | What the model was solved for
stress_unit: Model's unit of stress | A result file states none
length_unit: Model's unit of length | Needed for `through`. Without it, positions are as the file has them
components: Order of components | For a file that does not name its stresses
node: Assessed node | By default, the worst
exclude: Left out of the search | Nodes, and boxes by their ends in x, y or z
exclude.x: Box in x | Two ends; bare numbers are in the model's own unit
exclude.y: Box in y | Two ends
exclude.z: Box in z | Two ends
through: Line through the wall | Two nodes. Membrane plus bending is assessed at the first
history: Load history | The load. It takes one of `file`, `values`, `blocks`, `cycles`, `events` and `forcing`
file: File | A path from the case, a list or a glob. `-` is standard input
column: Column or tag | A name, a number from 1, or a long table's tag. By default, the only series
columns: Columns | Columns by role; xx to xz, gauges a to c, min, max, from, to, range, amplitude, mean and count, or lowest and highest
time_column: Time column | A name or a number, or none for a history without times. By default, detected
quality_column: Quality column | The column that marks bad rows, or `none`. By default, detected
good_quality: Good quality | The codes or words of that column that are good. By default, those of OPC and usual words
tag: Tag | A long table's tag, where `column` must name one of its several values; or `none` if the table has no tags
start: From | The first time to read, as an ISO date or an elapsed time. By default, the file's first
end: To | The last time to read, as an ISO date or an elapsed time. By default, the file's last
sheet: Sheet | A name or a number. By default, the only one with a series
missing: Bad samples | Whether a sample without a good value is skipped or refused
valid_range: Valid range | The lowest and highest real value. Samples outside are skipped
delimiter: Delimiter | One character, or tab, space, comma, semicolon or pipe. By default, detected
decimal: Decimal mark | By default, detected
encoding: Encoding | Such as cp1251 or utf-16. By default, detected
header_row: Header row | The line of the names, or 0 for none. By default, detected
day_first: Day first | How to read a date such as 03/04/2025. By default, as the dates prove
quantity: Quantity | What the values are. A future load takes the history's by default
unit: Unit | Of the values. By default, the one that the file states
duration: Duration | The time that one pass stands for. By default, the span of its times
scale: Scale | Multiplies every value. With units, as in 10 bar/mA, it converts them
offset: Offset | Added to every value after `scale`
rosette: Rosette angle | The degrees between the gauges
values: Values | A list, or a list for each channel
times: Times | One for each of `values`, as elapsed times or ISO dates
blocks: Blocks | A list of blocks, each of `values` or further `blocks`. Repeats cost no time
repeat: Repeats | How often the block runs
cycles: Cycles | A list of counted cycles
min: Lowest level | Of the cycle
max: Highest level | Of the cycle
count: Count | How many such cycles
events: Events | Transients or logs that each happen `count` times within `duration`. Each has a `name`, a source with the keys of `history`, and its own `thermal` and `loads`
events.name: Event | What the report calls it
events.count: Count | How often it happens
events.thermal: Event's temperature | With the keys of `thermal` that give a source. By default, the `column` of `thermal`
events.loads: Event's loads | By name, a list of values, a column, or the keys of a source. By default, each load's `column`
future.loads: Future loads | By name, as in an event. By default, each load's `column`
loads: Further loads | A list of channels besides the history's own
loads.name: Load | What the report, the future and events call it
loads.stress: Stress for one unit | In MPa, as hoop, axial, radial and shear, or xx to xz
loads.step: Step of the load | On a model, in place of `stress`
loads.size: Load of that step | What the model was solved for
loads.column: Column or tag | Of the history's file
loads.values: Values | One for each of the history's
loads.unit: Unit | Any label, which must agree with the file's. By default, the file's
loads.file: File | A file of its own, with times. By default, the history's
loads.scale: Scale | Multiplies every value. By default, 1
loads.offset: Offset | Added to every value after `scale`. By default, 0
forcing: Forcing | Harmonic loads on a tube's free end, from rest
axial: Axial force | Along the tube
torsion: Torque | About the tube
bending: Bending force | Across the tube
frequency: Frequency | Of amplitude × sin(frequency × t + phase)
phase: Phase | Of amplitude × sin(frequency × t + phase)
amplitude: Amplitude | Half of the swing
damping: Damping | Rayleigh's damping of a tube. By default, none
mass: Mass damping | The factor on the mass matrix, in 1/s
stiffness: Stiffness damping | The factor on the stiffness matrix, in s
thermal: Fluid temperature | The fluid's temperature, for thermal stress
future.thermal: Future temperature | The future load's temperatures. By default, the `column` or `values` of `thermal`
thermal.file: Temperature file | A file of its own. By default, the history's
thermal.time_column: Temperature's time column | By default, its own if it has one, and else the history's
thermal.tag: Temperature tag | A long table's tag, where `column` names the column of values
thermal.column: Temperature column | A column or tag of that file
thermal.values: Temperatures | One for each of the history's `times`
thermal.unit: Temperature unit | degC, degF or K. By default, the one that the file states
film_coefficient: Film coefficient | From the fluid to the wall. EN 12952-3 takes 1000 for steam and 3000 for water
factor: Thermal stress factor | Multiplies the thermal stress. By default 1, or αt at a nozzle
notch: Notch and seam | The stress raiser. It takes one of `kf`, `kt` and `weld_quality`
kf: Fatigue notch factor, Kf | Multiplies amplitude and mean. By default, 1
kt: Stress concentration, Kt | Serves as Kf, unless `radius` lowers it
radius: Notch radius | For the notch sensitivity
weld_quality: Weld quality | ASME VIII-2's level, from 1 (fully examined) to 7
weld_surface: Weld surface | With `weld_quality`. By default, as-welded
misalignment: Misalignment | The offset of a seam's mid-walls. By default, none
peaking: Peaking | The height of a seam's roof-like peak. By default, none
filter: Filter | The racetrack filter
gate: Gate | Cycles with a smaller range are removed
analysis: Analysis | The method, and its keys
method: Method | How cycles become damage. By default, stress-life
residue: Open cycles | `half` counts them as half cycles, and `repeat` closes them with the next repeat
equivalent_stress: Stress assessed | One stress for a tensor or a shell. By default tresca; mises in asme-elastic; for a shell in asme-structural, hoop, or with `loads` principal
curve: S-N curve | The curve of stress against life
curve.type: S-N curve | The kind of curve
below_knee: Past the knee | `haibach` turns the slope m into 2m − 1, `cutoff` ends the damage, `extend` keeps m. By default, haibach
finish: Surface finish | For the estimated curve
curve.temperature: Curve temperature | For the estimated curve's factor, from 20 to 540 °C. By default, no factor
size_factor: Size factor | By default, 1 for a wall under 8 mm, and else 0.9
load_factor: Load factor | Multiplies the estimated fatigue limit
curve.coefficient: Basquin's coefficient | σf′ of σa = σf′ (2N)^b
curve.exponent: Basquin's exponent | b of σa = σf′ (2N)^b; negative
slope: Slope | m of a power curve; of a semilog one, the change in log10 N for each MPa
curve.cycles: Cycles at the point | The life at `amplitude` or `range`
curve.amplitude: Amplitude at the point | The stress amplitude at `cycles`
range: Range at the point | The stress range at `cycles`, in place of `amplitude`
knee_cycles: Knee | The life at which the slope changes. By default, none
intercept: Intercept | log10 N at no stress
basis: Basis | Whether the curve's stresses are amplitudes or ranges
points: Point | Pairs of cycles and stress. The last is the knee
class: Weld class | The code's class or detail category
environment: Environment | Air; or seawater, with cathodic protection or without
partial_factor: Partial factor | Multiplies the stress range
mean_stress: Mean-stress rule | It is `none` by default on a weld curve
walker_exponent: Walker's exponent | γ. By default, 0.5
local_yielding: Local yielding | Whether a notch that yields sheds its mean stress. By default, false
steel: Kind of steel | Chooses the code's curve and its factors. By default, that of `material.base`
analysis.class: Weld class | EN 13445's class of a weld. An unwelded part has `roughness` in its place
roughness: Roughness, Rz in µm | Of an unwelded part, such as 50 if machined and 10 if ground. A bare number is in µm
edition: Edition | Of ASME VIII-2's curve fits
range_limit: Range limit, Sps | By default, the larger of 3S and 2Sy; 3S where Sy/Su > 0.7
bending_ratio: Bending ratio | Bending over membrane stress. A seam's own is added
environment_factor: Environment factor, fE | 1 in air, and more in a fluid that attacks the weld
notch_rule: Notch rule | How the nominal stress becomes the local one
nominal: Nominal stress | Whether the nominal stress may itself yield
model: Life model | The one that governs; all are reported
depth: Crack depth | A length, or a share of the corroded wall as in 20 %
half_length: Crack half length | c, along the surface
analysis.length: Crack length | 2c, in place of `half_length`
law: Growth law | How fast the crack grows
law.type: Growth law | The kind of law
units: Units of the law | `si` is m and MPa√m, `mm` is mm and N/mm^1.5, `us` is in and ksi√in
law.coefficient: Coefficient, A | Growth in a cycle at a ΔK of one, in the law's `units`
law.exponent: Exponent, m | Of ΔK
threshold: Threshold | The ΔK below which nothing grows. A bare number follows the law's `units`
hydrogen_pressure: Hydrogen pressure | The partial pressure
measured: Crack measured at | The start of the history; or its end, so that it only says how the vessel is used
bulging: Bulging | Whether K is raised by Ms. By default, only for an axial crack on the outside
residual_stress: Residual stress | Across the crack. It acts on fracture, and on hydrogen's stress ratio
reference_cycles: Reference life | Where the curve gives the fatigue limit
torsion_ratio: Torsion ratio | The fatigue limit in reversed tension over that in torsion, above 1 and up to 2
service: Service | What is allowed, what went before, and what is to come
allowable_damage: Allowable damage | The total at which the life ends
prior_damage: Prior damage | Done outside the history and the `age`
future: Future load | One repeat of the load to come, with the keys of `history`. By default, the history itself
age: Age | The whole time in service, taken to have been spent like the history. Give a unit, as in 12 years; a bare number is in s. By default, the history's duration. At 0 the vessel is new, and the history is only a forecast
required_life: Required life | The verdict is fail if less remains. Give a unit, as in 20 years; a bare number is in s. By default, none
locations: Locations | The places on the vessel. Each has a `name`, and any sections to lay over the case's
uncertainty: Uncertainty | A ± for any dotted key, as a quantity or a percentage
scatter: Scatter | What scatters, for `fatigue simulate`. Other commands ignore it
scatter.inputs: Drawn inputs | For any dotted key, one of `normal`, `lognormal` and `uniform`
normal: Normal distribution | Under an input's key, its standard deviation as a quantity or a percentage. A bare number is in that key's unit
lognormal: Lognormal distribution | Under an input's key, its coefficient of variation. The case's value is the median
uniform: Uniform distribution | Under an input's key, its lowest and highest value. A bare number is in that key's unit
scatter.life: Scatter of life | That of log10 N about the mean curve. By default, the curve is exact
life.deviation: Deviation of life | The standard deviation of log10 N
below_mean: Below the mean | By how many deviations the case's curve lies below the mean curve
miner: Scatter of Miner's sum | The coefficient of variation of the sum at failure, whose median is 1
allowed_probability: Allowed probability | The exit code is 1 above this probability of failure
expect: Expected results | For `fatigue check`. Dotted result keys with a value or a bound, `warning_codes`, and a relative `tolerance`
