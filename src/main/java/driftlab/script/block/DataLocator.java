package driftlab.script.block;

import driftlab.data.DataFile;
import driftlab.script.eval.Value;
import java.nio.file.Path;
import java.util.List;

/** Finds the data files that a script names, and notes that the study reads them. */
public interface DataLocator {
    Path locate(Value file);

    /** The files that match a name in whose last part * and ? may stand, in the order of their names. */
    List<DataFile> locateAll(Value pattern);
}
