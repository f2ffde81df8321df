package driftlab.script.block;

import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;

/** The statement that names an expression. */
public interface DefineLine extends BlockBuilder {
    @Line(value = "define name: e", open = true)
    default void define(Arguments a) {
        lines().addEach(a, Model.Define::new);
    }
}
