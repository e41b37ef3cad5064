"""Findings say what is doubtful, and refusals say what would work."""

import gearcad

small = gearcad.Gear(module=1, teeth=9)
for finding in small.findings:
    print(f"{finding.code}: {finding.message}")

shifted = small.replace(shift="auto")
print(f"a shift of {shifted.shift:.4f} avoids the undercut")

try:
    gearcad.Gear(module=1, teeth=4, shift=-0.5)
except gearcad.InputError as error:
    print(error, error.remedies)
