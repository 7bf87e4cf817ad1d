"""Compressing bytes: .huf and gzip files, LZW, run-length coding and images."""
