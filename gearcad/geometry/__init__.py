"""The kernel: flanks, teeth, gears, pairs, fillets and outlines. It needs numpy and scipy only."""
