"""Radial conduction by explicit finite volumes, one small step at a time."""

import numpy as np

AREA_POWER = {"plate": 0, "cylinder": 1, "sphere": 2}


def mean_less_surface(shape, bore, wall, diffusivity, film_over_conductivity, times, fluid):
    """Rows of mean temperature less that of the inner and of the outer surface. In mm and s."""
    nodes, power = np.linspace(bore, bore + wall, 81), AREA_POWER[shape]
    faces = np.concatenate(([nodes[0]], (nodes[1:] + nodes[:-1]) / 2, [nodes[-1]]))
    volumes, areas = np.diff(faces ** (power + 1)) / (power + 1), faces**power
    width = nodes[1] - nodes[0]
    step = 0.3 * width**2 / diffusivity / (1 + film_over_conductivity * width)

    def stepped(temperature, now):
        flow = np.zeros(len(faces))
        flow[0] = film_over_conductivity * (now - temperature[0])
        flow[1:-1] = -np.diff(temperature) / width
        return temperature - step * diffusivity * np.diff(areas * flow) / volumes

    # A step is linear, so it is taken as one matrix, with the fluid as the last entry.
    matrix = np.array([stepped(each[:-1], each[-1]) for each in np.eye(len(nodes) + 1)]).T.copy()
    fluids = np.interp(np.arange(times[0], times[-1], step), times, fluid)
    state, found = np.full(len(nodes) + 1, float(fluid[0])), np.empty((len(fluids), len(nodes)))
    for row, now in enumerate(fluids):
        state[-1] = now
        state[:-1] = found[row] = matrix @ state
    return (found @ volumes / volumes.sum())[:, None] - found[:, [0, -1]]
