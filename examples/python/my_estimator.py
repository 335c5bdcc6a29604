"""Least squares at the pilots, linear interpolation between them, then regularised zero forcing of the data."""

import numpy as np


def estimate(frame, options):
    y, pilots, power = frame["y"], frame["pilots"], frame["data_power"]
    symbols, subcarriers, antennas = y.shape
    users = pilots.shape[2]

    channel = np.zeros((users, subcarriers, antennas), complex)
    for k in range(users):
        energy = np.sum(np.abs(pilots[:, :, k]) ** 2, axis=0)
        at = np.flatnonzero(energy)
        if at.size:
            fit = np.einsum("tn,tnm->nm", pilots[:, at, k].conj(), y[:, at]) / energy[at, None]
            for m in range(antennas):
                channel[k, :, m] = np.interp(np.arange(subcarriers), at, fit[:, m])

    data = np.zeros(pilots.shape, complex)
    loading = options.get("loading", 0.1) * antennas * np.mean(np.abs(channel) ** 2)
    if loading > 0:
        for t, n in zip(*np.nonzero(power.any(axis=2))):
            amplitude = np.sqrt(power[t, n])
            h = channel[:, n].T * amplitude
            rest = y[t, n] - pilots[t, n] @ channel[:, n]
            data[t, n] = amplitude * np.linalg.solve(h.conj().T @ h + loading * np.eye(users), h.conj().T @ rest)

    return {"channel": channel, "data": data}
