package driftlab.script;

import driftlab.experiment.Experiment;
import driftlab.model.Model;
import driftlab.source.TextFile;
import java.util.List;

/**
 * All that a script or a scenario declares.
 *
 * @param experiments those of the main script that were asked for, with the overrides applied
 * @param sources every file that was read, the one that was loaded first
 */
public record Study(List<Experiment> experiments, List<Model> models, List<SourceFile> sources) {
    /**
     * A file that was read. Written out under their paths, the files load again as the same study.
     *
     * @param path relative to the folder that holds all of them, with / between its parts and no ".."
     */
    public record SourceFile(String path, TextFile file) {
        public String text() {
            return file.text();
        }

        public String hash() {
            return file.hash();
        }
    }

    /** The script or scenario that was loaded. */
    public SourceFile main() {
        return sources.get(0);
    }
}
