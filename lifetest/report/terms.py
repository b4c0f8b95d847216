"""What each term means, for help in place and for the reports."""

TERMS = {
    "limit": "The wear at which the part is worn out, in the unit of the readings.",
    "assigned_life": "The life that the part is required to reach. Without it there is no verdict.",
    "gamma": "The share that must survive. The 80 % life (B20) is the time at which 20 % have "
    "worn out.",
    "confidence": "How often the lower bound is right: at 90 %, nine tests in ten give a bound "
    "below the true life.",
    "estimate": "The best estimate of the γ-percent life. The true life may be above or below it.",
    "lower": "The life that has been shown, at the chosen confidence. This is the figure to sign.",
    "upper": "At the chosen confidence the true life is no longer than this.",
    "run_in": "The end of the first, fast wear (T0). Earlier readings are shown but not used. "
    "0 means no wear at time 0.",
    "path": "The curve that carries each hole's wear to the limit. The fan is a straight line "
    "from the end of run-in; 'auto' keeps it unless the readings reject it.",
    "curved": "The lower bound when the fan is allowed to bend. A slight bend matters far beyond "
    "the test, so 'meets' needs this bound too.",
    "acceleration": "The estimated life divided by the length of the test.",
    "shape": "Weibull shape b: the larger it is, the closer together the lives are.",
    "scale": "Weibull scale a: the time by which 63.2 % have worn out.",
    "drift": "How much a hole's mean wear rate changes from an early session to the last. "
    "Above zero, wear is speeding up.",
    "tolerance": "The drift of the wear rate that still counts as a straight fan.",
    "spread": "Efremov's own check: the range of the sessions' mean lives over their mean. "
    "He accepts about 1 %.",
    "rank": "Whether fast holes stay fast from one session to the next: 1 is the same order, "
    "0 is chance (Spearman's correlation).",
    "backtest": "The last session predicted from the earlier ones, less what was measured, as a "
    "share of the wear since run-in.",
    "cross_check": "A second estimate from simulated wear paths. It does not assume a Weibull law.",
    "series": "The γ-percent life of a machine that stops when any one position wears out. "
    "It is an estimate, without a bound, and is cautious if the positions wear together.",
    "deciding": "The weakest of the specimens that have the worst verdict. The figures beside it "
    "are its own.",
    "moment": "Correlation of each bearing's life with the unbalanced moment there. Near −1, "
    "the moment explains which bearings wear first.",
    "between": "Standard deviation of log life between specimens: 0.15 is about ±15 %.",
    "within": "Standard deviation of log life between the holes of one specimen.",
    "use_stress": "The load, speed or temperature in service, in the unit of the stress column.",
    "stress_law": "How life shortens with stress: power for load or speed, exponential, or "
    "Arrhenius for temperature in °C.",
    "common_shape": "The chance of shapes this different if the levels share one. Below 0.05, "
    "the wear mechanism may change with stress.",
    "law_fit": "The chance of levels this far from the law if it is right. Below 0.05, doubt it.",
    "scatter": "Standard deviation of life between holes, as a percentage of the mean life.",
    "noise": "Standard deviation of one reading, in the unit of wear.",
    "seed": "The same seed gives the same random numbers, and so the same result.",
}
