"""What a sheet says of the method that its case used, with sources and signs."""

from collections.abc import Callable, Iterable, Iterator

from springbed._cli.kinds.base import Inputs
from springbed._cli.kinds.beam_results import NONLINEAR, YIELDING
from springbed._cli.kinds.dowels import method_of

_LORENZ = 'Lorenz, "Behavior of dowels in concrete pavements" (2014)'
_HORVATH = 'Horvath, "Analysis of Vertically Anchored Foundation Elements" (2001)'
_VLASOV = (
    "k = B·M·γ·(sinh γ cosh γ + γ)/(2H sinh² γ) and k_shear = B·G·H·(sinh γ cosh γ - γ)/(2γ "
    "sinh² γ), for a width B on a depth H with the shear and constrained moduli G and M, where γ "
    "follows from the deflected shape (Lorenz Eqs. 2-20 to 2-22)"
)
_CURVES = {
    "sand": "Sand follows API RP 2A: p = A·pu·tanh(k·z·w/(A·pu)).",
    "soft-clay": "Soft clay follows Matlock (1970): p = pu/2·(w/w50)^(1/3), with w50 = 2.5·ε50·D.",
    "api-clay": "API clay follows the table of API RP 2GEO, in w/w50, with w50 = 2.5·ε50·D.",
    "stiff-clay": (
        "Stiff clay follows Welch and Reese (1972): p = pu/2·(w/w50)^(1/4), with the mean strength "
        "of the clay above in the shallow pu."
    ),
    "weak-rock": "Weak rock follows Reese (1997): p = pu/2·(w/wrm)^(1/4), after a straight start.",
    "curves": "The given curves are linear between their points, and between their depths.",
}
_SETTLEMENTS = {
    "layers": "The settlement is that of bonded elastic layers on a rigid base (Burmister).",
    "steinbrenner": (
        "Settlement is by Steinbrenner's method: each layer over the rigid base shortens by the "
        "difference of deflection between its top and bottom. That is only 1 - ν of the true "
        "settlement under a wide load, and too much on a stiff crust."
    ),
}
_BARS = {
    "winkler": "a finite bar on springs: EI·w'''' + k·w = 0 (Eqs. 2-5 to 2-9)",
    "semi-infinite": "an endless bar on springs: EI·w'''' + k·w = 0 (Eq. 2-12)",
    "winkler-shear": (
        "a finite bar on springs with shear deformation: EI·w'''' - (EI·k/GA)·w'' + k·w = 0"
    ),
    "vlasov": (
        f"a finite bar on Vlasov's foundation: EI·w'''' - k_shear·w'' + k·w = 0, with {_VLASOV}. "
        "Its reaction is taken as 2·k·w (Eq. 3-3)"
    ),
}
_SHARES = {
    "friberg": (
        'By Friberg\'s method, the share "transfer" of each wheel crosses the joint. Each '
        "dowel's part of it goes as 1 - distance/(spread·l), down to nothing (Lorenz Eqs. 2-2 "
        "and 4-1)."
    ),
    "slab": (
        "Two half-infinite thin plates on the subgrade are joined by the dowels as springs. They "
        "have no corner."
    ),
    "panels": (
        "Two finite thin plates on the subgrade, with their weight, curling and lift-off, are "
        "joined by the dowels as springs, and solved by series. Unless their sizes are given, they "
        "are long, and their sides lie half a spacing beyond the outer dowels."
    ),
}


