import numpy as np
import pytest
from scenes import figure, trials

import isacbench

RADAR = {
    "trials": 8,
    "warm_up": 0,
    "scenario": {"users": 1, "array_shape": [1, 1], "subcarriers": 64, "subcarrier_spacing_hz": 120e3, "snr_db": -5},
    "waveform": {"id": "radar", "symbols": 32, "modulation": "qpsk"},
    "channel": {"id": "moving-targets", "targets": 2, "transmitter": "monostatic"},
}


def peaks(frame, options):
    """Returns the three highest peaks of the periodogram, of which one is false."""
    channel = frame["y"][..., 0] / frame["pilots"][..., 0]
    symbols, subcarriers = (8 * length for length in channel.shape)
    power = np.abs(np.fft.fft(np.fft.ifft(channel, subcarriers, 1), symbols, 0)) ** 2
    delays = np.arange(subcarriers) / subcarriers / frame["subcarrier_spacing_hz"]
    shifts = np.fft.fftfreq(symbols, frame["symbol_duration_s"])
    highest = np.all([power >= np.roll(power, step, axis) for step in (-1, 1) for axis in (0, 1)], axis=0)
    power *= highest & (delays <= frame["max_delay_s"]) & (np.abs(shifts) <= frame["max_doppler_hz"])[:, None]
    rows, columns = np.unravel_index(np.argsort(-power, axis=None)[:3], power.shape)
    return {"path_delay_s": delays[columns], "path_doppler_hz": shifts[rows], "path_score": power[rows, columns]}


def test_a_function_that_returns_paths_is_on_the_chart_and_the_detection_curve():
    result = isacbench.run({**RADAR, "estimators": [peaks]})

    assert figure(result, "peaks", "missed_targets") == 0
    assert figure(result, "peaks", "false_targets") == 1
    assert figure(result, "peaks", "false_alarm_type_2") == pytest.approx(1 / 3)
    assert 0 < figure(result, "peaks", "range_rmse_m") < 2
    for trial in trials(result.folder):
        assert min(trial["detections"]["hit_scores"]) > max(trial["detections"]["false_scores"])
    for name in ("missed_targets", "detection", "range-doppler"):
        assert ">peaks<" in (result.folder / "figures" / f"{name}.svg").read_text(encoding="utf-8")
    assert result.plot().axes[0].get_ylabel() == "Share of targets missed"


def test_a_truth_has_the_paths_that_made_its_frame():
    frame, truth = isacbench.frames({**RADAR, "scenario": {**RADAR["scenario"], "snr_db": 60}}, 1)[0]
    t, n = np.indices(frame["y"].shape[:2])[..., None]
    turns = t * frame["symbol_duration_s"] * truth["path_doppler_hz"]
    turns = turns - n * frame["subcarrier_spacing_hz"] * truth["path_delay_s"]
    channel = np.exp(2j * np.pi * turns) @ truth["path_gain"]

    assert np.allclose(frame["y"][..., 0], channel * frame["pilots"][..., 0], atol=1e-2 * np.abs(channel).max())
    assert np.allclose(np.linalg.norm(truth["target_positions_m"], axis=1), 299792458 * truth["path_delay_s"] / 2)
    assert truth["path_user"].dtype.kind == "i"
