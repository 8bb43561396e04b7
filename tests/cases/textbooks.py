"""Models as the standard textbooks, R and spreadsheets write them. The cases are model-written.

Each expected model was worked out from the text by its definition, not taken from the product.
"""

SEASON = "0 " * 10


def ok(alpha="", gamma="", sigma2="1", exact=True):
    model = {"alpha": alpha.split(), "gamma": gamma.split(), "sigma2": sigma2}
    return {"status": "ok", "exact": exact, **model}


def refused(status, field):
    return {"status": status, "field": field}


AR2 = ok("1/2 -1/4")
AR1 = ok("1/2")
MA1 = ok(gamma="1/2")
ARMA = ok("1/2", "2/5")
COVARIANCES = {"scale": "variance"}

LISTS = [
    ("0.5;-0.25", AR2),
    ("0,5\t-0,25\r\n", AR2),
    ("0,5\n-0,25", AR2),
    ("0,5, -0,25", AR2),
    ("\ufeff0.5\u2009–0.25", AR2),
    ("(0.5, -0.25)", AR2),
    ("[0.5 -0.25]", AR2),
    ("{1/2, -1/4}", AR2),
    ("np.array([0.5, -0.25], dtype=float)", AR2),
    ("[np.float64(0.5), np.float64(-0.25)]", AR2),
    ("ar = c(0.5,-0.25)", AR2),
    ("phi <- c(.5, -.25)", AR2),
    ("## [1]  0.50 -0.25", AR2),
    ("   ar1    ar2 \n 0.500 -0.250 ", AR2),
    ("coefficient\n0.5\n-0.25", AR2),
    ("lag\tvalue\n1\t0.5\n2\t-0.25", AR2),
    ("ar.L1    0.50\nar.L2   -0.25\ndtype: float64", AR2),
    ("φ₁ = 0.5, φ₂ = −0.25", AR2),
    (r"$\phi_1=\frac12,\ \phi_2=-\frac{1}{4}$", AR2),
    ("50%\n-25%", AR2),
    ("5×10^-1, -2.5·10⁻¹", AR2),
    ("０.５，−０.２５", AR2),
    ("1 / 2, -1 / 4", AR2),
    ("0,05", ok("1/20")),
    ("0{,}5", AR1),
    ("√2/2 -1/4", ok("sqrt(2)/2 -1/4")),
    ("1.8 cos(π/3), -0.81", ok("9/10 -81/100")),
    (r"\sqrt[3]{1/8}", AR1),
    ("[0]*11 + [0.8]", ok(SEASON + "0 4/5")),
    ("c(rep(0, times = 11), .8)", ok(SEASON + "0 4/5")),
    ("phi_12 = 0.8", ok(SEASON + "0 4/5")),
    (" [1] 0.0 0.0 0.0 0.0 0.0 0.0 0.0 0.0\n [9] 0.0 0.0 0.0 0.8", ok(SEASON + "0 4/5")),
    ("0.5,,0.3", refused("unreadable", "alpha")),
    ("0,5 -0,25", refused("unreadable", "alpha")),
    ("φ₁, 0.3", refused("unreadable", "alpha")),
    ("0.5i", refused("unreadable", "alpha")),
    ("1½", refused("unreadable", "alpha")),
    ("0.5.3", refused("unreadable", "alpha")),
    ("ar1 ma1\n0.5 0.3", refused("unreadable", "alpha")),
]

