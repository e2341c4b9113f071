"""The words that every step may need: populations, sexes, columns and HMD's file names."""
