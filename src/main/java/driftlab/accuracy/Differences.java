package driftlab.accuracy;

import driftlab.statistics.Moments;
import java.util.Arrays;

/** How the scores of the same paths differ between the steps of one {@link Ladder}. */
final class Differences {
    final Ladder ladder;
    final Moments[] byPair = Moments.fresh(Ladder.PAIRS.length);

    /** The scores at the run's own step. */
    final Moments own = new Moments();

    private final Moments furthest = new Moments();
    private long count;
    private long changed;
    private long lost;
    private boolean finite = true;

    Differences(Ladder ladder) {
        this.ladder = ladder;
    }

    /** Takes each path's score at each step, and how many of them failed at another step than their own. */
    void add(double[][] scores, long failures) {
        lost += failures;
        for (int path = 0; path < scores[0].length; path++) {
            for (int pair = 0; pair < byPair.length; pair++) {
                byPair[pair].add(scores[Ladder.PAIRS[pair][0]][path] - scores[Ladder.PAIRS[pair][1]][path]);
            }
            own.add(scores[0][path]);
            furthest.add(scores[2][path]);
            changed += scores[0][path] != scores[1][path] || scores[0][path] != scores[2][path] ? 1 : 0;
        }
        count += scores[0].length;
        finite = Arrays.stream(byPair).allMatch(pair -> pair.count() == count && Double.isFinite(meanSquare(pair)));
    }

    long count() {
        return count;
    }

    long changed() {
        return changed;
    }

    /**
     * Whether the paths at the furthest step have little left in common with the run's own, and follow another law. Chaos
     * parts them at any step, but keeps their law.
     */
    boolean hasLostTouch() {
        double shift = furthest.mean() - own.mean();
        return own.count() > 1
                && meanSquare(byPair[Ladder.OUTER]) > 0.5 * own.variance()
                && (4 * shift * shift > own.variance()
                        || Math.abs(StrictMath.log(furthest.sd() / own.sd())) > 0.2 + 3 / Math.sqrt((double) count));
    }

    /** False if a step made some score overflow, or a coarser one made paths fail. */
    boolean isFinite() {
        return (ladder.isFiner() || 50 * lost <= count) && finite;
    }

    /** The most by which any path's score changed. */
    double largest(int pair) {
        return Math.max(byPair[pair].max(), -byPair[pair].min());
    }

    static double meanSquare(Moments moments) {
        return moments.mean() * moments.mean() + (moments.count() > 1 ? moments.variance() : 0);
    }
}