EQUATIONS = [
    (r"X_t - 0.5X_{t-1} = Z_t + 0.4Z_{t-1}, \quad \{Z_t\} \sim \mathrm{WN}(0, \sigma^2)", ARMA),
    ("X_t = 0.5 X_{t-1} + Z_t, Z_t ~ WN(0, 4)", ok("1/2", "", "4")),
    ("x_t = .5x_{t-1} + w_t + .4w_{t-1}.", ARMA),
    ("xt = .5xt−1 + wt + .4wt−1", ARMA),
    ("𝑋𝑡 = 0.5𝑋𝑡−1 + 𝜀𝑡 + 0.4𝜀𝑡−1", ARMA),
    ("X_t = 0.5X_t-1 + e_t + 0.4e_t-1", ARMA),
    ("Yt = 0.5 Yt − 1 + et + 0.4 et − 1", ARMA),
    ("xt-0.5xt-1=wt-2wt-1", ok(sigma2="4")),
    (r"(1 - .5B)\tilde{z}_t = (1 + .4B)a_t", ARMA),
    (r"Y_t = c + 0.5Y_{t-1} + \varepsilon_t + 0.4\varepsilon_{t-1}", ARMA),
    (r"Y_t - \mu = 0.5(Y_{t-1} - \mu) + e_t", AR1),
    ("X_t-10 = 0.5(X_{t-1}-10) + e_t", AR1),
    ("(1 - 0.5L)(y_t - 3) = u_t", AR1),
    ("X_{t+1} = 0.5X_t + e_{t+1}", AR1),
    ("X_{t+1} = 0.5X_t + e_t", AR1),
    ("2X_t = X_{t-1} + 2e_t", AR1),
    ("X_t = X_{t-1}/2 - e_t", AR1),
    ("e_t = X_t - 0.5X_{t-1}", AR1),
    ("W_t = 0.5W_{t-1} + Z_t", AR1),
    ("y[n] - 0.5y[n-1] = x[n] + 0.4x[n-1]", ARMA),
    ("x[t] = 0.5*x[t-1] + eps[t] + 0.4*eps[t-1]", ARMA),
    ("gdp_t = 0.5 gdp_{t-1} + e_t", AR1),
    ("X_i = ½X_{i-1} + ε_i", AR1),
    ("(1 - B/2)X = (1 + 0.4B)e", ARMA),
    ("X_t = (1 - 0.5B)^{-1}(1 + 0.4B)e_t", ARMA),
    ("X_t = (1 + 0.4B)/(1 - 0.5B) e_t", ARMA),
    ("(1 − ½B)²Xₜ = εₜ", ok("1 -1/4")),
    ("(1 − ⅘B¹²)Xₜ = εₜ", ok(SEASON + "0 4/5")),
    (r"X_t = e^{-1/2}X_{t-1} + e_t", ok("exp(-1/2)", exact=False)),
    (r"\begin{align*} X_t &= \tfrac12 X_{t-1} + Z_t \end{align*}", AR1),
    ("X_t = 0.5X_{t-1} + e_t, t = 0, ±1, ±2, ...", AR1),
    ("∇X_t = e_t", {"status": "illegitimate", "checks": {"stationary": "fail"}}),
    ("X_t = φX_{t-1} + e_t", refused("unreadable", "model")),
    (r"X_t = \phi_1 X_{t-1} + e_t", refused("unreadable", "model")),
    ("X_t = 0.5X_{t-1}", refused("unreadable", "model")),
    ("(1 - 0.8B12)X_t = e_t", refused("unreadable", "model")),
    ("X_t = 0.5t + e_t", refused("not_arma", "model")),
    ("X_t = X_{t-1}^2 + e_t", refused("not_arma", "model")),
    ("X_t = cos(X_{t-1}) + e_t", refused("not_arma", "model")),
    ("X_t = Y_{t-1} + e_t", refused("not_arma", "model")),
]

