"""Benchmarks. Each bench_*.py has a `main` that prints its table; `make bench` runs them all."""
