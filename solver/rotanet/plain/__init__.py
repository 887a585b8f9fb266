"""A released import path. The algorithm that it named is now `rotanet.eda`."""
