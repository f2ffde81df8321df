package driftlab.data;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Statement;
import driftlab.source.Position;
import java.util.Map;

/**
 * The line {@code bin y, by: x, width: 2}.
 *
 * @param width 0 if it is to be chosen
 * @param names what the script calls the features of the curve that it asks for
 */
public record BinLine(Expr y, Expr x, double width, Map<Feature, Symbol> names, Position at) implements Statement {}
