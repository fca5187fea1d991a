"""The method's equations as the engine applies them, in the report's own symbols.

`m` is the municipality, `prov` its province and `reg` the region.
"""


def _shared(name: str, weight: str, area: str = "prov") -> str:
    return f"{name}(m) = {name}({area}) × {weight}(m) / Σ {weight}"


def _less_trading(fuel: str) -> str:
    return f"{fuel}·ind(prov) = max(0, {fuel}·ind − {fuel}·RCDE)"


EQUATIONS = {
    1: "CO₂e = Σ E × PCG",
    2: "CO₂ = Σ C(k) × FE(k);  C(ind) = max(0, C(ind) − C(RCDE))",
    3: "CH₄ = (G − R) × (1 − OX)",
    4: "G = DDOCm(t) × F × 16/12",
    5: "DDOCm(t) = DDOCma(t−1) × (1 − exp(−k))",
    6: "DDOCma(t) = DDOCmd(t) + DDOCma(t−1) × exp(−k)",
    7: "DDOCmd(t) = W(t) × DOC × DOCf × FCM",
    8: "DOC = Σ DOCᵢ × Wᵢ",
    9: "R = G × η",
    10: "E = Σ R(j) × FE(j) × 10⁻⁶",
    11: "CH₄ = M × FE × 10⁻³",
    12: "N₂O = M × FE × 10⁻³",
    13: "M = W(m) × RC / RP",
    14: "CH₄ = max(0, G − R)",
    15: "G = Σ TOW × S(j) × FE(j)",
    16: "TOW = P × Feq × DBO₅ × 10⁻⁶ × 365",
    17: "FE(j) = B₀ × FCM(j)",
    18: "R = VR × %CH₄ × ρ",
    19: "E = Σ R(j) × FE(j) × 10⁻⁶",
    20: "N₂O = C × FNPR × FNON-CON × FIND-CON × P × FE × 44/28 × 10⁻³",
    21: _shared("SF₆", "MWh", "reg"),
    22: _shared("HFC+PFC", "P", "reg"),
    23: "N₂O = (FSN + FEA + FFB + FS) × FE₁ × 44/28",
    24: "FSN = Σ SU(c) × TFM(c)",
    25: "FEA = Σ SU(c) × TEA(c)",
    26: "FFB = Σ SU(c) × TFB(c)",
    27: "FS = Σ SCH(c) × TS(c)",
    28: "N₂O = FPast × FE₃ × 44/28",
    29: "FPast = SP × TPast",
    30: "N₂O = [(FSN × FracGasF + (FEA + FPast) × FracGasM) × FE₄"
    " + (FSN + FEA + FPast) × FracLix × FE₅] × 44/28",
    31: "CH₄ = SC × t × FE × 10⁻³",
    32: "FE = FEc × SFw × SFp × SF₀ × SFs",
    33: "SF₀ = (1 + ROA × CFOA)^(59/100)",
    34: "CH₄ = Σ N(T) × FE(T) × 10⁻³",
    35: "CH₄ = Σ N(T) × FEE(T) × 10⁻³",
    36: "FEE(T) = VS × 365 × B₀ × 67/100 × Σ MCF(S) × MS(S)",
    37: "N₂O = Σ N(T) × Nexc(T) × MS(S,T) × FE₃(S) × 44/28 × 10⁻³",
    38: "CO₂ = Σ Q × FE",
    39: _less_trading("GN"),
    40: _shared("GN·res", "P·GN"),
    41: _shared("GN·prim", "ha"),
    42: _shared("GN·ind", "Emp"),
    43: _shared("GN·serv", "Emp"),
    44: _less_trading("GLP"),
    45: "P·GLP = max(0, P − P·GN)",
    46: _shared("GLP·res", "P·GLP"),
    47: _shared("GLP·prim", "ha"),
    48: _shared("GLP·ind", "Emp"),
    49: _shared("GLP·serv", "Emp"),
    50: _less_trading("GasC"),
    51: _shared("GasC·res", "P"),
    52: "GasB·agr(prov) = GasB(int) × ha(prov) / ha(int)",
    53: "GasB·est(prov) = max(0, GasB·emb − GasB·aut)",
    54: _shared("GasB·agr", "ha"),
    55: _shared("GasB·est", "kg"),
    56: _less_trading("Carb"),
    57: _less_trading("Fuel"),
    58: "CO₂ = Σ Q(F,C) × FE(F) × (1 − Bio(F))",
    59: "Q(I,R) = Σ km(C,c) × FC(C,c)",
    60: "Q(U) = max(0, Q(reg) − Q(I) − Q(R))",
    61: "FE = M(CO₂) / (M(C) + M(H) × r(H/C) + M(O) × r(O/C)) / VCN",
    62: "CO₂(m) = Σ w(F,C) × CO₂(F,C)",
    63: "w(F,C) = Veh(F,C,m) / Σ Veh(F,C)",
    64: "CO₂ = −Σ S × FA × FC × 44/12",
    65: "Ren = C × %Ren",
    66: "Ren = Ren(adm) + Ren(rest)",
    67: "Ren(adm) = C(adm) × %Ren(GdO)",
    68: "Ren(rest) = C(rest) × %Ren",
    69: "Q(bio) = Σ Q(F) × Bio(F)",
    70: "Q(F,m) = Σ w(F,C) × Q(F,C)",
}
