package driftlab.script.block;

import driftlab.script.eval.Declaring;
import java.util.Collection;

/** A builder of statements. Those that several blocks take are interfaces that extend this one. */
public interface BlockBuilder extends Declaring {
    Lines lines();

    @Override
    default Collection<String> declaredNames() {
        return Shadowing.declared(lines().all()).keySet();
    }
}
