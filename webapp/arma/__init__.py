"""The mathematics of Vrbik's triangle. Start at `triangle`; `numbers` says what is exact."""
