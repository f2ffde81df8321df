package driftlab.experiment;

import driftlab.array.FreeIndices;
import driftlab.array.Place;
import driftlab.array.Unroller;
import driftlab.expr.Slot;
import driftlab.model.Sites;
import driftlab.support.EvenSample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where recorded quantities stand among the rows of a point's series. A field has a row for each site, and any other one. */
public final class RecordLayout {
    /** The accuracy check reruns so many sites of a field, spread evenly. */
    private static final int CHECKED_SITES = 48;

    private final Sites sites;
    private final List<Experiment.Recorded> recorded;
    private final List<List<String>> indices;
    private final int[] first;

    RecordLayout(Sites sites, List<Experiment.Recorded> recorded) {
        this.sites = sites;
        this.recorded = recorded;
        FreeIndices free = FreeIndices.in(sites);
        indices = recorded.stream().map(line -> free.of(line.value())).toList();
        first = new int[recorded.size() + 1];
        for (int record = 0; record < recorded.size(); record++) {
            first[record + 1] = (int) Math.min(Integer.MAX_VALUE, first[record] + sites.count(indices.get(record)));
        }
    }

    public Sites sites() {
        return sites;
    }

    public int size() {
        return first[recorded.size()];
    }

    /** None unless the record is a field. */
    public List<String> indices(int record) {
        return indices.get(record);
    }

    public int first(int record) {
        return first[record];
    }

    public IntStream rows(int record) {
        return IntStream.range(first[record], first[record + 1]);
    }

    public IntStream checkedRows(int record) {
        int count = first[record + 1] - first[record];
        return EvenSample.of(Math.min(count, CHECKED_SITES), count).map(place -> first[record] + place);
    }

    public int checkedSize() {
        return IntStream.range(0, recorded.size())
                .map(record -> Math.min(first[record + 1] - first[record], CHECKED_SITES))
                .sum();
    }

    /** As "x", or "v[3]". */
    public String name(int record, int row) {
        return Sites.nameOf(recorded.get(record).name(), site(record, row));
    }

    /** Unrolls quantities, whose references to records become references to rows. */
    public Unroller unroller() {
        Map<Slot, Unroller.Field> fields = new HashMap<>();
        IntStream.range(0, recorded.size())
                .forEach(record -> fields.put(
                        Reference.RECORD.of(record), new Unroller.Field(indices.get(record), first[record])));
        return new Unroller(sites, fields);
    }

    /** A record of plain expressions for each row, or for each that is checked. */
    List<Experiment.Recorded> unrolled(Unroller unroller, boolean checkedOnly) {
        List<Experiment.Recorded> all = new ArrayList<>();
        for (int record = 0; record < recorded.size(); record++) {
            Experiment.Recorded line = recorded.get(record);
            for (int row : (checkedOnly ? checkedRows(record) : rows(record)).toArray()) {
                Place place = Place.outside(line.at()).with(indices.get(record), site(record, row));
                all.add(new Experiment.Recorded(name(record, row), unroller.at(line.value(), place), line.at()));
            }
        }
        return all;
    }

    private int[] site(int record, int row) {
        return sites.site(indices.get(record), row - first[record]);
    }
}
