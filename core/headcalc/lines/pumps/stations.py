"""`Station`: the pumps or fans of one row, on the line's fluid.

`conditions` are the line's, with its flow. r is the density at the station over that at the line's inlet.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from headcalc.engine import (
    GRAVITY,
    LIGHT,
    NEEDS_A_GAS,
    OF_THE_GAS,
    Densities,
    Quantity,
    Steps,
    Value,
    as_literal,
    by_name,
    densities_in,
    given,
    otherwise,
    outside,
)
from headcalc.fluids import State, is_gas, isentropic_exponent, state_on
from headcalc.lines.quantities import SMALL_LENGTHS

from .curves import PUMP_RESULTS, PumpCurve
from .viscosity import THINNEST, Derating, check_range

_B = Quantity("B", "Viscous parameter of ANSI/HI 9.6.7")

#: The values, other than results, that the messages here mention.
IN_STATION_MESSAGES = by_name(
    [
        Quantity("rho", "", "kg/m³"),
        Quantity("nu", "", "m²/s"),
        Quantity("NPSHa", "", "m", measures="head"),
        Quantity("head_lost", ""),
        Quantity("efficiency_lost", ""),
    ]
)


def station_scales(row: Mapping[str, Value]) -> tuple[Value, Value]:
    """The factors on one pump's flow and head for the inputs of the pump's row."""
    speed = otherwise(row["pump_speed"], 1)
    return otherwise(row["pumps_parallel"], 1) * speed, otherwise(row["pumps_series"], 1) * speed**2


class Station:
    def __init__(self, curve: PumpCurve, row: Mapping[str, Value]) -> None:
        """`curve` is one pump's, and `row` has the inputs of their row."""
        flow_scale, head_scale = station_scales(row)
        speed = otherwise(row["pump_speed"], 1)
        others = {name: values * speed**2 if name == "NPSHr" else values for name, values in curve.others.items()}
        #: That of them all, at their speed, by the affinity laws.
        self.curve = replace(curve, flows=curve.flows * flow_scale, heads=curve.heads * head_scale, others=others)
        self.results = by_name(result for column in others for result in PUMP_RESULTS[column])
        if given(row["pump_rpm"]):
            self.results["B"] = _B
        self._rpm = row["pump_rpm"] * speed
        self._in_parallel = otherwise(row["pumps_parallel"], 1)
        self._in_series = otherwise(row["pumps_series"], 1)
        self._head = self.curve.interpolator()

    def _best_point(self, conditions: Mapping[str, Value]) -> tuple[Value, Value]:
        """The flow and the head of one pump at its best efficiency; NaN if the curve does not tell."""
        flow_factor, head_factor = self.curve.factors(densities_in(conditions))
        flow, head = self.curve.best_point
        return flow * flow_factor / self._in_parallel, head * head_factor / self._in_series

    def _derating(self, conditions: Mapping[str, Value]) -> Derating:
        derating = Derating.of_a_pump(conditions["nu"], *self._best_point(conditions), self._rpm)
        return Derating(np.where(_is_viscous(conditions), derating.B, np.nan))

    def _factors(self, conditions: Mapping[str, Value], r: Value) -> tuple[Value, Value]:
        """From the curve's flow to the line's, and from its head to that of the fluid at the line's inlet."""
        flow_factor, head_factor = self.curve.factors(Densities(conditions["rho"] * r, conditions["rho_normal"]))
        return flow_factor * r * self._derating(conditions).on_flow, head_factor * r

    def line_flow(self, flow: Value, conditions: Mapping[str, Value]) -> Value:
        """The line's flow for one of the curve's, were the density the inlet's throughout."""
        return flow * self._factors(conditions, 1.0)[0]

    def flows_reached(self, conditions: Mapping[str, Value], r: Value) -> tuple[Value, Value]:
        """The line's flows at the two ends of the curve."""
        least, most = self.curve.reach
        factor = self._factors(conditions, r)[0]
        return least * factor, most * factor

    def droops_below(self, share: float) -> np.bool_:
        """Whether the curve has as low a head, at some lesser flow, as at a share of its greatest flow."""
        flow = share * self.curve.reach[1]
        return np.any(self.curve.heads[self.curve.flows < 0.999 * flow] < self._head(np.asarray(flow)))

    def reading(self, conditions: Mapping[str, Value], r: Value) -> Value:
        """The flow at which the curve is read."""
        flow = conditions["Q"] / self._factors(conditions, r)[0]
        on_the_curve = np.clip(flow, *self.curve.reach)
        return np.where(abs(flow - on_the_curve) <= 1e-12 * flow, on_the_curve, flow)

    def head(self, conditions: Mapping[str, Value], r: Value) -> Value:
        """NaN beyond the curve."""
        flow = self.reading(conditions, r)
        derated = self._derating(conditions).on_head(flow / self.curve.best_point[0])
        return self._head(flow) * derated * self._factors(conditions, r)[1]

    def check_curve(self, s: Steps) -> None:
        """Check its units against the fluid on `s`, and repeat its doubts."""
        s.warn(np.bool_(self.curve.doubts != ""), as_literal(f"the pump curve: {self.curve.doubts}"))
        s.warn((self.curve.head_unit in SMALL_LENGTHS) & (s.rho < LIGHT), f"the curve's H {OF_THE_GAS}")
        if self.curve.flow_kind == "standard flow":
            s.refuse(~given(s.rho_normal), f"the pump's Q is {NEEDS_A_GAS}")

    def set_results(self, s: Steps, line: Steps, row: Steps) -> None:
        """Set its `results` on `s`, and check the duty point. `row` is the station's own."""
        conditions = vars(line)
        r = otherwise(getattr(row, "r_inside", np.nan), 1)
        flow = self.reading(conditions, r)
        s.rho = line.rho * r
        self._check_duty(s, flow)
        self._check_viscosity(s, line)
        for name in self.curve.others:
            setattr(s, name, self.curve.column_at(name, flow))
            s.warn(~given(getattr(s, name)), f"the curve has no {name} at the duty point: give it there")
        if "NPSHr" in self.curve.others:
            _set_margin(s, line.NPSHa)
        if "efficiency" in self.curve.others:
            s.efficiency = s.efficiency * self._derating(conditions).on_efficiency
            s.W_shaft = _useful_power(line, r, getattr(row, "P_inside", np.nan)) / s.efficiency

    def _check_duty(self, s: Steps, flow: Value) -> None:
        s.warn(
            flow < 0.02 * self.curve.reach[1],
            "the duty point is in the first 2 % of the pump's curve: if its flows are not in m³/s, add their unit",
        )
        if len(self.curve.flows) == 1:
            s.warn(
                outside(flow / self.curve.flows[0], 0.8, 1.2),
                "the duty point is over 20 % from the curve's one point, on a typical shape: give more points",
            )
        if self.curve.head_kind == "pressure":
            is_usual_test_fluid = (abs(s.rho / 1000 - 1) < 0.02) | (abs(s.rho / 1.2 - 1) < 0.02)
            s.warn(
                ~is_usual_test_fluid,
                "the curve gives pressures, which are taken to be for this fluid, of {rho}: "
                "if it was measured with water or standard air, give it in metres of that",
            )

    def _check_viscosity(self, s: Steps, line: Steps) -> None:
        conditions = vars(line)
        best_point = self._best_point(conditions)
        s.B = Derating.of_a_pump(line.nu, *best_point, self._rpm).B
        is_corrected = self._derating(conditions).B > 1
        s.warn(
            given(self._rpm) & ~_is_viscous(conditions),
            "pump_rpm is not used, as the fluid is not viscous: to run the pump at another speed, give pump_speed",
        )
        check_range(s, is_corrected, line.nu, *best_point, self._rpm)
        if "NPSHr" in self.curve.others:
            s.warn(is_corrected, "NPSHr is that on water, and a viscous liquid needs more: ask the pump's maker")

        estimate = Derating.of_a_duty(line.nu, line.Q / self._in_parallel, line.H / self._in_series)
        s.head_lost = np.round(100 * (1 - estimate.on_flow))
        s.efficiency_lost = np.round(100 * (1 - estimate.on_efficiency))
        s.warn(
            _is_viscous(conditions) & ~given(s.B) & (s.efficiency_lost >= 2),
            "the curve is taken as it is, but if it is for water, at {nu} a centrifugal pump loses about "
            "{head_lost:bare} % of its flow and head and {efficiency_lost:bare} % of its efficiency: "
            "to correct it, give pump_rpm on the pump's row, and the curve's efficiencies",
        )


def _is_viscous(conditions: Mapping[str, Value]) -> Value:
    state = State(*(conditions[name] for name in State._fields))
    return (conditions["nu"] > THINNEST) & ~is_gas(conditions["rho"], state)


def _set_margin(s: Steps, NPSHa: Value) -> None:
    s.NPSHa = NPSHa
    s.NPSH_margin = NPSHa - s.NPSHr
    s.warn(s.NPSH_margin <= 0, "the pump cavitates, as {NPSHa} is not above {NPSHr}: lower the pump, or raise P")
    s.warn(~given(NPSHa), "the NPSH margin is not known without the vapour pressure: give psat")


def _useful_power(line: Steps, r: Value, P: Value) -> Value:
    """A gas whose pressure P at the fan is known is compressed isentropically, in one stage."""
    gained = line.rho * GRAVITY * line.H
    exponent = 1 - 1 / np.maximum(isentropic_exponent(state_on(line)), 1.001)
    isentropic = P / exponent * ((1 + gained / P) ** exponent - 1)
    return line.Q / r * np.where(given(P), isentropic, gained)
