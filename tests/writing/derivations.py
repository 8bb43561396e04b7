"""The working of one arrow of the triangle, and the models that it is tried on."""

import re

from tests.support import EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, shown

MODELS = {
    "example 1": EXAMPLE_1,
    "example 2": EXAMPLE_2,
    "example 3": EXAMPLE_3,
    "irreducible cubic": {"alpha": "0.5,0.3,0.1"},
    "cubic with an MA part": {"alpha": "0.5,0.3,0.1", "gamma": "0.4"},
    "MA(1)": {"gamma": "1/2"},
    "zero at the origin": {"alpha": "1/2", "gamma": "-1"},
    "double root": {"alpha": "1,-1/4", "gamma": "1,1/2,1/3"},
    "white noise": {"alpha": ""},
}


def steps(query, link):
    return shown(query | {"working": link}).tab.steps


def all_lines(working):
    return [line for step in working for line in step.lines]


def squeezed(working):
    return re.sub(r" |\\left|\\right|\\allowbreak", "", "".join(all_lines(working)))