def _beam(case: Inputs) -> Iterator[str]:
    if case["ground"]:
        yield (
            "The beam obeys EI·w'''' = q - r, where the reaction r makes the ground deflect as "
            "it does. The ground is bonded elastic layers (Burmister), the contact is smooth, "
            "and the beam stays straight across its width. That is solved by Galerkin's method, "
            "to 1e-3 of the peak deflection and moment. The pressure is infinite at an end that "
            "bears, and is given as its mean over the last twentieth of the width."
        )
    else:
        yield (
            "Each span obeys EI·w'''' - (k_shear + axial)·w'' + k·w = q"
            + ", with shear deformation" * bool(case.given("GA"))
            + f". Source: {_LORENZ}, Eqs. 2-3 to 2-9 and 2-15 to 2-18."
        )
        yield (
            (
                "Beds, links and ground movements are solved numerically, to 1e-6 of the peak "
                "deflection and moment. Their laws have no memory, so the order of loading plays "
                "no part."
            )
            if case.items(NONLINEAR)
            else "It is solved exactly, with no mesh."
        )
    optional = {
        "soil": f"The soil is the modified Vlasov model's: {_VLASOV}.",
        "tensionless": "A tensionless foundation acts only where the beam presses on it.",
        "combination": "Each combination is solved as a whole.",
        "train": "The train's extremes are searched over all of its positions.",
    }
    yield from (text for name, text in optional.items() if case[name])
    if case["tensionless"] is None:
        yield (
            "Soil does not pull, so the beam can lift off a subgrade or the ground. Where other "
            "springs pull, each check is also made with the beam lifting off, and the worse counts."
        )
    if case.items(YIELDING):
        yield (
            "The load factor is that on the loads at which the beds and links give way. The beam "
            "itself stays elastic, so its moment needs a check of its own."
        )
    yield (
        "Signs: deflection and loads are positive into the foundation, and are drawn downward. "
        "Bending moment is positive sagging, and shear is dM/dx; both are drawn upward. "
        "Reactions and supports' forces are positive against positive loads."
    )


def _pile(case: Inputs) -> Iterator[str]:
    yield (
        "The pile is an elastic beam with a free toe, on springs that follow p-y curves: "
        "EI·w'''' + P·w'' + p(x, w) = 0, where P is the compression. It is solved with no mesh to "
        "choose, to 1e-6 of its peak deflection and moment."
    )
    depth = (
        "an equivalent depth (Georgiadis, 1983)"
        if case["layering"] == "georgiadis"
        else "its true depth"
    )
    yield " ".join(dict.fromkeys(_CURVES[layer._kind] for layer, _ in case["layer"]))
    yield (
        f"Each layer's ultimate resistance pu is found at {depth}, from effective unit weights. "
        "Standard curves are taken from open programs and their manuals, and were not checked "
        "against the standards' own text."
    )
    yield (
        "The load factor is that on the shear and the overturning at which the soil fails, the "
        "pile buckles or its moment reaches its capacity, whichever is first. The capacity is the "
        "allowed moment unless it is given. The soil's load factor leaves the capacity out."
    )
    yield (
        "Signs: x runs down from the head. A positive shear or overturning gives a positive "
        "deflection, and a negative moment below the head. The shear along the pile is dM/dx, so "
        "at the head it is minus the load. The stiffnesses act on the head's deflection and its "
        "rotation dw/dx."
    )


def _halfspace(case: Inputs) -> Iterator[str]:
    if case["ground"]:
        yield (
            "The ground is bonded elastic layers (Burmister), solved by the Hankel transform to "
            "1e-7 of the peak."
        )
    else:
        stress = {
            "boussinesq": "Boussinesq's, 3·P·z³/(2π·R⁵)",
            "frohlich": "Fröhlich's, n·P·zⁿ/(2π·Rⁿ⁺²)",
            "westergaard": "Westergaard's, P·√a·z/(2π·(r² + a·z²)^1.5) with a = (1 - 2ν)/(2 - 2ν)",
        }[case["model"]]
        yield (
            "The solution for a point load P on an elastic half-space is integrated over each "
            "load, in closed form or to rounding. At a distance R, the vertical stress is "
            f"{stress}. Any other stresses are Boussinesq's, as is the deflection P·(1 + ν)·(2 - "
            "2ν + z²/R²)/(2π·E·R)."
        )
    optional = {
        "layers": (
            _SETTLEMENTS[(case["layers"] or {}).get("method", "layers")]
            + " The stresses ignore the layers."
        ),
        "rigid_footing": (
            "The rigid footing is smooth and does not lift off. Its contact is solved by "
            "Galerkin's method."
        ),
        "consolidation": (
            "Consolidation sums (Cr·log(min(σ1, σp)/σ0) + Cc·log(max(σ1/σp, 1)))/(1 + e0), or "
            "mv·Δσ, down the layers, with Boussinesq's Δσ."
        ),
        "wall": (
            "The wall is smooth and does not move, so the pressure on it is twice Boussinesq's "
            "horizontal stress (Mindlin's images). It takes the loads alone, without the soil's "
            "weight, and none of the pull that elasticity gives near its top."
        ),
    }
    yield from (text for name, text in optional.items() if case[name])
    yield "Signs: z and deflection are positive downward, and stress and strain in compression."


