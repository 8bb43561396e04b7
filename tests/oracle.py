"""A second opinion, in 300-digit floats, by a route that shares no step with the product.

The model is put in state-space form, and the state's covariance P = F·P·Fᵀ + g·gᵀ is found by
doubling. No Yule–Walker equation, root or factorisation is used.
"""

import re
from fractions import Fraction
from functools import cache

import sympy
from flint import arb, arb_mat, ctx, fmpq
from sympy.parsing.sympy_parser import auto_number, convert_xor, parse_expr, rationalize

BITS = 1000
EXACTLY = (auto_number, rationalize, convert_xor)
RATIONAL = re.compile(r"-?\d+(/\d+|(\.\d+)?(e[-+]?\d+)?)")


@cache
def value(text):
    """The value of exact or decimal text, in SymPy's syntax."""
    with ctx.workprec(BITS):
        if RATIONAL.fullmatch(text):  # nearly all are, and SymPy is slow to read them
            return arb(fmpq(*Fraction(text).as_integer_ratio())).mid()
        number = parse_expr(text, transformations=EXACTLY, global_dict=vars(sympy).copy())
        return arb(str(number.evalf(295))).mid()


def best(number):
    return value(number["exact"] or number["decimal"])


def near(got, want, digits):
    return bool(abs(got - want) <= abs(want) * arb(10) ** -digits + arb(10) ** -55)


class Process:
    """Use it within `ctx.workprec(BITS)`."""

    def __init__(self, alpha, gamma, sigma2):
        self.alpha, self.gamma, self.sigma2 = alpha, gamma, sigma2
        size = max(len(alpha), len(gamma) + 1)
        self.step = arb_mat(size, size)
        for i in range(size):
            self.step[i, 0] = alpha[i] if i < len(alpha) else 0
            if i + 1 < size:
                self.step[i, i + 1] = 1
        shock = arb_mat(size, 1, [1, *gamma, *[0] * (size - 1 - len(gamma))])
        self.state, power = shock * shock.transpose(), self.step
        while any(abs(entry) > arb(10) ** -200 for entry in power.entries()):
            self.state = (self.state + power * self.state * power.transpose()).mid()
            power = (power * power).mid()
        self.variance = sigma2 * self.state[0, 0]

    def correlations(self, count):
        column = arb_mat([[self.state[i, 0]] for i in range(self.state.nrows())])
        values = []
        for _ in range(count):
            values.append(column[0, 0] / self.state[0, 0])
            column = (self.step * column).mid()
        return values

    def density(self, beta):
        def power(weights):
            cosine = sum(w * (j * beta).cos() for j, w in enumerate(weights))
            sine = sum(w * (j * beta).sin() for j, w in enumerate(weights))
            return cosine * cosine + sine * sine

        return power([1, *self.gamma]) / power([1, *(-a for a in self.alpha)]) / self.state[0, 0]
