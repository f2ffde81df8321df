package driftlab.theory.stationary;

/** Where the state of a model with one degree of freedom is found after a long time. */
public sealed interface LongRun permits StationaryLaw, LongRun.Attracted, LongRun.Unknown {

    /**
     * There is no stationary law, as paths gather at one finite bound.
     *
     * @param limit all the weight on that bound, from which any quantity's value there can be read
     */
    record Attracted(double bound, StationaryLaw limit, String why) implements LongRun {}

    /** There is neither a stationary law nor one bound at which paths gather, or it cannot be told. */
    record Unknown(String why) implements LongRun {}
}
