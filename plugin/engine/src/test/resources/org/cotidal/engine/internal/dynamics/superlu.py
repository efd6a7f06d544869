"""Prints the CPU seconds that SuperLU takes to factorise a matrix, at its best of three settings, and that setting."""

import sys
import time

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

row, column, real, imaginary = np.fromfile(sys.argv[1], ">f8").reshape(-1, 4).T
matrix = csc_matrix((real + 1j * imaginary, (row.astype(int), column.astype(int))))
unpivoted = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
settings = {
    "defaults": {},
    "COLAMD, no pivoting": {"permc_spec": "COLAMD", **unpivoted},
    "minimum degree, no pivoting": {"permc_spec": "MMD_AT_PLUS_A", **unpivoted},
}
seconds = {}
for name, setting in settings.items():
    start = time.process_time()
    splu(matrix, **setting)
    seconds[name] = time.process_time() - start
best = min(seconds, key=seconds.get)
print(seconds[best], best)
