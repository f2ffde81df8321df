package driftlab.expr;

import java.util.List;

/** The functions that are more than arithmetic: they look at a whole path, at many paths, or at the equations. */
public enum Form {
    LAST("last(e)", Kind.MEASURE),
    AT("at(time, e)", Kind.MEASURE),
    TIME_AVERAGE("timeAverage(e)", Kind.MEASURE, "from", "until"),
    MAXIMUM("maximum(e)", Kind.MEASURE, "from", "until"),
    MINIMUM("minimum(e)", Kind.MEASURE, "from", "until"),
    FIRST_TIME("firstTime(condition)", Kind.MEASURE, "otherwise", "lasting"),
    CROSSINGS("crossings(e, level)", Kind.MEASURE),
    SETTLING_TIME("settlingTime(condition)", Kind.MEASURE, "factor", "otherwise"),

    MEAN("mean(m)", Kind.STATISTIC),
    VARIANCE("variance(m)", Kind.STATISTIC),
    SD("sd(m)", Kind.STATISTIC),
    SE("se(m)", Kind.STATISTIC),
    COUNT("count(m)", Kind.STATISTIC),
    QUANTILE("quantile(m, p)", Kind.STATISTIC),
    STEP_ERROR("stepError(m)", Kind.STATISTIC),

    EQUILIBRIUM("equilibrium(e)", Kind.THEORY),
    STATIONARY_MEAN("stationaryMean(e)", Kind.THEORY),
    STATIONARY_VARIANCE("stationaryVariance(e)", Kind.THEORY),
    STATIONARY_QUANTILE("stationaryQuantile(e, p)", Kind.THEORY),
    STATIONARY_DENSITY("stationaryDensity(e, value)", Kind.THEORY),
    EXPECTED("expected(time, e)", Kind.THEORY),
    MEAN_FIRST_TIME("meanFirstTime(condition)", Kind.THEORY),
    GROWTH_RATE("growthRate(x)", Kind.THEORY),

    SIGN_CHANGE("signChange(e, parameter, low, high)", Kind.SEARCH, "number"),
    SIGN_CHANGES("signChanges(e, parameter, low, high)", Kind.SEARCH),
    LEADING_EIGENVALUE("leadingEigenvalue()", Kind.THEORY),
    LINEAR_NOISE_VARIANCE("linearNoiseVariance(e)", Kind.THEORY),
    FIRINGS("firings(event)", Kind.HISTORY),
    DELAYED("delayed(x, lag)", Kind.HISTORY),

    DERIVATIVE("derivative(m, parameter)", Kind.DIFFERENCE),

    FIRST_ORDER("firstOrder(d, parameter)", Kind.INDEX),
    TOTAL_ORDER("totalOrder(d, parameter)", Kind.INDEX);

    public enum Kind {
        /** One number from one path. */
        MEASURE,
        /** One number from a point's paths. */
        STATISTIC,
        /** One number from the equations at a point. */
        THEORY,
        /** One number from the equations as a parameter runs through a range. */
        SEARCH,
        /** A value from a path's past, which the model keeps as a further state. */
        HISTORY,
        /** One number from one path, by running it again at other values of a parameter. */
        DIFFERENCE,
        /** One number from all the points of Saltelli's design. */
        INDEX;

        /** Whether an expression is a call of this kind. */
        public boolean matches(Expr e) {
            return e instanceof Call call && call.form().kind() == this;
        }
    }

    /** How a measure reads its path. The packages that treat some measures specially ask this, and name none. */
    public enum Reading {
        /** Its last argument at one time, which any earlier argument gives. */
        INSTANT,
        /** Its argument where that is greatest or least. */
        EXTREMUM,
        INTEGRAL,
        /** When something happened, which is missing if it did not. */
        EVENT_TIME,
        /** How often something happened. */
        EVENT_COUNT
    }

    private final String usage;
    private final Kind kind;
    private final List<String> options;

    Form(String usage, Kind kind, String... options) {
        this.usage = usage;
        this.kind = kind;
        this.options = List.of(options);
    }

    public String usage() {
        return usage;
    }

    public String spelling() {
        return usage.substring(0, usage.indexOf('('));
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it is a measure that reads its path in this way. */
    public boolean reads(Reading reading) {
        return switch (this) {
            case LAST, AT -> reading == Reading.INSTANT;
            case MAXIMUM, MINIMUM -> reading == Reading.EXTREMUM;
            case TIME_AVERAGE -> reading == Reading.INTEGRAL;
            case FIRST_TIME, SETTLING_TIME -> reading == Reading.EVENT_TIME;
            case CROSSINGS -> reading == Reading.EVENT_COUNT;
            case MEAN,
                    VARIANCE,
                    SD,
                    SE,
                    COUNT,
                    QUANTILE,
                    STEP_ERROR,
                    EQUILIBRIUM,
                    STATIONARY_MEAN,
                    STATIONARY_VARIANCE,
                    STATIONARY_QUANTILE,
                    STATIONARY_DENSITY,
                    EXPECTED,
                    MEAN_FIRST_TIME,
                    GROWTH_RATE,
                    SIGN_CHANGE,
                    SIGN_CHANGES,
                    LEADING_EIGENVALUE,
                    LINEAR_NOISE_VARIANCE,
                    FIRINGS,
                    DELAYED,
                    DERIVATIVE,
                    FIRST_ORDER,
                    TOTAL_ORDER -> false;
        };
    }

    /** For a value from the equations: whether an argument is a number, and not a function of the state. */
    public boolean isNumeric(int argument) {
        return kind == Kind.THEORY && (this == EXPECTED ? argument == 0 : argument > 0);
    }

    /** The named arguments that it takes, all optional. */
    public List<String> options() {
        return options;
    }
}
