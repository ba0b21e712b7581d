"""Words: tokens, lexicon entries, and English morphology in both directions."""
