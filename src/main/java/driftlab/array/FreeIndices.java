package driftlab.array;

import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Name;
import driftlab.model.Sites;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Finds the indices on which an expression depends. With none it is one number, and otherwise an array. */
public final class FreeIndices {
    private final List<String> declared;
    private final Function<Name, List<String>> ofName;
    private final IdentityHashMap<Expr, List<String>> known = new IdentityHashMap<>();

    /** {@code ofName} gives the indices of an array's name, and none for any other. */
    public FreeIndices(Collection<String> declared, Function<Name, List<String>> ofName) {
        this.declared = List.copyOf(declared);
        this.ofName = ofName;
    }

    public static FreeIndices in(Sites sites) {
        return new FreeIndices(
                sites.indices().keySet(), name -> sites.arrays().getOrDefault(name.toString(), List.of()));
    }

    /** They come in the order of the first array that has them all, and otherwise in that of the index lines. */
    public List<String> of(Expr e) {
        if (declared.isEmpty() || e instanceof Aggregate) {
            return List.of();
        }
        if (e instanceof Name name) {
            return declared.contains(name.toString()) ? List.of(name.toString()) : ofName.apply(name);
        }
        List<String> found = known.get(e);
        if (found == null) {
            found = find(e);
            known.put(e, found);
        }
        return found;
    }

    private List<String> find(Expr e) {
        if (!(e instanceof Indexed notation)) {
            return union(e.children().stream().map(this::of).toList());
        }
        return switch (notation.op()) {
            case ELEMENT -> union(notation.subscripts().stream().map(this::of).toList());
            case LIST -> union(notation.operands().stream().map(this::of).toList());
            case EACH, OWN_DRAW -> union(List.of(notation.indices(), of(notation.body())));
            case SUM, AVERAGE, MIN, MAX ->
                of(notation.body()).stream()
                        .filter(index -> !notation.indices().contains(index))
                        .toList();
        };
    }

    private List<String> union(List<List<String>> parts) {
        List<String> all = declared.stream()
                .filter(index -> parts.stream().anyMatch(part -> part.contains(index)))
                .toList();
        return parts.stream()
                .filter(part -> part.size() == all.size())
                .findFirst()
                .orElse(all);
    }
}
