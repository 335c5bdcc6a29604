"""Times NumPy's complex product on one thread, for NumpyStudy.

Prints NumPy's version and BLAS. Then, for each line "ROWS INNER COLUMNS LEFT_FORM RIGHT_FORM CALLS" on standard input,
prints the CPU nanoseconds of that many products.
"""
import os
import sys
import time

for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[variable] = "1"
# OpenBLAS then names, on standard error, the processor whose kernels it chose.
os.environ["OPENBLAS_VERBOSE"] = "2"

import numpy as np


def blas():
    """Names the library that is loaded, which on Debian need not be the one that NumPy was built with."""
    try:
        with open("/proc/self/maps") as maps:
            paths = {line.split()[-1] for line in maps}
    except OSError:
        return np.show_config(mode="dicts")["Build Dependencies"]["blas"]["name"]
    names = sorted("/".join(path.split("/")[-2:]) for path in paths if "blas" in path or "libmkl_rt" in path)
    tuned = any(word in name for name in names for word in ("openblas", "mkl", "blis"))
    return ", ".join(names) + ("" if tuned else " (not a tuned BLAS: set PYTHON to one with NumPy from pip)")


def factor(rows, columns, form):
    """A transpose is a view that BLAS reads in place. NumPy would copy to conjugate, and is spared that."""
    if form in ("TRANSPOSE", "ADJOINT"):
        return factor(columns, rows, "PLAIN").T
    return np.random.default_rng(0).standard_normal((rows, 2 * columns)).view(complex)


print(f"NumPy {np.__version__} with {blas()}", flush=True)
for line in sys.stdin:
    rows, inner, columns, left_form, right_form, calls = line.split()
    left = factor(int(rows), int(inner), left_form)
    right = factor(int(inner), int(columns), right_form)
    result = left @ right
    start = time.thread_time_ns()
    for _ in range(int(calls)):
        np.matmul(left, right, out=result)
    print(time.thread_time_ns() - start, flush=True)
