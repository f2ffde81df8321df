package driftlab.sbml;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A net rate as the difference of two rates. The noise of a reaction comes from their sum, which the net rate alone does
 * not tell, so a law is split only where its form leaves no doubt.
 */
final class ReversibleLaw {
    record Directions(Expr forward, Expr backward) {
        Directions map(UnaryOperator<Expr> change) {
            return new Directions(
                    forward.is(0) ? ZERO : change.apply(forward), backward.is(0) ? ZERO : change.apply(backward));
        }

        Directions reversed() {
            return new Directions(backward, forward);
        }

        boolean isOneWay() {
            return backward.is(0);
        }
    }

    private final Declarations declarations;
    private final Set<String> reactants;
    private final Set<String> products;
    private final Map<String, Optional<Directions>> ofDefinitions = new HashMap<>();

    /** Whether a factor such as (b - d) was met, which may be a net rate or only a coefficient. */
    private boolean hasConstantDifference;

    private boolean hasFallingFactor;

    /** The reactants and the products are those that are states. */
    ReversibleLaw(Declarations declarations, Set<String> reactants, Set<String> products) {
        this.declarations = declarations;
        this.reactants = reactants;
        this.products = products;
    }

    /** Empty if the split is not plain. A law that cannot be negative has the backward rate 0. */
    Optional<Directions> split(Expr law) {
        return directions(law)
                .filter(both -> both.isOneWay()
                        ? !hasConstantDifference
                        : !both.forward().is(0)
                                && consumes(both.forward(), reactants, products)
                                && consumes(both.backward(), products, reactants));
    }

    /** Whether the form of a rate keeps it from being negative at any amounts, whole or not. */
    static boolean staysPositive(Expr rate, Declarations declarations) {
        ReversibleLaw law = new ReversibleLaw(declarations, Set.of(), Set.of());
        return law.directions(rate).filter(Directions::isOneWay).isPresent() && !law.hasFallingFactor;
    }

    /** Whether a rate stops when its own side runs out, and needs nothing that is only on the other side. */
    private boolean consumes(Expr rate, Set<String> own, Set<String> other) {
        Set<String> needed = needs(rate, new HashMap<>());
        return (own.isEmpty() || !Collections.disjoint(own, needed))
                && other.stream().noneMatch(species -> needed.contains(species) && !own.contains(species));
    }

    private Optional<Directions> directions(Expr e) {
        return directions(e, Set.of());
    }

    /** The expression is a factor in a product that is 0 without any of the cofactors. */
    private Optional<Directions> directions(Expr e, Set<String> cofactors) {
        if (!declarations.varies(e)) {
            double value = declarations.valueAtStart(e);
            if (value >= 0) {
                hasConstantDifference |=
                        e.contains(part -> part instanceof Binary binary && binary.op() == Binary.Op.SUBTRACT);
                return oneWay(e);
            }
            if (e instanceof Constant) {
                return Optional.of(new Directions(ZERO, Exprs.negate(e)));
            }
        }
        if (e instanceof Symbol symbol) {
            return ofSymbol(symbol);
        }
        if (e instanceof Unary unary) {
            return switch (unary.op()) {
                case NEGATE -> directions(unary.operand()).map(Directions::reversed);
                case EXP, SQRT, ABS, COSH, NOT -> oneWay(e);
                case FLOOR, TANH, SINH, ATAN -> oneWayIf(e, unary.operand());
                default -> Optional.empty();
            };
        }
        if (e instanceof Choice choice) {
            return both(
                    choice.then(),
                    choice.otherwise(),
                    (a, b) -> Optional.of(new Directions(
                            Exprs.choose(choice.condition(), a.forward(), b.forward()),
                            Exprs.choose(choice.condition(), a.backward(), b.backward()))));
        }
        return e instanceof Binary binary ? ofBinary(binary, cofactors) : oneWay(e);
    }

    private Optional<Directions> ofSymbol(Symbol symbol) {
        if (!declarations.is(symbol.name(), Declarations.Kind.DEFINITION)) {
            return declarations.valueAtStart(symbol) >= 0 ? oneWay(symbol) : Optional.empty();
        }
        Optional<Directions> known = ofDefinitions.get(symbol.name());
        if (known == null) {
            Declarations.Declaration definition =
                    declarations.find(symbol.name()).orElseThrow();
            known = directions(definition.value())
                    .map(both -> both.isOneWay()
                            ? new Directions(symbol, ZERO)
                            : both.map(rate ->
                                    Formulas.bounded(rate, definition.remark().at())));
            ofDefinitions.put(symbol.name(), known);
        }
        return known;
    }

