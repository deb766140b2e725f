"""PAdES signatures on certificates, and the keys that make them."""

import warnings

# pyHanko imports DSA, which cryptography deprecates and which we never use.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
