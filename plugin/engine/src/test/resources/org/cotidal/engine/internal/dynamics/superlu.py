"""Prints the CPU seconds that SuperLU takes to factorise a matrix, at its best of three settings, and that setting."""

import multiprocessing
import sys
import time

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

LONGEST = 10  # Seconds. A setting that fills the factor can take many minutes.

row, column, real, imaginary = np.fromfile(sys.argv[1], ">f8").reshape(-1, 4).T
matrix = csc_matrix((real + 1j * imaginary, (row.astype(int), column.astype(int))))
unpivoted = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
settings = {
    "defaults": {},
    "our ordering, no pivoting": {"permc_spec": "NATURAL", **unpivoted},
    "minimum degree, no pivoting": {"permc_spec": "MMD_AT_PLUS_A", **unpivoted},
}


def factorise(name):
    start = time.process_time()
    splu(matrix, **settings[name])
    return time.process_time() - start


seconds = {}
for name in settings:
    with multiprocessing.get_context("fork").Pool(1) as pool:
        try:
            seconds[name] = pool.apply_async(factorise, [name]).get(LONGEST)
        except multiprocessing.TimeoutError:
            print(f"SuperLU ({name}) was stopped after {LONGEST} s.", file=sys.stderr)
best = min(seconds, key=seconds.get)
print(seconds[best], best)
