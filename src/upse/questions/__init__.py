"""What users ask. Each module checks its input, has an engine answer, and verifies the answer."""
