"""Local search, which improves a placement step by step. It can say yes, but never no."""
