# %% [markdown]
# # From installing to a figure
# Run this file as a script, or cell by cell in VS Code, Spyder or Jupytext. First, in the repository's root:
#
#     pip install ".[notebook]"

# %%
from typing import Any

import numpy as np

import isacbench

experiment = {
    "trials": 10,
    "scenario": {"users": 2, "array_shape": [4, 1], "subcarrier_spacing_hz": 30e3},
    "waveform": {"id": "nr-pusch", "prbs": 8, "mcs": 10, "dmrs_ports": [0, 2]},
    "channel": {"id": "3gpp-tdl", "profile": "tdl-b100"},
    "sweep": {"snr_db": [-5, 0, 5, 10]},
}

# %% Look at a frame, and let a built-in receiver decode it.
frame, truth = isacbench.frames(experiment)[3]
print({name: np.shape(value) for name, value in frame.items()})
print("Blocks decoded:", isacbench.estimate(frame, "turbo-sbl")["crc_ok"])


# %% Write an estimator. A channel alone is enough: isacbench detects and decodes the data with it.
def sliding_mean(frame: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    subcarriers = np.arange(frame["y"].shape[1])
    window = np.exp(-0.5 * ((subcarriers[:, None] - subcarriers) / options["width"]) ** 2)
    matched = np.einsum("tnk,tnm->knm", frame["pilots"].conj(), frame["y"])
    energy = np.sum(np.abs(frame["pilots"]) ** 2, axis=0).T[:, :, None]
    return {"channel": (window @ matched) / (window @ energy)}


# %% Compare. After an edit of the function, this cell computes that estimator alone again.
mine = [{"id": sliding_mean, "label": f"width {width}", "options": {"width": width}} for width in (2, 6)]
result = isacbench.run({**experiment, "estimators": ["ls", "turbo-sbl", *mine]}, out="results/tour")
print(result)

# %% Take the figures as a table, and draw them.
table = result.to_pandas()
print(table[table.metric == "channel_nmse_db"].pivot(index="snr_db", columns="estimator", values="value").round(1))
result.plot("channel_nmse_db").savefig("tour.png", dpi=150)
