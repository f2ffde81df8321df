package driftlab.theory;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.support.Prose;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.diffusion.GrowthRate;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.equilibrium.Linearisation;
import driftlab.theory.equilibrium.SparseSystem;
import driftlab.theory.kolmogorov.Kolmogorov;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.passage.PassageTime;
import driftlab.theory.stationary.LongRun;
import driftlab.theory.stationary.Recurrence;
import driftlab.theory.stationary.StationaryLaw;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The theory at one set of parameter values. Its answers share their work, and it serves one thread at a time. */
public final class PointTheory {

    /** The equilibrium of more states than this could take longer than the run that a report is about. */
    private static final int MOST_ANALYSED = 8;

    private final Theory theory;
    private final Map<String, Double> parameters;
    private final Lazy<double[]> steadyState;
    private final Lazy<Linearisation> linearisation;
    private final Lazy<Diffusion> diffusion;
    private final Lazy<Recurrence> recurrence;
    private final Lazy<LongRun> longRun;
    private final Lazy<StationaryLaw> law;
    private final JumpTheory jumps;
    private final Map<Expr, Kolmogorov> byTime = new HashMap<>();
    private final Map<Call, Answer> answers = new HashMap<>();

    PointTheory(Theory theory, Map<String, Double> parameters) {
        this.theory = theory;
        this.parameters = parameters;
        steadyState = new Lazy<>(() -> theory.noiseFree().steadyState(parameters));
        linearisation = new Lazy<>(() -> theory.noiseFree().linearised(steadyState, parameters));
        diffusion = new Lazy<>(() -> theory.reduction().at(parameters));
        recurrence = new Lazy<>(() -> new Recurrence(diffusion.get(), parameters));
        longRun = new Lazy<>(() -> recurrence.get().longRun());
        law = new Lazy<>(this::findLaw);
        jumps = new JumpTheory(theory.equation(), parameters);
    }

    /** The value of a form of kind THEORY, whose arguments hold states, parameters, draws and the time. */
    public Answer answer(Call call) {
        Answer answer = answers.get(call);
        if (answer == null) {
            try {
                answer = fromStart(call);
            } catch (NoAnswer e) {
                answer = Answer.missing(e.why());
            }
            answers.put(call, answer);
        }
        return answer;
    }

    /** The solvers count the time from the start. */
    private Answer fromStart(Call call) {
        Expr start = Exprs.number(theory.start());
        if (call.form() == Form.EXPECTED) {
            return compute(call.withArguments(List.of(
                    Exprs.subtract(call.argument(0), start),
                    call.argument(1).substitute(Map.of("t", Exprs.add(Symbol.TIME, start))))));
        }
        Answer answer = compute(call);
        return call.form() == Form.MEAN_FIRST_TIME
                ? new Answer(answer.value() + theory.start(), answer.note())
                : answer;
    }

    private Answer compute(Call call) {
        return theory.equation().isDiffusion()
                ? ofDiffusion(call)
                : jumps.answer(call).orElseGet(() -> ofDiffusion(call));
    }

    private Answer ofDiffusion(Call call) {
        Expr e = call.arguments().isEmpty() ? ZERO : call.argument(0);
        return switch (call.form()) {
            case EQUILIBRIUM -> Answer.of(() -> equilibrium(e));
            case LEADING_EIGENVALUE ->
                theory.noiseFree().leadingEigenvalueIfLinear(parameters).stream()
                        .mapToObj(value -> new Answer(value, ""))
                        .findFirst()
                        .orElseGet(() -> linearisation.get().leadingEigenvalue());
            case LINEAR_NOISE_VARIANCE -> linearisation.get().variance(e);
            case STATIONARY_MEAN -> law.get().mean(e);
            case STATIONARY_VARIANCE -> law.get().variance(e);
            case STATIONARY_QUANTILE -> law.get().quantile(e, fixed(call.argument(1)));
            case STATIONARY_DENSITY -> law.get().density(e, fixed(call.argument(1)));
            case EXPECTED ->
                Answer.of(() -> byTime.computeIfAbsent(
                                e.bind(parameters), time -> new Kolmogorov(diffusion.get(), time))
                        .expected(quantity(call.argument(1))));
            case MEAN_FIRST_TIME -> Answer.of(() -> PassageTime.mean(diffusion.get(), quantity(e)));
            case GROWTH_RATE -> Answer.of(() -> GrowthRate.of(diffusion.get().steady(), quantity(e), this::bound));
            default -> throw new IllegalArgumentException(call.form().spelling() + " is not a value of one point");
        };
    }

    /** The long run of paths that start all over the domain, whatever initial value is declared. */
    public LongRun longRunFromAnywhere() {
        try {
            return new Recurrence(diffusion.get().startingAnywhere(), parameters).longRun();
        } catch (NoAnswer e) {
            return new LongRun.Unknown(e.why());
        }
    }

    public TheorySummary analysis() {
        if (!theory.equation().isDiffusion()) {
            return new TheorySummary(
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    List.of(JumpTheory.obstacle(theory.equation())
                            .map(why -> "No theory is given: " + why + ".")
                            .orElseGet(jumps::summary)));
        }
        if (theory.equation().size() > MOST_ANALYSED && !theory.noiseFree().isOnLine()) {
            return new TheorySummary(
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    List.of(
                            "The equilibrium and its stability are left out, as the model has "
                                    + Prose.count(theory.equation().size(), "state")
                                    + ". To have them worked out, derive equilibrium(e), leadingEigenvalue() or linearNoiseVariance(e)."));
        }
        return new TheorySummariser(
                        theory.noiseFree().isOnLine() ? steadyState : () -> new double[0],
                        () -> theory.noiseFree().equilibria(parameters),
                        diffusion,
                        recurrence,
                        law)
                .analysis();
    }

    private StationaryLaw findLaw() {
        LongRun found = longRun.get();
        if (found instanceof StationaryLaw stationary) {
            recurrence.get().requireFreeStart();
            return stationary;
        }
        throw new NoAnswer(
                found instanceof LongRun.Attracted attracted ? attracted.why() : ((LongRun.Unknown) found).why());
    }

    /** The declared bound on one side, or else the nearest place that the equation itself makes one. */
    private InvariantLine.End bound(int side) {
        InvariantLine.End declared = diffusion.get().end(side);
        return declared.isFinite() ? declared : recurrence.get().nearestStop(side);
    }

    private double equilibrium(Expr e) {
        return e.evaluate(SparseSystem.valuation(theory.equation().names(), steadyState.get(), parameters));
    }

    private Expr quantity(Expr e) {
        return diffusion.get().quantity(e.bind(parameters));
    }

    private double fixed(Expr e) {
        return new Formula(e.bind(parameters), List.of()).at();
    }
}
