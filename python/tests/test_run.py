import json
import math
import random
import subprocess
import sys
import threading
import time
import traceback
from pathlib import Path

import numpy as np
import pytest
from scenes import COSTS, figure, flat, slot, trials

import isacbench

ADAPTER = Path(__file__).resolve().parents[2] / "examples" / "python" / "isacbench_adapter.py"


def repeatable(summary_file):
    return [line for line in Path(summary_file).read_text().splitlines() if not any(cost in line for cost in COSTS)]


def test_python_and_the_command_give_the_same_figures():
    def noisy(frame, options):
        return flat(frame, {"gain": 1 + np.random.rand()})

    Path("noisy.py").write_text(
        f"import sys; sys.path.append({str(Path(__file__).parent)!r})\nfrom scenes import np, flat\n"
        "def estimate(frame, options): return flat(frame, {'gain': 1 + np.random.rand()})"
    )
    child = {"id": "external", "label": "noisy", "command": [sys.executable, "-B", str(ADAPTER), "noisy.py"]}
    child["capabilities"] = ["no-priors", "unknown-geometry"]
    Path("study.yaml").write_text(json.dumps(slot("turbo-sbl", child, sweep={"snr_db": [0, 10]})))
    subprocess.run([sys.executable, "-m", "isacbench", "run", "study.yaml", "--out", "command"], check=True)

    isacbench.run(slot("turbo-sbl", noisy, sweep={"snr_db": np.arange(0, 11, 10)}), "dict", threads=3)
    from_file = isacbench.run("study.yaml")

    assert any(line.startswith("10,noisy,bler") for line in repeatable("command/summary.csv"))
    assert repeatable("dict/summary.csv") == repeatable("command/summary.csv")
    assert repeatable(from_file.folder / "summary.csv") == repeatable("command/summary.csv")
    assert from_file.folder == Path("results/study").absolute()


def test_a_closure_runs_in_the_calling_thread_with_its_own_options(capsys):
    seen, marker = [], object()

    def closure(frame, options):
        print("hello")
        seen.append((threading.current_thread(), options["marker"]))
        return flat(frame, options)

    np.random.seed(5)
    before = random.getstate()
    result = isacbench.run(slot({"id": closure, "options": {"marker": marker}}), threads=2)

    assert seen == [(threading.current_thread(), marker)] * 3
    assert capsys.readouterr().out == "hello\n" * 3
    assert figure(result, "closure") < -10 and figure(result, "closure", "cpu_time_s") > 0
    assert random.getstate() == before and np.random.rand() == np.random.RandomState(5).rand()


def test_a_function_may_build_on_a_built_in_estimator(capsys):
    result = isacbench.run(slot("ls", {"id": lambda frame, options: isacbench.estimate(frame, "ls"), "label": "=1"}))

    assert figure(result, "=1") == figure(result, "ls")
    assert "unknown" not in capsys.readouterr().err


def test_side_information_is_given_only_if_declared_and_is_marked():
    def knowing(frame, options):
        assert frame["noise_variance"] == pytest.approx(10**-1.5) and "time_offsets" not in frame
        return {"channel": 1.1 * frame["channel"]}

    def ordinary(frame, options):
        assert not {"noise_variance", "channel"} & set(frame)
        return flat(frame, options)

    result = isacbench.run(slot({"id": knowing, "side_information": ["channel", "noise_variance"]}, ordinary))

    assert figure(result, "knowing") == pytest.approx(-20)
    assert "knowing † was given side information" in repr(result)


def test_a_generator_has_a_convergence_curve_even_if_it_works_in_place():
    def halving(frame, options):
        error = frame["channel"].copy()
        for _ in range(3):
            error /= 2
            yield {"channel": frame["channel"] + error}

    entry = {"id": halving, "side_information": "channel"}
    with_curves = isacbench.run(slot(entry, convergence=True), "curves")

    assert trials(with_curves.folder)[0]["convergence"]["channel_nmse"] == pytest.approx([1 / 4, 1 / 16, 1 / 64])
    assert figure(isacbench.run(slot(entry), "plain"), "halving") == pytest.approx(10 * math.log10(1 / 64))


def test_training_is_stored_and_shared_between_points():
    trained = []

    def train(frames, options):
        trained.append(len(frames))
        pairs = [(flat(frame, {})["channel"], truth["channel"]) for frame, truth in frames[:4]]
        return {"a.gain": np.float32(np.mean([np.vdot(h, true).real / np.vdot(h, h).real for h, true in pairs]))}

    def learned(frame, options):
        assert options["model"]["a.gain"].dtype == np.float32
        return flat(frame, {"gain": options["model"]["a.gain"]})

    entry = {"id": learned, "train": train, "training_frames": 6, "training_ignores": ["snr_db"]}
    isacbench.run(slot(entry, sweep={"snr_db": [10, 20]}), "out")
    result = isacbench.run(slot(entry, sweep={"snr_db": [10, 20]}, trials=4), "out")

    assert trained == [6] and result.failed == 0 and "was trained: 1 model" in repr(result)


