import gc

gc.set_threshold(200_000)  # new objects between collections, in every process; Python's 700 suits a small program
