package driftlab.scheme;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** The schemes by name, and the choice that {@code 'auto'} makes. */
public final class Schemes {
    public static final String AUTO = "auto";
    private static final String ASKED = "as asked";

    public static final Scheme EULER = new EulerMaruyama();
    private static final Scheme HEUN = new Heun();
    private static final Scheme SRA1 = new Sra1();
    private static final Scheme SPLITTING = new StrangSplitting();
    private static final Scheme BOUNDED_EULER = new BoundedEuler();
    private static final ReflectedEuler REFLECTED_EULER = new ReflectedEuler();
    private static final Scheme IMPLICIT = new ImplicitEuler();

    public static final List<Scheme> ALL =
            List.of(EULER, HEUN, new Milstein(), SRA1, SPLITTING, BOUNDED_EULER, REFLECTED_EULER, IMPLICIT);

    /** What a pilot takes where a stiff equation makes it the cheaper. */
    public static final Selection FOR_STIFFNESS =
            chosen(IMPLICIT, "the equation is stiff, and a pilot found this the cheaper");

    /** What a pilot takes where states exchange so fast that a splitting would leak at each step. */
    public static final Selection FOR_FAST_EXCHANGE =
            chosen(HEUN, "states exchange fast, and a pilot found this the cheaper");

    /** With more sources than this that do not commute, a splitting step costs more than it gains. */
    private static final int FEW_SOURCES = 3;

    /** A scheme's name, and why it is the one. */
    public record Selection(String name, String reason) implements Serializable {
        public boolean isAutomatic() {
            return !reason.equals(ASKED);
        }

        public Scheme scheme() {
            return ALL.stream()
                    .filter(scheme -> scheme.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private Schemes() {}

    public static Selection select(String name, Dynamics dynamics, Position at) {
        if (name.equals(AUTO)) {
            return automatic(dynamics);
        }
        List<String> names =
                Stream.concat(Stream.of(AUTO), ALL.stream().map(Scheme::name)).toList();
        if (!names.contains(name)) {
            throw new BadInput(at, "unknown scheme '" + name + "'", Spelling.suggest(name, names));
        }
        Selection asked = new Selection(name, ASKED);
        asked.scheme().refusal(dynamics).ifPresent(reason -> {
            throw new BadInput(
                    at,
                    "scheme '" + name + "' cannot solve this model: " + reason,
                    "'auto' would take '" + automatic(dynamics).name() + "'.");
        });
        return asked;
    }

    /** The choice where the step is left open too, so that only the limit of a rule matters. */
    public static Selection forAnyStep(Dynamics dynamics) {
        Selection usual = automatic(dynamics);
        return usual.name().equals(EULER.name()) && REFLECTED_EULER.suits(dynamics)
                ? chosen(REFLECTED_EULER, "paths are reflected, which it does exactly")
                : usual;
    }

    /** The choice where steps adapt. They are then short enough for Heun's method to keep a domain, and it keeps steady states too. */
    public static Selection forAdaptiveSteps(Dynamics dynamics, Selection usual) {
        return usual.name().equals(SPLITTING.name())
                        && dynamics.noise() == NoiseStructure.NONE
                        && dynamics.equation().size() > 1
                ? chosen(HEUN, "there is no noise, and the steps adapt")
                : usual;
    }

    private static Selection automatic(Dynamics dynamics) {
        boolean keeps = dynamics.hasBoundary(BoundaryClass::isKept);
        Scheme plain = keeps || dynamics.hasBoundary(BoundaryClass::hasInfiniteDrift) ? BOUNDED_EULER : EULER;
        if (dynamics.hasBoundary(BoundaryClass::isRough)) {
            return chosen(plain, "paths can reach a bound, where no higher order would hold");
        }
        if (!dynamics.hasSmoothNoise()) {
            return chosen(plain, "the noise has a root, a kink or a jump, where no higher order would hold");
        }
        if (dynamics.noise() == NoiseStructure.GENERAL
                && dynamics.equation().sources().size() > FEW_SOURCES) {
            return chosen(plain, "many noises that do not commute make a higher order dear");
        }
        if (keeps) {
            return chosen(SPLITTING, "it keeps the declared domain at any step");
        }
        return switch (dynamics.noise()) {
            case NONE -> chosen(HEUN, "there is no noise");
            case ADDITIVE -> chosen(SRA1, "the noise is additive");
            default -> chosen(SPLITTING, "the noise is smooth, so means converge at order 2");
        };
    }

    private static Selection chosen(Scheme scheme, String because) {
        return new Selection(scheme.name(), "chosen because " + because);
    }
}
