"""The paper's six derivations, each with one model's numbers. Start at `links`."""
