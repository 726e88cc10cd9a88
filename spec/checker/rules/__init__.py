"""One file for each section of rules.md, under the section's name.

A function here raises `Rejected` unless its rule holds, and returns what the rule has proved.
"""
