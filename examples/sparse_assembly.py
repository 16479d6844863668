"""A rail over a soft patch of ballast, in kN and m: springbed's elements in SciPy's solver."""

import numpy as np
from scipy.linalg import solveh_banded

import springbed as sb

nodes = np.linspace(-15, 15, 61)
EI, weight, wheel = 6400, 0.6, 100
k = np.where(abs(nodes[:-1] + nodes[1:]) / 2 < 1, 1e4, 4e4)  # soft within 1 m of the wheel

# Node n has the freedoms 2n (deflection) and 2n + 1 (rotation).
K = sb.elements.assemble(nodes, EI, k)
loads = sb.elements.load_vector(np.diff(nodes), EI, k, weight, weight)
freedoms = 2 * np.arange(len(k))[:, None] + np.arange(4)
f = np.bincount(freedoms.ravel(), loads.ravel())
middle = len(nodes) // 2
f[2 * middle] += wheel
u = solveh_banded(K, f, lower=True)

# An element's second end force is the sagging moment at its start.
matrices = sb.elements.stiffness(np.diff(nodes), EI, k)
end_forces = np.einsum("eij,ej->ei", matrices, u[freedoms]) - loads
print("x, m   deflection, mm   moment, kN·m")
for n in range(middle, middle + 7):
    print(f"{nodes[n]:4.1f} {1000 * u[2 * n]:16.5f} {end_forces[n, 1]:14.4f}")
