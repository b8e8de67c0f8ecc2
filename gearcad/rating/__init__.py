"""Load capacity, after ISO 6336 for metals and after VDI 2736 for plastics.

`measuring` turns gears into `numbers`, in mm, N and MPa. From there to the `assessment`, every
formula takes arrays as well, so that many candidates or torques can be rated at once.
"""
