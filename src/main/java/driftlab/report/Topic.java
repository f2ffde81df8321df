package driftlab.report;

import java.util.List;

/** Plain sentences under a heading. */
public record Topic(String heading, List<String> lines) {}
