package driftlab.sbml;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.namespace.QName;

/** The elements and attributes that are understood. Any other is refused by name, so that none is lost in silence. */
final class SupportedSbml {
    static final String MATHML = "http://www.w3.org/1998/Math/MathML";

    private static final Set<String> COMMON = Set.of("id", "name", "metaid", "sboTerm");

    private record Content(Set<String> attributes, Set<String> children) {}

    private static final Map<String, Content> ELEMENTS = Map.ofEntries(
            element("sbml", "level version", "model"),
            element(
                    "model",
                    "substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits",
                    "listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes "
                            + "listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules "
                            + "listOfConstraints listOfReactions listOfEvents"),
            element("listOfFunctionDefinitions", "", "functionDefinition"),
            element("functionDefinition", "", "math"),
            element("listOfUnitDefinitions", "", "unitDefinition"),
            element("unitDefinition", "", "listOfUnits"),
            element("listOfUnits", "", "unit"),
            element("unit", "kind exponent scale multiplier offset", ""),
            element("listOfCompartmentTypes", "", "compartmentType"),
            element("compartmentType", "", ""),
            element("listOfSpeciesTypes", "", "speciesType"),
            element("speciesType", "", ""),
            element("listOfCompartments", "", "compartment"),
            element("compartment", "spatialDimensions size units outside constant compartmentType", ""),
            element("listOfSpecies", "", "species"),
            element(
                    "species",
                    "compartment initialAmount initialConcentration substanceUnits hasOnlySubstanceUnits "
                            + "boundaryCondition charge constant speciesType",
                    ""),
            element("listOfParameters", "", "parameter"),
            element("parameter", "value units constant", ""),
            element("listOfInitialAssignments", "", "initialAssignment"),
            element("initialAssignment", "symbol", "math"),
            element("listOfRules", "", "assignmentRule rateRule"),
            element("assignmentRule", "variable", "math"),
            element("rateRule", "variable", "math"),
            element("listOfConstraints", "", ""),
            element("listOfReactions", "", "reaction"),
            element(
                    "reaction",
                    "reversible fast compartment",
                    "listOfReactants listOfProducts listOfModifiers kineticLaw"),
            element("listOfReactants", "", "speciesReference"),
            element("listOfProducts", "", "speciesReference"),
            element("speciesReference", "species stoichiometry constant", ""),
            element("listOfModifiers", "", "modifierSpeciesReference"),
            element("modifierSpeciesReference", "species", ""),
            element("kineticLaw", "", "math listOfParameters listOfLocalParameters"),
            element("listOfLocalParameters", "", "localParameter"),
            element("localParameter", "value units", ""),
            element("listOfEvents", "", "event"),
            element("event", "useValuesFromTriggerTime timeUnits", "trigger listOfEventAssignments"),
            element("trigger", "initialValue persistent", "math"),
            element("listOfEventAssignments", "", "eventAssignment"),
            element("eventAssignment", "variable", "math"));

    /** Valid SBML that is not imported: what to call it, and what to do instead. */
    private static final Map<String, List<String>> REFUSED = Map.of(
            "algebraicRule",
                    List.of("an algebraic rule", "Solve it for one variable, and make that an assignment rule."),
            "constraint", List.of("a constraint", "Remove it, and state it in the script with require or expect."),
            "delay", List.of("an event with a delay", ""),
            "priority",
                    List.of(
                            "an event with a priority",
                            "Remove it. Events that are due together fire in the order of the file."),
            "stoichiometryMath", List.of("stoichiometryMath", "Give the stoichiometry as a number."),
            "conversionFactor",
                    List.of("a conversion factor (conversionFactor)", "Multiply the stoichiometries by it."));

    private final Problems problems = new Problems();
    private final Map<String, String> packages = new LinkedHashMap<>();

    private SupportedSbml() {}

