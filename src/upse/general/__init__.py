"""Any digraph on any point set: cheap proofs of no, constructions that say yes, and SAT."""
