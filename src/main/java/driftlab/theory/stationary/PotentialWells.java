package driftlab.theory.stationary;

import driftlab.theory.diffusion.Potential;
import driftlab.theory.diffusion.PotentialPanel;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.List;

/** Panels of a potential, and the levels at which they join. */
final class PotentialWells {
    /** Panels whose density comes within this logarithm of the peak make up the bulk. */
    static final double BULK = 45;

    private static final double STEEPEST = 8;

    private PotentialWells() {}

    /** Halves the panels that may hold weight, until the density changes only gently across each. */
    static List<PotentialPanel> refined(Potential potential) {
        List<PotentialPanel> panels = potential.panels();
        while (panels.size() < 50_000) {
            double[] levels = levels(panels);
            List<PotentialPanel> finer = new ArrayList<>();
            for (int i = 0; i < levels.length; i++) {
                PotentialPanel panel = panels.get(i);
                double range = panel.highest - panel.lowest;
                // A peak may hide between the points at which a panel was looked at.
                boolean matters = levels[i] + panel.highest + 0.05 * range > -BULK;
                if (matters && range > STEEPEST && panel.to - panel.from > 64 * Math.ulp(panel.from)) {
                    finer.addAll(potential.halves(panel));
                } else {
                    finer.add(panel);
                }
            }
            if (finer.size() == panels.size()) {
                return finer;
            }
            panels = finer;
        }
        throw new NoAnswer(Potential.IRREGULAR);
    }

    /** The potential at each panel's start, summed outwards from the peak so that tiny noise loses no digits there. */
    static double[] levels(List<PotentialPanel> panels) {
        double[] levels = new double[panels.size()];
        int origin = 0;
        while (origin + 1 < levels.length && panels.get(origin).to <= 0) {
            origin++;
        }
        for (int pass = 0; pass < 8; pass++) {
            levels[origin] = -panels.get(origin).highest;
            for (int i = origin + 1; i < levels.length; i++) {
                levels[i] = levels[i - 1] + panels.get(i - 1).rise;
            }
            for (int i = origin - 1; i >= 0; i--) {
                levels[i] = levels[i + 1] - panels.get(i).rise;
            }
            int peak = peak(panels, levels);
            if (levels[peak] + panels.get(peak).highest < 1) {
                break;
            }
            origin = peak;
        }
        return levels;
    }

    static int peak(List<PotentialPanel> panels, double[] levels) {
        int peak = 0;
        for (int i = 1; i < levels.length; i++) {
            peak = levels[i] + panels.get(i).highest > levels[peak] + panels.get(peak).highest ? i : peak;
        }
        return peak;
    }
}
