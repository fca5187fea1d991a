"""Municipal waste: the guide's section 5.1. Treating it in one's own plant is scope 1."""

from calculator.engine.kind import Kind

WASTE = Kind(key="waste", units=("kg", "t", "m3"), categories={3: "waste", 1: "process"})
