import numpy as np
import pytest
from scenes import SLOT, flat

import isacbench


@pytest.fixture
def pair():
    return isacbench.frames(SLOT)[0]


def test_a_frame_is_estimated_and_decoded_from_a_dict_or_a_file(pair):
    frame, truth = pair
    np.savez("my frame.npz", **frame)

    estimate = isacbench.estimate(frame, "turbo-sbl")

    assert estimate["crc_ok"].all() and np.array_equal(estimate["transport_blocks"], truth["transport_blocks"])
    assert np.array_equal(estimate["channel"], isacbench.estimate("my frame.npz", "turbo-sbl")["channel"])


def test_settings_reach_the_estimator():
    frame, _ = isacbench.frames({**SLOT, "sweep": {"snr_db": [-5]}})[0]
    data = [isacbench.estimate(frame, "ls", detector=detector)["data"] for detector in ("ep", "lmmse")]

    assert not np.array_equal(*data)
    with pytest.raises(isacbench.InvalidInputError, match="did you mean 'detector'"):
        isacbench.estimate(frame, "ls", detecter="ep")


@pytest.mark.parametrize(
    "convert",
    [np.asfortranarray, np.ndarray.tolist, lambda h: h.astype(">c16"), lambda h: h.astype(np.complex64)],
)
def test_an_array_arrives_whatever_its_layout_and_type(pair, convert):
    frame, truth = pair

    estimate = isacbench.estimate(frame, lambda frame, options: {"channel": convert(truth["channel"])})

    np.testing.assert_allclose(estimate["channel"], truth["channel"], rtol=1e-6)
    assert estimate["crc_ok"].all()


def test_a_tensor_with_a_gradient_arrives(pair):
    torch = pytest.importorskip("torch")
    tensor = torch.tensor(pair[1]["channel"], requires_grad=True).conj()

    estimate = isacbench.estimate(pair[0], lambda frame, options: {"channel": tensor})

    assert np.array_equal(estimate["channel"], pair[1]["channel"].conj())


@pytest.mark.parametrize(
    "function, message",
    [
        (lambda frame, options: None, "must return a dict of arrays.*not NoneType"),
        (lambda frame, options: {"channel": frame["y"]}, "channel is 14x24x4 but must be 2x24x4"),
        (lambda frame, options: {"channel": [[1], [2, 3]]}, "channel is scalar text but must be 2x24x4"),
        (lambda frame, options: flat(frame, {"gain": np.nan}), "NaN or infinite"),
        ("perfect-csi", "needs side information"),
        ("omp", "not applicable"),
    ],
)
def test_a_fault_is_explained(pair, function, message):
    with pytest.raises(isacbench.IsacbenchError, match=message):
        isacbench.estimate(pair[0], function)


def test_a_malformed_frame_is_explained():
    with pytest.raises(isacbench.InvalidInputError, match="the frame.*subcarrier_spacing_hz"):
        isacbench.estimate({"y": np.ones((2, 3, 4)), "pilots": np.ones((2, 3, 1))}, "ls")


def test_every_bad_frame_gets_a_warning(pair, capsys):
    frame, truth = pair

    for _ in range(3):
        assert isacbench.estimate(frame, lambda frame, options: {"channel": -truth["channel"]})["bad_frame"]
        assert "the estimate is not to be trusted" in capsys.readouterr().err
