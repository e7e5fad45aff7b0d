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
    temperature, flow, found = np.full(len(nodes), float(fluid[0])), np.zeros(len(faces)), []
    for now in np.interp(np.arange(times[0], times[-1], step), times, fluid):
        flow[0] = film_over_conductivity * (now - temperature[0])
        flow[1:-1] = -np.diff(temperature) / width
        temperature -= step * diffusivity * np.diff(areas * flow) / volumes
        found.append(temperature @ volumes / volumes.sum() - temperature[[0, -1]])
    return np.array(found)
