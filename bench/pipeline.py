"""The pipeline of arXiv:2608.20183 on python-flint: expand H, then shift until it is normalized.

Usage: pipeline.py NETWORK DEPTH DEGREE. Prints the threshold. The steps are those of
docs/format.md, with the paper's bound B on the exponents.
"""

import math
import sys
from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

PLANE = fmpq_mpoly_ctx.get(("x", "y"))
Exponents = tuple[int, int]


def loss(network: str, depth: int, degree: int) -> fmpq_mpoly:
    """H: the sum of the squares of the outputs' coefficients in the inputs u and v."""
    x, y, u, v = fmpq_mpoly_ctx.get(("x", "y", "u", "v")).gens()
    matrix = {
        "paper": [[x + y, x**2], [x**2, y**2]],
        "cancelling": [[x, -x], [x + x**3, -x + y**4]],
    }[network]
    units = [u, v]
    for layer in range(depth):
        first, second = (unit**degree if layer else unit for unit in units)
        units = [row[0] * first + row[1] * second for row in matrix]
    total = PLANE.constant(0)
    for output in units:
        coefficients: dict[Exponents, dict[tuple[int, ...], fmpq]] = defaultdict(dict)
        for (i, j, k, m), value in output.terms():
            coefficients[k, m][i, j] = value
        for terms in coefficients.values():
            total += PLANE.from_dict(terms) ** 2
    return total


def vertices(f: fmpq_mpoly) -> list[Exponents]:
    hull: list[Exponents] = []
    for i, j in sorted((int(i), int(j)) for i, j in f.monoms()):
        if hull and hull[-1][1] <= j:
            continue
        while len(hull) > 1:
            (i0, j0), (i1, j1) = hull[-2:]
            if (j0 - j1) * (i - i1) > (j1 - j) * (i1 - i0):
                break
            hull.pop()
        hull.append((i, j))
    return hull


def threshold(f: fmpq_mpoly) -> Fraction:
    x, y = PLANE.gens()
    degree = int(max(f.degrees()))
    bound = (degree + Fraction(1, 2)) * degree
    while True:
        hull = vertices(f)
        crossing = [(p, q) for p, q in pairwise(hull) if p[0] < p[1] and q[0] > q[1]]
        if not crossing:
            return Fraction(1, min(max(vertex) for vertex in hull))
        (i0, j0), (i1, j1) = crossing[0]
        steps = math.gcd(j0 - j1, i1 - i0)
        a, b = (j0 - j1) // steps, (i1 - i0) // steps
        distance = Fraction(a * i0 + b * j0, a + b)
        facet = fmpq_poly([f[i1 - b * k, j1 + a * k] for k in range(steps + 1)])
        factor, multiplicity = max(facet.factor_squarefree()[1], key=lambda part: part[1])
        if multiplicity <= distance:
            return 1 / distance
        if a != 1:
            f = f.compose(y, x)
        elif b >= bound:
            return Fraction(1, multiplicity)
        else:
            f = f.compose(x, y - factor[0] / factor[1] * x**b)


if __name__ == "__main__":
    print(threshold(loss(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
