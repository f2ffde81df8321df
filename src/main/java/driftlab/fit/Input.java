package driftlab.fit;

import driftlab.expr.Expr;

/**
 * A number that each row hands to the model.
 *
 * @param name the parameter that stands for it in the equations
 * @param written what the script computes it from
 */
public record Input(String name, Expr written, double[] values) {}
