"""Small experiments and estimators that the tests share."""

import json

import numpy as np

SLOT = {
    "trials": 3,
    "warm_up": 0,
    "scenario": {
        "users": 2, "array_shape": [4, 1], "subcarrier_spacing_hz": 30e3, "max_time_offset_samples": 0, "snr_db": 15
    },
    "waveform": {"id": "nr-pusch", "prbs": 2, "mcs": 4, "dmrs_ports": [0, 2]},
    "channel": {"id": "3gpp-tdl", "profile": "tdl-a30"},
}
COSTS = ("runtime_s", "cpu_time_s", "allocated_bytes")


def slot(*estimators, **changes):
    return {**SLOT, "estimators": list(estimators), **changes}


def flat(frame, options):
    """Takes the channel as flat over the band."""
    y, pilots = frame["y"], frame["pilots"]
    mean = np.einsum("tnk,tnm->km", pilots.conj(), y) / np.sum(np.abs(pilots) ** 2, axis=(0, 1))[:, None]
    return {"channel": options.get("gain", 1) * np.repeat(mean[:, None], y.shape[1], axis=1)}


def figure(result, label, metric="channel_nmse_db"):
    (value,) = [row["value"] for row in result.summary if (row["estimator"], row["metric"]) == (label, metric)]
    return value


def trials(folder):
    return [json.loads(line) for line in (folder / "trials.jsonl").read_text().splitlines()]