def _dowel(case: Inputs) -> Iterator[str]:
    yield (
        f"The dowel is {_BARS[case['model']]}. Its face takes the shear V and the moment V·c/2, "
        f"for a joint of width c. Source: {_LORENZ}."
    )
    if case["looseness"]:
        yield "The bar crosses its looseness before it bears, so the reaction is k·(w - looseness)."
    yield (
        "From the reaction q and the width d, the bearing stress is q/d on average (Eq. 3-5). "
        "Under a round bar it is 4q/(πd) radially (Eq. 3-7) and q/(d·√0.6) at its peak (Eq. "
        "3-8); under a rectangular one it is even. The elastic limit on the peak is 0.45·f'c "
        "over the safety factor (Eq. 3-1). ACI 325's limit on the average is (4 - d/in)·f'c/3."
    )
    if case["yield_stress"] is not None:
        yield (
            "The bar's own stress is the greater of its peak bending stress M/S and √3 times its "
            "peak shear stress, by von Mises. The safety factor applies to it too."
        )
    yield (
        "Signs: the dowel's deflection is positive with its shear. Tables give its moments as "
        "sizes; they hog the bar, and so are negative in a plot, where sagging is positive."
    )


def _joint(case: Inputs) -> Iterator[str]:
    yield _SHARES[method_of(case)] + " The dowel with the greatest shear is then analysed."
    if case["wheel_offsets"] is not None:
        yield "The axle stands where it gives a dowel the most shear."
    yield from _dowel(case)


def _selection(case: Inputs) -> Iterator[str]:
    yield (
        "Every bar is tried at every spacing, with as many dowels as fit centred on the joint. "
        "The best is the one that passes with the least volume or, if none passes, the one that "
        "is nearest to passing."
    )
    yield from _joint(case)


def _slab(case: Inputs) -> Iterator[str]:
    yield (
        "Each panel is a thin plate with free edges on springs: D·∇⁴w + k·w = q, with D = "
        "E·h³/12(1 - ν²). It is solved by series, with no mesh, to 1e-6 of the peak deflection, "
        "or 1e-4 with lift-off. Joints pass shear alone. Base layers, skew and shear deformation "
        "are left out."
    )
    yield (
        "Springs spread no load: each settles under its own pressure alone. So a mat or a raft "
        "does not dish as it does on real ground, where its settlement and moments may be well "
        "above these."
    )
    if case["widen_loads"]:
        yield (
            "For stresses, a load that is narrower than the slab is thick, and clear of its edges, "
            "takes Westergaard's equivalent radius √(1.6·a² + h²) - 0.675·h."
        )
    if "tensionless" not in case["panels"]:
        yield (
            "A slab with a weight can lift off. One without is held down, so each check is also "
            "made with it lifting off under normal concrete's weight, and the worse counts."
        )
    if case["anchor"]:
        yield (
            "Anchors are locked off under the slab's weight, and are springs that can go slack: "
            f"{_HORVATH}."
        )
    if case.given("travel_x", "travel_y"):
        yield (
            "The loads that are not fixed travel together, over the whole area if they do so both "
            "ways. Each peak and each check is at its own worst position. Values at points and the "
            "efficiency are for the loads as they are given."
        )
    yield (
        "Signs: deflection is positive down, and stress in tension. The bottom stress is 6·M/h², "
        "and the top stress its negative. The free curvature is the expansion times the top's "
        "excess of temperature, over h."
    )
    if case["bar"]:
        yield "The dowel with the greatest shear is analysed."
        yield from _dowel(case)


