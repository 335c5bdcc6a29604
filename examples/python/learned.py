"""Trains a small PyTorch channel estimator on NR slots, and compares it with `ls` and `lmmse`.

    pip install torch && python learned.py
"""

from typing import Any

import numpy as np
import torch
from torch import nn
from torch.utils.data import DataLoader, TensorDataset

import isacbench

EXPERIMENT = {
    "trials": 30,
    "scenario": {"users": 2, "array_shape": [4, 1], "subcarrier_spacing_hz": 30e3},
    "waveform": {"id": "nr-pusch", "prbs": 8, "mcs": 10, "dmrs_ports": [0, 2]},
    "channel": {"id": "3gpp-tdl", "profile": "tdl-b100"},
    "sweep": {"snr_db": [-5, 0, 5]},
}
FRAMES = 300
EPOCHS = 6
WIDTH = 16


def planes(channel: np.ndarray) -> torch.Tensor:
    """Turns users x subcarriers x antennas into links x (real, imaginary) x subcarriers."""
    links = channel.transpose(0, 2, 1).reshape(-1, channel.shape[1])
    return torch.tensor(np.stack([links.real, links.imag], axis=1), dtype=torch.float32)


def at_pilots(frame: dict[str, Any]) -> tuple[torch.Tensor, float]:
    """Returns least squares on each user's own subcarriers, 0 on the others, in units of the scale that follows."""
    energy = np.sum(np.abs(frame["pilots"]) ** 2, axis=0).T[:, :, None]
    fit = np.einsum("tnk,tnm->knm", frame["pilots"].conj(), frame["y"]) / np.where(energy > 0, energy, 1)
    scale = float(np.sqrt(np.mean(np.abs(fit) ** 2)))
    return planes(fit / scale), scale


class Smoother(nn.Module):
    """A linear filter along the subcarriers, and a network that corrects it."""

    def __init__(self) -> None:
        super().__init__()
        self.linear = nn.Conv1d(2, 2, 25, padding="same", bias=False)
        self.correction = nn.Sequential(
            nn.Conv1d(2, WIDTH, 13, padding="same"),
            nn.ReLU(),
            nn.Conv1d(WIDTH, WIDTH, 7, padding="same"),
            nn.ReLU(),
            nn.Conv1d(WIDTH, 2, 13, padding="same"),
        )

    def forward(self, rough: torch.Tensor) -> torch.Tensor:
        return self.linear(rough) + self.correction(rough)


def trained() -> Smoother:
    inputs, targets = [], []
    for frame, truth in isacbench.frames(EXPERIMENT, count=FRAMES):
        rough, scale = at_pilots(frame)
        inputs.append(rough)
        targets.append(planes(truth["channel"] / scale))
    batches = DataLoader(TensorDataset(torch.cat(inputs), torch.cat(targets)), batch_size=32, shuffle=True)

    network = Smoother()
    optimiser = torch.optim.Adam(network.parameters())
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.01, total_steps=EPOCHS * len(batches))
    for _ in range(EPOCHS):
        for rough, target in batches:
            optimiser.zero_grad()
            nn.functional.mse_loss(network(rough), target).backward()
            optimiser.step()
            schedule.step()
    return network.eval()


def main() -> None:
    torch.manual_seed(1)
    # Java estimators get one core each, so this keeps the run times comparable.
    torch.set_num_threads(1)
    network = trained()

    @torch.no_grad()
    def learned(frame: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
        rough, scale = at_pilots(frame)
        real, imaginary = network(rough).unbind(dim=1)
        _, subcarriers, users = frame["pilots"].shape
        return {"channel": scale * torch.complex(real, imaginary).reshape(users, -1, subcarriers).transpose(1, 2)}

    print(isacbench.run({**EXPERIMENT, "estimators": ["ls", "lmmse", learned]}, out="results/learned"))


if __name__ == "__main__":
    main()
