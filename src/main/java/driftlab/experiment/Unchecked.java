package driftlab.experiment;

import driftlab.model.Statement;
import driftlab.source.Position;

/** What {@code --unchecked} adds to an experiment: its accuracy is not checked. */
public record Unchecked(Position at) implements Statement {}