    private Optional<Directions> ofBinary(Binary e, Set<String> cofactors) {
        if (e.op() == Binary.Op.SUBTRACT && isFallingFactor(e, cofactors)) {
            hasFallingFactor = true;
            return oneWay(e);
        }
        return switch (e.op()) {
            case ADD -> both(e.left(), e.right(), ReversibleLaw::sum);
            case SUBTRACT -> both(e.left(), e.right(), (a, b) -> sum(a, b.reversed()));
            case MULTIPLY ->
                factors(
                        e,
                        cofactors,
                        (a, b) -> b.isOneWay()
                                ? Optional.of(a.map(part -> Formulas.times(part, e.right())))
                                : a.isOneWay()
                                        ? Optional.of(b.map(part -> product(e.left(), part)))
                                        : a.forward().is(0)
                                                ? Optional.of(b.reversed().map(part -> product(a.backward(), part)))
                                                : Optional.empty());
            case DIVIDE ->
                factors(
                        e,
                        cofactors,
                        (a, b) -> b.isOneWay()
                                ? Optional.of(a.map(part -> Formulas.over(part, e.right())))
                                : Optional.empty());
            case POWER -> oneWayIf(e, e.left());
            case MIN -> oneWayIf(e, e.left()).flatMap(left -> oneWayIf(e, e.right()));
            case MAX -> oneWayIf(e, e.left()).or(() -> oneWayIf(e, e.right()));
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> oneWay(e);
        };
    }

    /** The X - 1 of X * (X - 1) counts pairs, and is no backward rate. */
    private boolean isFallingFactor(Binary e, Set<String> cofactors) {
        Expr molecules =
                e.right() instanceof Binary ratio && ratio.op() == Binary.Op.DIVIDE && !declarations.varies(ratio)
                        ? ratio.left()
                        : e.right();
        return molecules instanceof Constant count
                && count.value() >= 1
                && count.value() == Math.rint(count.value())
                && needs(e.left(), new HashMap<>()).stream()
                        .anyMatch(name -> cofactors.contains(name) && declarations.is(name, Declarations.Kind.STATE));
    }

    /** The names without which an expression is 0. */
    private Set<String> needs(Expr e, Map<String, Set<String>> known) {
        if (e instanceof Symbol symbol) {
            if (!known.containsKey(symbol.name())) {
                known.put(
                        symbol.name(),
                        declarations.is(symbol.name(), Declarations.Kind.DEFINITION)
                                ? needs(
                                        declarations
                                                .find(symbol.name())
                                                .orElseThrow()
                                                .value(),
                                        known)
                                : Set.of(symbol.name()));
            }
            return Objects.requireNonNull(known.get(symbol.name()));
        }
        if (e instanceof Unary unary) {
            return unary.op().apply(0) == 0 ? needs(unary.operand(), known) : Set.of();
        }
        if (e instanceof Choice choice) {
            return neededByEach(choice.then(), choice.otherwise(), known);
        }
        if (!(e instanceof Binary binary)) {
            return Set.of();
        }
        return switch (binary.op()) {
            case MULTIPLY, MIN ->
                Stream.concat(needs(binary.left(), known).stream(), needs(binary.right(), known).stream())
                        .collect(Collectors.toSet());
            case DIVIDE, POWER -> needs(binary.left(), known);
            case ADD, SUBTRACT, MAX -> neededByEach(binary.left(), binary.right(), known);
            default -> Set.of();
        };
    }

    private Set<String> neededByEach(Expr a, Expr b, Map<String, Set<String>> known) {
        return a.is(0) || b.is(0)
                ? needs(a.is(0) ? b : a, known)
                : needs(a, known).stream().filter(needs(b, known)::contains).collect(Collectors.toSet());
    }

    private Optional<Directions> both(Expr a, Expr b, BiFunction<Directions, Directions, Optional<Directions>> join) {
        return directions(a).flatMap(left -> directions(b).flatMap(right -> join.apply(left, right)));
    }

    private Optional<Directions> factors(
            Binary e, Set<String> cofactors, BiFunction<Directions, Directions, Optional<Directions>> join) {
        Set<String> all = new HashSet<>(cofactors);
        all.addAll(needs(e, new HashMap<>()));
        return directions(e.left(), all)
                .flatMap(left -> directions(e.right(), all).flatMap(right -> join.apply(left, right)));
    }

    private Optional<Directions> oneWayIf(Expr e, Expr part) {
        return directions(part).filter(Directions::isOneWay).flatMap(plain -> oneWay(e));
    }

    private static Optional<Directions> oneWay(Expr e) {
        return Optional.of(new Directions(e, ZERO));
    }

    private static Optional<Directions> sum(Directions a, Directions b) {
        return Optional.of(
                new Directions(Formulas.plus(a.forward(), b.forward()), Formulas.plus(a.backward(), b.backward())));
    }

    /** As a * b * c, with no brackets around the later factors. */
    private static Expr product(Expr factor, Expr rest) {
        return rest instanceof Binary more && more.op() == Binary.Op.MULTIPLY
                ? Formulas.times(product(factor, more.left()), more.right())
                : Formulas.times(factor, rest);
    }
}
