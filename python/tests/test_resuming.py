import os
import subprocess
import sys
from pathlib import Path

import pytest
from scenes import figure, flat, slot

import isacbench
from isacbench._fingerprint import Fingerprint


def test_a_changed_function_alone_is_computed_again(capsys):
    calls = []

    def scaled(gain):
        def mine(frame, options):
            calls.append(gain)
            return flat(frame, {"gain": gain})

        return mine

    first = isacbench.run(slot("ls", scaled(1)), "out")
    again = isacbench.run(slot("ls", scaled(1)), "out")
    changed = isacbench.run(slot("ls", scaled(0)), "out")

    assert calls == [1, 1, 1, 0, 0, 0] and repr(again) == repr(first)
    assert figure(changed, "mine") == 0 and figure(changed, "ls", "runtime_s") == figure(first, "ls", "runtime_s")
    assert "Moved 3 of the stored results" in capsys.readouterr().err
    with pytest.raises(isacbench.InvalidInputError, match="seed was 1 and is now 2.*recompute=True"):
        isacbench.run(slot(scaled(0), seed=2), "out")


# Each defines f, whose behaviour depends on the digit in place of #.
PROGRAMS = [
    "def f(): return #",
    "def f(x=#): return x",
    "def f(*, x=#): return x",
    "G = #\ndef f(): return [G for _ in 'a']",
    "def make(x): return lambda: x\nf = make(#)",
    "def g(): return #\ndef f(): return g() + f()",
    "G = {'a': [{1, #}]}\ndef f(): return G",
    "import numpy as np\nW = np.zeros(9999); W[5000] = #\ndef f(): return W",
    "import numpy as np\nR = np.random.default_rng(#)\ndef f(): return R.random()",
    "import numpy as np\ng = np.vectorize(lambda x: #)\ndef f(): return g(1)",
    "import functools\nf = functools.partial(max, #)",
    "import functools\n@functools.lru_cache\ndef g(): return #\ndef f(): return g()",
    "import contextlib\n@contextlib.contextmanager\ndef f(): yield #",
    "class A:\n def __call__(self): return self.g()\n def g(self): return #\nf = A()",
    "class A:\n x = #\nclass B(A):\n @property\n def y(self): return self.x\n def g(self): self.y\nf = B().g",
    "class A:\n __slots__ = 'x'\na = A(); a.x = #\ndef f(): return a.x",
    "import dataclasses\n@dataclasses.dataclass\nclass C: x: int\nc = C(#)\ndef f(): return c.x",
    "import enum\nclass E(enum.Enum): A = #\ndef f(): return E.A.value",
    "import argparse\nA = argparse.Namespace(x=#)\ndef f(): return A.x",
    "names = {}; exec('class A:\\n def __call__(self): return #', names)\nf = names['A']()",
    "import dataclasses\nC = dataclasses.make_dataclass('C', [('x', int, #)])\ndef f(): return C().x",
    "import collections, typing\nP = collections.namedtuple('P', 'x')(#)\ndef f(): return typing.cast(int, P.x)",
    "import re, logging\nR = re.compile('#'); L = logging.getLogger('a')\ndef f(): L.info(R)",
    "import scipy.interpolate as s\nG = s.interp1d([0, 1], [0, #])\ndef f(): return G(1)",
    "def f(): return f.x\nf.x = #",
    "open('w.txt', 'w').write('#')\ndef f(): return open('w.txt').read()",
    "import os\nos.makedirs('d', exist_ok=True); open('d/w.npy', 'w').write('#')\n"
    "def f(): return open(os.path.join('d', 'w.npy')).read()",
    "import os\nos.environ['MY_GAIN'] = '#'\ndef f(): return os.environ['MY_GAIN']",
    "open('aid.py', 'w').write('def g(): return #')\nimport aid\ndef f(): return aid.g()",
    "open('aid.py', 'w').write('def g(): return #')\ndef f():\n from aid import g\n return g()",
    "import torch\ntorch.manual_seed(#); net = torch.nn.Linear(2, 2)\n@torch.no_grad()\ndef f(): return net",
    "import torch\nclass N(torch.nn.Module):\n def forward(self): return #\nf = N()",
]


def fingerprint(program):
    sys.modules.pop("aid", None)
    names = {"__name__": "__main__"}
    exec(program, names)
    return Fingerprint(names["f"])


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_fingerprint_follows_what_a_function_refers_to(program, monkeypatch):
    for library in ("scipy", "torch"):
        if library in program:
            pytest.importorskip(library)
    monkeypatch.syspath_prepend(os.getcwd())
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("MY_GAIN", "")

    first = fingerprint(program.replace("#", "2"))
    moved = fingerprint("unrelated = 5\n\n" + program.replace("#", "2"))
    changed = fingerprint(program.replace("#", "3"))

    assert not first.opaque and first.text == moved.text != changed.text


@pytest.mark.parametrize("program", ["G = (x for x in 'a')\ndef f(): return G", "def f(): return globals()['G']"])
def test_what_cannot_be_seen_never_counts_as_unchanged(program):
    assert fingerprint(program).text != fingerprint(program).text


def test_a_fingerprint_is_the_same_in_another_process():
    Path("script.py").write_text(
        "import numpy as np, dataclasses, pathlib\nfrom isacbench._fingerprint import Fingerprint\n"
        "@dataclasses.dataclass\nclass C:\n x: int = 1\n"
        "def f(): return np.ones(C().x), {'a', 'b', 'c'}, pathlib.Path(__file__), 'x' in {'d', 'e', 'f'}\n"
        "print(Fingerprint(f).text)"
    )
    printed = [
        subprocess.check_output([sys.executable, "script.py"], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    ]

    assert printed[0] == printed[1]
