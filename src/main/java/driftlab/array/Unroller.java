package driftlab.array;

import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Name;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.model.Sites;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Rewrites expanded expressions with array notation as plain ones, in which each site has a name. It serves one thread. */
public final class Unroller {
    /** Below so many sites a coupling of all to all is cheap as it stands. */
    private static final int FEWEST_TO_SEPARATE = 16;

    /** A slot that stands for an array of others, whose keys count on from {@code first}. */
    public record Field(List<String> indices, int first) {}

    private record Reduced(Indexed reduction, List<Integer> site) {}

    private final Sites sites;
    private final Map<Slot, Field> fields;
    private final FreeIndices free;
    private final Subscripts subscripts;
    private final Map<Reduced, Expr> reductions = new HashMap<>();
    private final Map<Indexed, Optional<Expr>> separated = new HashMap<>();
    private final Map<String, Symbol> names = new HashMap<>();
    private boolean inSubscript;
    private double terms;

    public Unroller(Sites sites) {
        this(sites, Map.of());
    }

    public Unroller(Sites sites, Map<Slot, Field> fields) {
        this.sites = sites;
        this.fields = fields;
        free = new FreeIndices(sites.indices().keySet(), this::indicesOfName);
        subscripts = new Subscripts(sites);
    }

    /** The indices of an expression that is an array; none for one number. */
    public List<String> indicesOf(Expr e) {
        return free.of(e);
    }

    /** An expression that must be one number. */
    public Expr one(Expr e, Position at) {
        return at(e, Place.outside(at));
    }

    /** An expression at each of its sites, the last index running fastest. */
    public List<Expr> all(Expr e, Position at) {
        List<String> indices = indicesOf(e);
        return sites.all(indices)
                .map(site -> at(e, Place.outside(at).with(indices, site)))
                .toList();
    }

    public Expr at(Expr e, Place place) {
        return sites.isEmpty()
                ? e
                : switch (e.kind()) {
                    case CONSTANT, AGGREGATE -> e;
                    case SYMBOL, SLOT -> ofName((Name) e, place);
                    case INDEXED -> ofNotation((Indexed) e, place);
                    case CHOICE -> ofChoice((Choice) e, place);
                    case BINARY -> ofBinary((Binary) e, place);
                    case UNARY, DRAW, CALL, LOOKUP -> e.map(child -> at(child, place));
                };
    }

    /** The same for a name or an element, which is empty beyond an open end. */
    Optional<Expr> within(Expr e, Place place) {
        return e instanceof Indexed element && element.op() == Indexed.Op.ELEMENT
                ? ofElement(element, place)
                : Optional.of(at(e, place));
    }

    /** The value of a condition that the sites decide, and otherwise the condition. */
    Expr decided(Expr condition, Place place) {
        Expr plain = at(condition, place);
        return !(plain instanceof Constant)
                        && !sites.known().isEmpty()
                        && plain.bind(sites.known()) instanceof Constant value
                ? value
                : plain;
    }

    private List<String> indicesOfName(Name name) {
        Field field = fields.get(name);
        return field != null
                ? field.indices
                : name instanceof Symbol symbol ? sites.arrays().getOrDefault(symbol.name(), List.of()) : List.of();
    }

    private Expr ofName(Name name, Place place) {
        List<String> indices = free.of(name);
        int[] site = place.site(indices, name);
        Field field = fields.get(name);
        if (field != null) {
            return ((Slot) name).role().of(field.first + sites.place(indices, site));
        }
        if (indices.isEmpty()) {
            return name;
        }
        Symbol symbol = (Symbol) name;
        Expr table = inSubscript ? sites.tables().get(symbol.name()) : null;
        return sites.indices().containsKey(symbol.name())
                ? number(site[0])
                : table != null
                        ? at(table, place)
                        : names.computeIfAbsent(
                                Sites.nameOf(symbol.name(), site), text -> new Symbol(text, symbol.at()));
    }

    /** Only the side that holds is unrolled, as the other may lie beyond an end. */
    private Expr ofChoice(Choice choice, Place place) {
        Expr condition = decided(choice.condition(), place);
        return condition instanceof Constant
                ? at(condition.is(0) ? choice.otherwise() : choice.then(), place)
                : choose(condition, at(choice.then(), place), at(choice.otherwise(), place));
    }

    private Expr ofBinary(Binary e, Place place) {
        if (e.op() != Binary.Op.AND && e.op() != Binary.Op.OR) {
            return e.map(child -> at(child, place));
        }
        Expr left = decided(e.left(), place);
        boolean isOr = e.op() == Binary.Op.OR;
        return left instanceof Constant && left.is(0) != isOr
                ? number(isOr ? 1 : 0)
                : binary(e.op(), left, at(e.right(), place));
    }

    private Expr ofNotation(Indexed e, Place place) {
        return switch (e.op()) {
            case ELEMENT -> ofElement(e, place).orElseThrow(() -> subscripts.beyondEnd(e, free.of(e.body()), place));
            case EACH, OWN_DRAW -> ofEach(e, place);
            case LIST ->
                throw new BadInput(
                        e.at(),
                        "a list gives a value to each site, but one number is needed here",
                        "Declare an array with over:, or give one number.");
            case SUM, AVERAGE, MIN, MAX -> ofReduction(e, place);
        };
    }

