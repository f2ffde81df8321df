package driftlab.script;

import driftlab.experiment.Experiment;
import driftlab.fit.Fit;
import driftlab.model.Model;
import driftlab.source.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that a script or a scenario declares.
 *
 * @param experiments like the {@code fits}, those of the main script that were asked for, with the overrides applied
 * @param sources every file that was read, the one that was loaded first
 * @param dataFiles those named by a relative path: for each place on this machine, its path among the sources
 * @param curveFiles those that are read with the script itself, whichever of its blocks is run
 */
public record Study(
        List<Experiment> experiments,
        List<Fit> fits,
        List<Model> models,
        List<SourceFile> sources,
        Map<Path, String> dataFiles,
        Set<Path> curveFiles) {
    /**
     * A file that was read. Written out under their paths, the files load again as the same study.
     *
     * @param path relative to the folder that holds all of them, with / between its parts and no ".."
     * @param origin where it lies on this machine
     */
    public record SourceFile(String path, TextFile file, Path origin) {
        public String text() {
            return file.text();
        }
    }

    Study with(List<Experiment> otherExperiments, List<Fit> otherFits) {
        return new Study(otherExperiments, otherFits, models, sources, dataFiles, curveFiles);
    }

    /** The script or scenario that was loaded. */
    public SourceFile main() {
        return sources.get(0);
    }
}
