"""The choice of method: ``table`` says which one answers which problem."""