CORRELOGRAMS = [
    ({"rho": "ρ(h) = 0.5^|h|, h = 0, ±1, ±2, …"}, AR1),
    ({"rho": "ρ_k = (0.5)^k for k ≥ 1"}, AR1),
    ({"rho": "ρₖ = 0,5ᵏ"}, AR1),
    ({"rho": r"\rho_j = 2^{-j}"}, AR1),
    ({"rho": "acf(s) = 0.5**s"}, AR1),
    ({"rho": "Corr(X_t, X_{t+h}) = 0.5^h"}, AR1),
    ({"rho": "0.25^(k/2)"}, AR1),
    ({"rho": "exp(-|τ| ln 2)"}, AR1),
    ({"rho": "1/2^k"}, AR1),
    ({"rho": "e^-k/3"}, ok("exp(-1/3)", exact=False)),
    ({"rho": "(9/13)(0.5)^(h-1), h >= 1"}, ARMA),
    ({"rho": "ρ_1 = 9/13; ρ_k = 0.5ρ_{k-1}, k ≥ 2"}, ARMA),
    ({"rho": "0.5 rho(k-1)", "first": "9/13"}, ARMA),
    ({"rho": "ρ(h) − ρ(h−1) + ½ρ(h−2) = 0", "first": "1, 2/3"}, ok("1 -1/2")),
    ({"rho": "r(k+1) = r(k)/2"}, AR1),
    ({"rho": "2^(-h/2) (cos πh/4 + (1/3) sin πh/4)"}, ok("1 -1/2")),
    ({"rho": "√10/3 · 2^(-k/2) cos(πk/4 − arctan(1/3))"}, ok("1 -1/2")),
    ({"rho": "0.5^(h/2) if h even; 0 if h odd"}, ok("0 1/2")),
    ({"rho": "(-0.5)^(k/2), k = 0, 2, 4, ...; 0 otherwise"}, ok("0 -1/2")),
    ({"rho": "1 if h = 0, 0.4 if h = ±1, 0 otherwise"}, MA1),
    ({"rho": "1, h = 0\n0.4, |h| = 1\n0, |h| > 1"}, MA1),
    ({"rho": "ρ_0 = 1, ρ_1 = 0.4, ρ_k = 0 for k > 1"}, MA1),
    ({"rho": r"\left\{\begin{array}{ll}1&k=0\\ 0.4&k=1\\ 0&k\geq 2\end{array}\right."}, MA1),
    ({"rho": r"\delta_{k,0} + 0.4\delta_{k,1}"}, MA1),
    ({"rho": r"\delta_{0k} + \frac25\delta_{1k}"}, MA1),
    ({"rho": r"0.4\,\mathbb{1}_{\{|h|=1\}}"}, MA1),
    ({"rho": "0.4 I(k = 1)"}, MA1),
    ({"rho": "max(0, 1 - |k|/3)"}, ok(gamma="1 1")),
    ({"rho": "1 - |h|/3 if |h| ≤ 2, 0 otherwise"}, ok(gamma="1 1")),
    ({"first": "   0    1    2    3 \n1.00 0.40 0.00 0.00"}, MA1),
    ({"first": "ρ₁ = 0.4"}, MA1),
    ({"first": "0 " * 11 + "1/4"}, ok(gamma=SEASON + "0 2-sqrt(3)")),
    ({"rho": "γ(h) = (4/3)(1/2)^|h|", **COVARIANCES}, AR1),
    ({"rho": "R[m] = 5δ[m] + 2δ[m-1] + 2δ[m+1]", **COVARIANCES}, ok("", "1/2", "4")),
    ({"rho": "γ(k) = γ(k-1)/2", "first": "4/3", **COVARIANCES}, AR1),
    ({"rho": "rho(k) = rho(k-1) - rho(k-2)/2"}, refused("unreadable", "first")),
    ({"rho": "0.5^k, k ≥ 2"}, refused("unreadable", "rho")),
    ({"rho": "φ^k"}, refused("unreadable", "rho")),
    ({"rho": "0.5^(k^2)"}, refused("not_arma", "rho")),
    ({"rho": "sin(k)/k"}, refused("not_arma", "rho")),
    ({"rho": "k^(-1/2)"}, refused("not_arma", "rho")),
    ({"first": "0, 0", **COVARIANCES}, refused("not_arma", "first")),
]

