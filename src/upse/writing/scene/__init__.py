"""What a picture holds, before it has a format."""
