"""gearpump-cad."""