    private Optional<Expr> ofElement(Indexed element, Place place) {
        List<String> indices = free.of(element.body());
        if (indices.size() != element.subscripts().size()) {
            throw new BadInput(
                    element.at().orElse(place.at()),
                    "in " + Subscripts.shown(element)
                            + (indices.isEmpty()
                                    ? " there is no array before the bracket"
                                    : " the array runs over " + String.join(" and ", indices)),
                    indices.isEmpty()
                            ? "Declare it with over:, or leave out the brackets."
                            : "Give one site for each index: x[" + String.join(", ", indices) + "]");
        }
        int[] site = new int[indices.size()];
        for (int k = 0; k < site.length; k++) {
            Expr written = element.subscripts().get(k);
            boolean outer = inSubscript;
            inSubscript = true;
            OptionalInt found = subscripts.site(element, indices.get(k), written, decided(written, place), place);
            inSubscript = outer;
            if (found.isEmpty()) {
                return Optional.empty();
            }
            site[k] = found.getAsInt();
        }
        return Optional.of(at(element.body(), Place.outside(place.at()).with(indices, site)));
    }

    private Expr ofEach(Indexed each, Place place) {
        int[] site = place.site(each.indices(), each);
        Expr value = each.body();
        for (int k = 0; k < site.length && value instanceof Indexed list && list.op() == Indexed.Op.LIST; k++) {
            int size = sites.index(each.indices().get(k)).size();
            if (list.operands().size() != size) {
                throw new BadInput(
                        list.at(),
                        "this list has " + Prose.count(list.operands().size(), "value") + ", but "
                                + each.indices().get(k) + " has " + Prose.count(size, "site"),
                        "Give one value for each site, or an expression of "
                                + each.indices().get(k) + ".");
            }
            value = list.operands().get(site[k] - 1);
        }
        if (each.op() == Indexed.Op.OWN_DRAW && each.body() instanceof Draw draw) {

            return new Draw(draw.law(), at(draw.first(), place), at(draw.second(), place), idAt(draw.id(), site));
        }
        return at(value, place);
    }

    /** The id of one site's own copy of a draw. */
    static long idAt(long draw, int[] site) {
        long id = draw;
        for (int part : site) {
            id = (id ^ id >>> 29) * 0x9E3779B97F4A7C15L + part;
        }
        return id;
    }

    private Expr ofReduction(Indexed reduction, Place place) {
        List<String> outer = free.of(reduction);
        Reduced key = new Reduced(
                reduction, Arrays.stream(place.site(outer, reduction)).boxed().toList());
        Expr value = reductions.get(key);
        if (value == null) {
            requireUse(reduction);
            Optional<Expr> cheaper =
                    outer.isEmpty() ? Optional.empty() : separated.computeIfAbsent(reduction, this::separate);
            value = cheaper.isPresent() ? at(cheaper.get(), place) : termByTerm(reduction, place);
            reductions.put(key, value);
        }
        return value;
    }

    /** A bare name means its own site, which is seldom what a sum over a second index is meant to add up. */
    private void requireUse(Indexed reduction) {
        List<String> used = free.of(reduction.body());
        if (!used.isEmpty() && Collections.disjoint(used, reduction.indices())) {
            String index = reduction.indices().get(0);
            throw new BadInput(
                    reduction.at(),
                    "the terms of this " + reduction.op().spelling() + " run over " + String.join(" and ", used)
                            + ", and not over " + index,
                    "Write x[" + index + "] for the site that varies, or over: " + used.get(0));
        }
    }

    private Optional<Expr> separate(Indexed reduction) {
        if ((reduction.op() != Indexed.Op.SUM && reduction.op() != Indexed.Op.AVERAGE)
                || sites.count(reduction.indices()) < FEWEST_TO_SEPARATE) {
            return Optional.empty();
        }
        return new SeparableSum(free, reduction.indices())
                .of(reduction.body())
                .map(products -> sum(products.stream()
                        .map(product -> multiply(
                                product.outer(),
                                new Indexed(
                                        reduction.op(),
                                        List.of(product.inner()),
                                        reduction.indices(),
                                        reduction.at())))));
    }

    private Expr termByTerm(Indexed reduction, Place place) {
        double count = sites.count(reduction.indices());
        terms += count;
        Limit.SITE_TERMS.check(terms, reduction.at(), "A sum inside a line for each site counts once for each.");
        List<Expr> all = sites.all(reduction.indices())
                .map(site -> at(reduction.body(), place.with(reduction.indices(), site)))
                .toList();
        return switch (reduction.op()) {
            case MIN -> Aggregate.of(Binary.Op.MIN, all);
            case MAX -> Aggregate.of(Binary.Op.MAX, all);
            case AVERAGE -> divide(Aggregate.of(Binary.Op.ADD, all), number(count));
            default -> Aggregate.of(Binary.Op.ADD, all);
        };
    }
}
