package driftlab.sbml;

import driftlab.support.Decimals;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Spells a model's units for comments. SBML converts no units, so they change no number. */
final class UnitNames {
    private final XmlElement model;
    private final boolean isLevel2;
    private final Map<String, String> defined = new HashMap<>();

    UnitNames(XmlElement model, boolean isLevel2) {
        this.model = model;
        this.isLevel2 = isLevel2;
        for (XmlElement definition : SbmlReader.items(model, "listOfUnitDefinitions", "unitDefinition")) {
            defined.put(
                    definition.required("id"),
                    SbmlReader.items(definition, "listOfUnits", "unit").stream()
                            .map(UnitNames::factor)
                            .collect(Collectors.joining(" * ")));
        }
    }

    String time() {
        return standard("time", "second");
    }

    String substance(XmlElement species) {
        return species.attribute("substanceUnits")
                .filter(id -> !(isLevel2 && id.equals("substance")))
                .map(this::spelled)
                .orElseGet(() -> standard("substance", "mole"));
    }

    String of(XmlElement element) {
        return element.attribute("units").map(this::spelled).orElse("");
    }

    private String standard(String quantity, String ofLevel2) {
        return isLevel2
                ? defined.getOrDefault(quantity, ofLevel2)
                : model.attribute(quantity + "Units").map(this::spelled).orElse("");
    }

    private String spelled(String id) {
        return defined.getOrDefault(id, id);
    }

    private static String factor(XmlElement unit) {
        double size = unit.number("multiplier").orElse(1)
                * StrictMath.pow(10, unit.number("scale").orElse(0));
        double exponent = unit.number("exponent").orElse(1);
        String base = (size == 1 ? "" : Decimals.brief(size) + " ") + unit.required("kind");
        return exponent == 1 ? base : (size == 1 ? base : "(" + base + ")") + "^" + Decimals.brief(exponent);
    }
}
