"""Fit 831 stable values with qropt and with scipy.stats.levy_stable, which takes minutes. Times are CPU seconds."""

import time

import numpy as np
from _harness import show
from scipy.stats import levy_stable

import qropt


def main() -> None:
    # The innovations' law of Bernhardt, Klüppelberg and Meyer-Brandis, and their sample size.
    sample = qropt.StableLaw(1.28265, 0.442722, 7.012304, -7.61032).rvs(831, random_state=0)

    def scipy_fit(values: np.ndarray) -> qropt.StableLaw:
        alpha, beta, loc, scale = levy_stable.fit(values)
        return qropt.StableLaw.from_s1(alpha, beta, scale, loc)

    rows = []
    for name, fit in {"qropt": qropt.StableLaw.fit, "scipy": scipy_fit}.items():
        began = time.process_time()
        law = fit(sample)
        seconds = time.process_time() - began
        alpha, beta, scale, loc = law.to_s1()
        rows.append(
            {"fit": name, "seconds": seconds, "ratio": seconds / rows[0]["seconds"] if rows else 1.0}
            | {"alpha": alpha, "beta": beta, "scale": scale, "loc": law.loc}
            | {"log-likelihood by qropt": f"{law.logpdf(sample).sum():.8f}"}
            | {"by scipy": f"{levy_stable.logpdf(sample, alpha, beta, loc, scale).sum():.8f}"}
        )
    show("Maximum likelihood, 831 values", rows)


if __name__ == "__main__":
    main()