def _end_anchors(case: Inputs) -> Iterator[str]:
    yield (
        'All values are per unit width. Source: Mitchell, "End Anchors for '
        'Continuously-Reinforced Concrete Pavements". An anchor is a beam on an elastic '
        "foundation whose top the slab restrains (Eqs. 20, 31 and 53). Its capacity is a share "
        "of Rankine's plastic resistance, which also sets the spacing (Eqs. 38, 39 and 44 to "
        "46); closer anchors resist less in proportion. The design moments and shears are at "
        "capacity (Eqs. 47 to 51), and the ultimate ones at the full resistance."
    )
    yield (
        "With u the movement, N the restraining force and w the weight, u' = N/AE - ε and N' = "
        "w·μ, and N jumps by min(stiffness·u, capacity) at each anchor. The end movement is that "
        "at which the slab comes to rest, which extends Eq. 14."
    )
    if case["positions"] is None:
        yield (
            "The anchors are the fewest that meet the allowed movement or, if none do, that give "
            "the least movement."
        )
    yield (
        "Signs: movement is positive with the free strain, and forces against it. The table has "
        "each anchor's force, and the plot their sum with the friction."
    )


def _footing(case: Inputs) -> Iterator[str]:
    yield (
        "The anchors and the subgrade are two springs, prestressed against each other (Eqs. 1 "
        "and 2), of which neither can change sign (Eqs. 3 and 4). In contact, the rise is the "
        "uplift over the sum of their stiffnesses (Eqs. 5 and 6), so the anchor force grows "
        "beyond the prestress and the true safety factor is below the conventional one. Source: "
        f"{_HORVATH}."
    )
    if case["bearing"]:
        yield "The bearing check adds the whole prestress to the downward load."
    yield "Signs: uplift and rise are positive, as are the anchors' pull and the subgrade's push."


def _plates(case: Inputs) -> Iterator[str]:
    yield (
        "A plate of width b and height h, whose centre is yc deep and moves by x, takes the "
        "force k1·(0.2φ² - φ + c)·b·h·(yc - h²/(12·yc))·xⁿ⁺¹, in m, kN and kPa (Eqs. 5 and 6). "
        "Unless it is given, k1 is 6.0162·((b + 0.5)/(2b))² (Eq. 10). Each rod stretches under "
        "the plates beyond it (Eqs. 7 to 9). Plates are listed from the far one to the head. "
        "Source: the study of series anchor plates in Forest Chemicals Review (2021), pp. "
        "1536-1553."
    )
    yield (
        "The law was fitted in compacted silty clay, and has no ultimate load: check pull-out "
        "separately."
    )
    yield "Signs: load and movement are positive towards the head."


def _crcp(case: Inputs) -> Iterator[str]:
    yield (
        'A segment of length L between two cracks is fully restrained. Source: Cudney, "Design '
        'Considerations for Steel Reinforcement in Continuously Reinforced Pavement" (1960).'
        + " L is the spacing at which the concrete is about to crack again."
        * (case["crack_spacing"] is None)
    )
    yield (
        (
            "The concrete's stress is fc = Es·p·L·(α·t + εsh)/(a + n·p·L), and the steel's at a "
            "crack is fs0 = fc·(1 + n·p)/p - Es·εsh. The crack width is a·(fs0 + Es·εsh)/Es. The "
            "bond length a is "
        )
        + ("fc·d/(4·p·μ)." if case.given("diameter") else "the wire spacing.")
    )
    if case["cross_wire"]:
        yield (
            "Cross wires that give g per unit of the stress that they anchor add Es·g to a in "
            "fc, and g·fc/p to the width."
        )
    if case["as_published"]:
        yield (
            "The slip is the paper's own, which has the shrinkage term with the wrong sign for "
            "bars and omits it for mesh."
        )
    yield "Signs: tension is positive."


METHODS: dict[str, Callable[[Inputs], Iterable[str]]] = {
    "beam": _beam,
    "pile": _pile,
    "halfspace": _halfspace,
    "slab": _slab,
    "dowel": _dowel,
    "joint": _joint,
    "dowel-selection": _selection,
    "end-anchors": _end_anchors,
    "footing": _footing,
    "plates": _plates,
    "crcp": _crcp,
}