SPECTRA = [
    ({"omega": "f(ω) = 1.25 + cos ω"}, MA1),
    ({"omega": "f(ω) = 1.25 + cos(2πω)", **COVARIANCES}, MA1),
    ({"omega": "S(f) = 1/|1 − 0.5e^{−i2πf}|²", **COVARIANCES}, AR1),
    ({"omega": r"f(\nu)=|1-.5e^{-2\pi i\nu}|^{-2}"}, AR1),
    ({"omega": r"S(e^{j\omega}) = \frac{1}{|1 - 0.5e^{-j\omega}|^2}"}, AR1),
    (
        {
            "omega": r"f_X(\lambda)=\frac{1}{2\pi(1.25-\cos\lambda)}, -\pi\le\lambda\le\pi",
            "scale": "2pi",
        },
        AR1,
    ),
    ({"omega": "1/2π · (1.25 + cos λ)", "scale": "2pi"}, MA1),
    ({"omega": "(2π)^-1 (1 + 0.25 + cos λ)", "scale": "2pi"}, MA1),
    ({"omega": "5/(8π) + cos(λ)/(2π)", "scale": "2pi"}, MA1),
    ({"omega": "1/Mod(1 - 0.5*exp(-1i*w))^2"}, AR1),
    ({"omega": "1/np.abs(1 - 0.5*np.exp(-1j*w))**2"}, AR1),
    ({"omega": "|(1 + 0.4e^-iθ)/(1 - 0.5e^-iθ)|^2"}, ARMA),
    ({"omega": "(|1 + 0.4z|/|1 - 0.5z|)^2"}, ARMA),
    ({"omega": "(1 + 0.4B)(1 + 0.4F)/((1 - 0.5B)(1 - 0.5F))"}, ARMA),
    ({"omega": "0.5z + 1.25 + 0.5z⁻¹"}, MA1),
    ({"omega": "-2z/((z - 2)(z - 0.5))"}, AR1),
    ({"omega": "1/((1 - cos(x)/2)^2 + sin²(x)/4)"}, AR1),
    ({"omega": "1/(1 + 8 sin²(β/2))"}, AR1),
    ({"omega": "1 + 8cos²(πf)"}, MA1),
    ({"omega": "|5 + 4cos β|"}, MA1),
    ({"omega": "5 + 4 cos 2β"}, ok(gamma="0 1/2")),
    ({"omega": "1 + 8cos^2 β"}, ok(gamma="0 1/2")),
    ({"omega": "1/(3 − cos 12β)"}, ok(SEASON + "0 3-2*sqrt(2)")),
    ({"omega": "(sin(3β/2)/sin(β/2))^2"}, ok(gamma="1 1")),
    ({"omega": "1/(1-z/2) + 1/(1-1/(2z)) - 1"}, AR1),
    ({"omega": "3", **COVARIANCES}, ok(sigma2="3")),
    ({"omega": "1 + θ² + 2θ cos λ"}, refused("unreadable", "omega")),
    ({"omega": "σ²/(5 - 4 cos λ)"}, refused("unreadable", "omega")),
    ({"omega": "1/(5 - 4cos β)(5 + 4cos β)"}, refused("unreadable", "omega")),
    ({"omega": "sin²β/2"}, refused("unreadable", "omega")),
    ({"omega": "1/(1 - 0.5z)"}, refused("not_arma", "omega")),
    ({"omega": "|1 - e^{iλ}/2|"}, refused("not_arma", "omega")),
    ({"omega": "1/(1 + ω²)"}, refused("not_arma", "omega")),
    ({"omega": "|cos β|"}, refused("not_arma", "omega")),
]

CASES = [
    {"name": " ".join(query.values()), "query": query, "expect": expect}
    for query, expect in [
        *(({"alpha": text}, expect) for text, expect in LISTS),
        *(({"model": text}, expect) for text, expect in EQUATIONS),
        *CORRELOGRAMS,
        *SPECTRA,
    ]
]
