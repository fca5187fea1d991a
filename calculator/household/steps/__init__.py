from calculator.household.steps.base import StepForm
from calculator.household.steps.energy import EnergyStep
from calculator.household.steps.flights import FlightsStep
from calculator.household.steps.travel import TransitStep, VehiclesStep
from calculator.household.steps.waste_and_water import WasteStep, WaterStep

STEPS: dict[str, type[StepForm]] = {
    step.key: step
    for step in (EnergyStep, VehiclesStep, TransitStep, FlightsStep, WasteStep, WaterStep)
}
