package driftlab.experiment;

import driftlab.analysis.Dynamics;
import driftlab.equation.Equation;
import driftlab.model.Sites;
import driftlab.scheme.Schemes;
import java.io.Serializable;

/**
 * A variant's model at one choice of its sizes. A model with no arrays has one.
 *
 * @param parameters with those of each site
 */
public record SizedModel(Dynamics dynamics, Schemes.Selection scheme, Parameters parameters, Sites sites)
        implements Serializable {
    public Equation equation() {
        return dynamics.equation();
    }
}
