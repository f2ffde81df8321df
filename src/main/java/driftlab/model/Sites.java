package driftlab.model;

import driftlab.expr.Expr;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The arrays of a model at one choice of its sizes.
 *
 * @param indices in the order of their lines
 * @param arrays the indices of each state, parameter and transition that has some
 * @param known the parameters that fix sizes or subscripts, and those that follow from them alone
 * @param tables the formula of each array of parameters that subscripts use
 */
public record Sites(
        Map<String, Index> indices,
        Map<String, List<String>> arrays,
        Map<String, Double> known,
        Map<String, Expr> tables)
        implements Serializable {
    public static final Sites NONE = new Sites(Map.of(), Map.of(), Map.of(), Map.of());

    public record Index(int size, boolean wrap) implements Serializable {}

    /** The name of one site of an array, as "u[3, 4]". No script can declare it. */
    public static String nameOf(String array, int[] site) {
        return site.length == 0 ? array : array + Arrays.toString(site);
    }

    /** The array of a site's name, or any other name itself. */
    public static String arrayOf(String name) {
        return name.endsWith("]") && name.indexOf('[') > 0 ? name.substring(0, name.indexOf('[')) : name;
    }

    public boolean isEmpty() {
        return indices.isEmpty();
    }

    public Index index(String name) {
        return Objects.requireNonNull(indices.get(name), name);
    }

    /** How many sites some indices span. */
    public double count(List<String> over) {
        return over.stream().mapToDouble(name -> index(name).size).reduce(1, (a, b) -> a * b);
    }

    /** Those sites, the last index running fastest. No index gives the one site of a plain number. */
    public Stream<int[]> all(List<String> over) {
        return IntStream.range(0, (int) count(over)).mapToObj(place -> site(over, place));
    }

    /** The site at a place in that order, which counts from 0. */
    public int[] site(List<String> over, int place) {
        int[] site = new int[over.size()];
        for (int k = site.length - 1, rest = place; k >= 0; k--) {
            site[k] = rest % index(over.get(k)).size + 1;
            rest /= index(over.get(k)).size;
        }
        return site;
    }

    public int place(List<String> over, int[] site) {
        int place = 0;
        for (int k = 0; k < site.length; k++) {
            place = place * index(over.get(k)).size + site[k] - 1;
        }
        return place;
    }
}
