"""What the readers share: decoding, numbers, tables, XML and JSON."""
