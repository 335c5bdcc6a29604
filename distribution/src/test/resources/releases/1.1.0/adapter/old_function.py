"""Uses all of protocol 2: training, side information, options and iterations."""

import numpy as np


def train(frames, options):
    return {"power": np.mean([np.abs(truth["channel"]) ** 2 for frame, truth in frames])}


def estimate(frame, options):
    y, pilots, power = frame["y"], frame["pilots"], options["model"]["power"]
    energy = np.sum(np.abs(pilots) ** 2, axis=(0, 1)) + frame["noise_variance"] / power
    flat = np.einsum("tnk,tnm->km", pilots.conj(), y) / energy[:, None]
    channel = np.repeat(flat[:, None], y.shape[1], axis=1)
    data = np.einsum("km,tnm->tnk", flat.conj(), y) / np.sum(np.abs(flat) ** 2, axis=1) * (frame["data_power"] > 0)
    for step in options["steps"]:
        yield {"channel": step * channel, "data": data}
