package driftlab.theory.diffusion;

import java.util.Locale;

/** Feller's classes of the ends of a diffusion's range (Karlin and Taylor 1981, section 15.6). */
public enum FellerClass {
    REGULAR("paths can reach it and leave it again"),
    EXIT("paths can reach it, but not come back"),
    ENTRANCE("paths can start there, but never reach it"),
    NATURAL("paths never reach it");

    private final String meaning;

    FellerClass(String meaning) {
        this.meaning = meaning;
    }

    static FellerClass of(boolean reached, boolean left) {
        return reached ? (left ? REGULAR : EXIT) : (left ? ENTRANCE : NATURAL);
    }

    public boolean isAttainable() {
        return this == REGULAR || this == EXIT;
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String meaning() {
        return meaning;
    }
}
