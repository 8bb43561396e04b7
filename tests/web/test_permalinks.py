"""Links that people may have shared. Add to this list, and never change or remove a line of it."""

import pytest

from tests.support import exact

# The query as it was shared, and its α, γ and σ.
PERMALINKS = [
    ("alpha=133/60,-49/30,2/5&gamma=-4,5&sigma=1/10", "133/60 -49/30 2/5", "-4 5", "1/10"),
    (
        "alpha=1,%20-1/2&gamma=3,%203,%201&V=1&working=spectrum-correlogram",
        "1 -1/2",
        "3 3 1",
        "1/10",
    ),
    ("alpha=0.5+-0.25&sigma2=4&fbclid=abc", "1/2 -1/4", "", "2"),
    ("alpha=0,5", "0 5", "", "1"),
    ("alpha=0,5%0D%0A-0,25", "1/2 -1/4", "", "1"),
    ("alpha=", "", "", "1"),
    ("alpha=1/2&gamma=-2&mirror=1", "", "", "2"),
    ("model=X_n%20%3D%201/2%20X_%7Bn-1%7D%20%2B%202%20e_n&letters=textbook", "1/2", "", "2"),
    ("model=(1-B/2)(1-B%5E4/2)X_t%3De_t&lags=40&present=1", "1/2 0 0 1/2 -1/4", "", "1"),
    ("model=yt%3D0.3yt-1%2Bwt-0.7wt-1", "3/10", "-7/10", "1"),
    ("first=0.4&V=5&mirror=1&tab=forms", "", "2", "1"),
    ("first=1,0.4&numbers=decimal", "", "1/2", "1"),
    ("first=10,3&scale=variance", "", "1/3", "3"),
    (
        "first=81/100&rho=(sqrt(2)/2)%5Ek*(41/50*cos(pi*k/4)%20%2B%2019/25*sin(pi*k/4))&V=1&form=complex",
        "1 -1/2",
        "3 3 1",
        "1/10",
    ),
    ("first=2/3&rho=rho(k)%20%3D%20rho(k-1)%20-%201/2*rho(k-2)&theme=dark", "1 -1/2", "", "1"),
    ("rho=203/215*0.9^(k-1)", "9/10", "1/2", "1"),
    ("rho=0&V=4", "", "", "2"),
    ("omega=1/(5-4*cos(beta))&V=4/3&log=1&overlay=1&seed=7&tab=sample", "1/2", "", "1"),
    ("omega=(5%2B4*cos(beta))*(5-3*cos(beta))&mirror=1,0", "", "-5/2 -3/2", "1"),
    ("omega=1/2%CF%80%C2%B7(5%2B4cos%20%CE%BB)&scale=2pi", "", "1/2", "2"),
    ("omega=4/(2.25-3cos(2pi%20f)%2Bcos(4pi%20f))&scale=variance", "1 -1/2", "", "2"),
]


@pytest.mark.parametrize(("query", "alpha", "gamma", "sigma"), PERMALINKS)
def test_a_shared_link_still_opens_its_model(client, query, alpha, gamma, sigma):
    model = client.get(f"/model.json?{query}").json["coefficients"]
    assert (exact(model["alpha"]), exact(model["gamma"]), model["sigma"]["exact"]) == (
        alpha.split(),
        gamma.split(),
        sigma,
    )
    page = client.get(f"/?{query}")
    assert page.status_code == 200
    assert "unknown value" not in page.text