def test_a_metric_is_summarised_like_a_built_in_one_and_followed_when_edited():
    def error(truth, estimate, options):
        energies = [np.sum(np.abs(h) ** 2) for h in (estimate["channel"] - truth["channel"], truth["channel"])]
        return options["factor"] * energies[0] / energies[1]

    def experiment(factor):
        mine = {"id": error, "name": "mine_db", "kind": "non_negative", "scale": "decibels"}
        symbols = {"id": lambda e, t, frame: len(frame["y"]) if "bit_llrs" in e else None, "name": "symbols"}
        return slot("ls", flat, metrics=[{**mine, "options": {"factor": factor}}, symbols])

    result = isacbench.run(experiment(1), "out")

    mine, built_in = ([row for row in result.summary if row["metric"] == m] for m in ("mine_db", "channel_nmse_db"))
    assert [row["ci_low"] for row in mine] == pytest.approx([row["ci_low"] for row in built_in]) and len(mine) == 2
    assert figure(result, "ls", "symbols") == 14
    with pytest.raises(isacbench.InvalidInputError, match="mine_db.*recompute=True"):
        isacbench.run(experiment(10), "out")
    edited = isacbench.run(experiment(10), "out", recompute=True)
    assert figure(edited, "ls", "mine_db") == pytest.approx(figure(result, "ls") + 10)


def test_an_exception_keeps_its_traceback_and_the_finished_trials():
    seeds = []

    def fragile(frame, options):
        seeds.append(frame["seed"])
        return flat(frame, {"gain": 1 / (3 - len(seeds))})

    with pytest.raises(ZeroDivisionError) as raised:
        isacbench.run(slot(fragile), "out", threads=1)

    assert traceback.extract_tb(raised.tb)[-1].name == "fragile"
    assert [trial["status"] for trial in trials(Path("out"))] == ["ok", "ok"]
    assert isacbench.run(slot(fragile), "out").failed == 0 and len(seeds) == 4


def test_keep_going_counts_failures_and_shows_a_traceback_once(capsys):
    def misshapen(frame, options):
        return {"channel": frame["y"]}

    result = isacbench.run(slot(lambda frame, options: 1 / 0, misshapen, "ls"), keep_going=True)

    assert result.failed == 6 and math.isnan(figure(result, "misshapen"))
    assert "ZeroDivisionError" in repr(result) and "channel is 14x24x4 but must be 2x24x4" in repr(result)
    assert capsys.readouterr().err.count("Traceback") == 1


def test_scatterers_alone_or_soft_bits_alone_are_scored():
    scene = {"trials": 2, "warm_up": 0, "scenario": {"array_shape": [2, 2]}}
    located = isacbench.run({**scene, "estimators": [lambda frame, options: {"scatterers": []}]}, "located")
    soft = isacbench.run(slot(lambda frame, options: {"bit_llrs": isacbench.estimate(frame, "ls")["bit_llrs"]}))

    assert figure(located, "<lambda>", "missed_scatterers") > 0 and "over 2 trials" in repr(located)
    assert figure(soft, "<lambda>", "bler") == 0 and "channel_nmse_db" not in repr(soft)


def test_a_misspelt_result_is_reported(capsys):
    isacbench.run(slot(lambda frame, options: {**flat(frame, {}), "scatterer": [[1, 2, 3]], "debug": object()}))

    printed = capsys.readouterr().err
    assert printed.count("'scatterer' is unknown and is not scored; did you mean 'scatterers'?") == 1
    assert "'debug' is unknown" in printed


def test_an_overrun_fails_its_own_trial_alone_and_waiting_is_not_timed():
    pauses = iter([2.5] + [0.4] * 5)

    def slow(frame, options):
        time.sleep(next(pauses))
        return flat(frame, options)

    result = isacbench.run(slot(slow, trials=6, time_limit_s=1.5), threads=6)

    assert result.failed == 1 and 0.4 <= figure(result, "slow", "runtime_s") < 1


@pytest.mark.parametrize(
    "experiment, message",
    [
        (slot("lss"), "did you mean 'ls'"),
        (slot("ls", trails=3), "did you mean 'trials'"),
        (slot(flat, flat), "two functions are called 'flat'"),
        (slot({"function": flat}), "goes under 'id'"),
        (slot({"id": flat, "side_information": ["noise"]}), "noise_variance"),
        (slot({"id": flat, "training_frames": 5}), "needs both"),
        (slot(flat, memory_limit_mb=100), "no Python function can be reached"),
        (slot("ls", metrics=lambda estimate, truth: 1), "needs a name"),
        (slot("ls", metrics={"id": lambda e, t: t["channel"], "name": "m"}), "must return one real number"),
        (slot("ls", metrics={"id": lambda truth, e: 1, "name": "m"}), "in that order"),
        (slot("ls", seed=1j), "not 1j"),
        ("absent.yaml", "no such file"),
        (["ls"], "a dict or a file's path"),
    ],
)
def test_bad_input_is_explained(experiment, message):
    with pytest.raises(isacbench.InvalidInputError, match=message):
        isacbench.run(experiment)


def test_a_result_is_a_table_a_figure_and_html():
    pytest.importorskip("pandas")
    pytest.importorskip("matplotlib").use("agg")
    sweep = {"array_shape": [[4, 1], [2, 1]], "snr_db": [10, -2.5]}
    result = isacbench.run(slot({"id": flat, "label": "_<b>$x"}, {"id": "perfect-csi", "label": 7}, sweep=sweep))

    first = result.summary[0]
    assert (first["array_shape"], first["snr_db"], first["trials"]) == ([4, 1], 10, 3)
    table = result.to_pandas().query("metric == 'channel_nmse_db'")
    assert table.pivot(index=["array_shape", "snr_db"], columns="estimator", values="value")["7"].max() == -math.inf
    axes = result.plot("channel_nmse_db").axes[0]
    assert axes.lines[0].get_xydata().tolist()[1] == [10, first["value"]]
    assert len(axes.get_legend().get_texts()) == 4 and "side information" in axes.get_title("left")
    for metric in ("channel_nmse_db", None):
        result.plot(metric, x="array_shape").savefig("figure.png")
    assert "<img" in result._repr_html_() and "<b>" not in result._repr_html_()
