import pickle
import warnings

import numpy as np
import pytest
from scenes import SLOT, slot

import isacbench

GEOMETRIC = {"trials": 3, "warm_up": 0, "scenario": {"users": 2, "array_shape": [2, 2], "subcarriers": 64}}
GEOMETRIC["scenario"].update(pilots_per_user=4, data_subcarriers=16)


def largest_likeness(first, second):
    rows, columns = (np.array([array.ravel() / np.linalg.norm(array) for array in side]) for side in (first, second))
    return np.abs(rows.conj() @ columns.T).max()


@pytest.mark.parametrize("scene", [SLOT, GEOMETRIC])
def test_no_training_frame_or_channel_is_a_test_one(scene):
    tested = []

    def spy(frame, options):
        tested.append(frame)
        return {"channel": frame["channel"]}

    isacbench.run({**scene, "trials": 20, "estimators": [{"id": spy, "side_information": "channel"}]})
    frames, truths = zip(*isacbench.frames(scene, count=60))

    def responses(holders):
        """Leaves out the phase that a user's clock offset turns."""
        return [np.abs(channel) - np.abs(channel).mean() for holder in holders for channel in holder["channel"]]

    assert len(tested) == 20 and largest_likeness(responses(tested), responses(tested)) > 1 - 1e-9
    assert largest_likeness(responses(tested), responses(truths)) < 1 - 1e-6
    assert largest_likeness([frame["y"] for frame in tested], [frame["y"] for frame in frames]) < 0.9


def test_a_truth_explains_its_frame_at_each_point_of_a_sweep():
    experiment = slot(print, channel={"id": "3gpp-tdl", "max_doppler_hz": 300}, sweep={"snr_db": [10, 30]})

    for (frame, truth), variance in zip(isacbench.frames(experiment, count=4), [0.1, 0.001, 0.1, 0.001]):
        clean = np.einsum("tnk,tknm->tnm", frame["pilots"] + truth["data"], truth["channel_by_symbol"])

        assert truth["noise_variance"] == pytest.approx(variance)
        assert np.mean(np.abs(frame["y"] - clean) ** 2) == pytest.approx(variance, rel=0.15)


def test_frames_are_the_same_however_they_are_reached():
    frames = isacbench.frames(SLOT, count=6)
    streamed = [frame["y"] for frame, _ in frames]

    assert len({y.tobytes() for y in streamed}) == len(frames) == 6
    assert np.array_equal(frames[-1][0]["y"], streamed[5])
    assert np.array_equal([frame["y"] for frame, _ in pickle.loads(pickle.dumps(frames[1::2]))], streamed[1::2])
    assert np.array_equal(isacbench.frames(SLOT, count=10**9)[2][0]["y"], streamed[2])
    assert not np.array_equal(isacbench.frames({**SLOT, "seed": 2})[2][0]["y"], streamed[2])


def test_a_data_loader_with_workers_gets_each_frame_once():
    data = pytest.importorskip("torch.utils.data")
    frames = isacbench.frames(SLOT, count=7)
    expected = [frame["y"] for frame, _ in frames]

    class Stream(data.IterableDataset):
        def __iter__(self):
            warnings.simplefilter("error")
            with pytest.raises(UserWarning, match="for_worker"):
                next(iter(frames))
            return iter(frames.for_worker())

    for dataset in (frames, Stream()):
        loader = data.DataLoader(dataset, num_workers=2, multiprocessing_context="fork")
        assert np.array_equal([frame["y"][0].numpy() for frame, _ in loader], expected)
    assert np.array_equal(frames[0][0]["y"], expected[0])