    /** Refuses all that cannot be imported, and returns the names of the optional packages, which are passed over. */
    static List<String> check(XmlElement root) {
        checkEdition(root);
        SupportedSbml check = new SupportedSbml();
        root.attributes().forEach((key, value) -> {
            if (key.getLocalPart().equals("required") && !key.getNamespaceURI().isEmpty()) {
                String name = key.getNamespaceURI().replaceFirst(".*/level3/version\\d+/(\\w+)/version\\d+", "$1");
                check.packages.put(key.getNamespaceURI(), name);
                if (root.truth("required", value.strip())) {
                    check.refuse(
                            root,
                            "the required package '" + name + "'",
                            name.equals("comp") ? "Flatten the model first, as libSBML can." : "");
                }
            }
        });
        check.visit(root);
        check.problems.throwIfAny();
        return List.copyOf(check.packages.values());
    }

    static BadInput refusal(Position at, String what, String advice) {
        return new BadInput(at, what + " cannot be imported", advice);
    }

    private static void checkEdition(XmlElement root) {
        if (!root.name().equals("sbml")) {
            throw new BadInput(root.at(), "this is not SBML: its outermost element is <" + root.name() + ">", "");
        }
        String level = root.required("level");
        String version = root.required("version");
        if (!(level + "." + version).matches("2\\.[1-5]|3\\.[12]")) {
            throw refusal(
                    root.at(),
                    "SBML Level " + level + " Version " + version,
                    "Convert it to Level 2 (Versions 1 to 5) or Level 3 (Versions 1 and 2).");
        }
        if (!root.namespace().startsWith("http://www.sbml.org/sbml/level" + level)) {
            throw new BadInput(
                    root.at(), "the namespace '" + root.namespace() + "' is not that of SBML Level " + level, "");
        }
    }

    private void visit(XmlElement element) {
        Content content = Objects.requireNonNull(ELEMENTS.get(element.name()));
        for (QName key : element.attributes().keySet()) {
            String name = key.getLocalPart();
            boolean known = key.getNamespaceURI().isEmpty()
                    ? COMMON.contains(name) || content.attributes().contains(name)
                    : packages.containsKey(key.getNamespaceURI())
                            || key.getNamespaceURI().startsWith("http://www.w3.org/");
            if (!known) {
                refuseNamed(element, name, "the attribute '" + name + "' of <" + element.name() + ">");
            }
        }
        if (element.name().equals("reaction") && element.flag("fast", false)) {
            refuse(element, "a fast reaction", "Set fast=\"false\", and give it rates that are high enough.");
        }
        Set<String> seen = new HashSet<>();
        for (XmlElement child : element.children()) {
            String name = child.name();
            boolean inPlace = child.namespace().equals(name.equals("math") ? MATHML : element.namespace());
            if (packages.containsKey(child.namespace())
                    || (inPlace && (name.equals("notes") || name.equals("annotation")))) {
                continue;
            }
            if (!inPlace || !content.children().contains(name)) {
                refuseNamed(
                        child,
                        name,
                        "<" + name + ">" + (inPlace ? "" : " of the namespace '" + child.namespace() + "'") + " in <"
                                + element.name() + ">");
            } else if (!seen.add(name) && !element.name().startsWith("listOf")) {
                problems.add(child.at(), "<" + element.name() + "> has a second <" + name + ">", "");
            } else if (!name.equals("math")) {
                visit(child);
            }
        }
    }

    private void refuseNamed(XmlElement element, String name, String otherwise) {
        List<String> words = REFUSED.getOrDefault(name, List.of(otherwise, ""));
        refuse(element, words.get(0), words.get(1));
    }

    private void refuse(XmlElement element, String what, String advice) {
        problems.collect(() -> {
            throw refusal(element.at(), what, advice);
        });
    }

    private static Map.Entry<String, Content> element(String name, String attributes, String children) {
        return Map.entry(name, new Content(Set.of(attributes.split(" ")), Set.of(children.split(" "))));
    }
}
