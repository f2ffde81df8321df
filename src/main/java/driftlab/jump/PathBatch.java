package driftlab.jump;

/** What an ensemble does for a method that handles its events. A memory is its own, or a spare one into which lanes were copied. */
public interface PathBatch {
    double[] memory();

    int count();

    double[] spareMemory();

    double endTime();

    /** Times closer than this are one. */
    double resolution();

    /** Provides the variates of a step of the grid. */
    void draw(long step, long covered);

    /** Takes the scheme's step, of each lane's own length. */
    void move(double[] memory, int count);

    /** Updates the measures, after a move or after the time alone has passed. The lanes stand between two times. */
    void observe(double[] memory, int count, double earliest, double latest);

    /** The same after events, which take no time. */
    void observeJumps(double[] memory, int count, double earliest, double latest);

    /** Whether any measure must see each event strictly between two times. */
    boolean isFollowed(double from, double until);

    /** Stops if the thread was interrupted. */
    void poll();
}
