package driftlab.sbml;

import driftlab.sbml.SbmlModel.Assignment;
import driftlab.sbml.SbmlModel.Heading;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.support.Prose;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.namespace.QName;

/** Reads the elements of SBML Levels 2 and 3, with the defaults of each. */
final class SbmlReader {
    private final XmlElement model;
    private final boolean isLevel2;
    private final UnitNames units;
    private final Problems problems = new Problems();
    private final Map<String, Position> ids = new HashMap<>();
    private final List<String> omissions = new ArrayList<>();

    private SbmlReader(XmlElement model, boolean isLevel2) {
        this.model = model;
        this.isLevel2 = isLevel2;
        this.units = new UnitNames(model, isLevel2);
    }

    static SbmlModel read(Path file) {
        XmlElement root = XmlTree.read(file);
        List<String> packages = SupportedSbml.check(root);
        XmlElement model =
                root.child("model").orElseThrow(() -> new BadInput(root.at(), "this file holds no <model>", ""));
        SbmlReader reader = new SbmlReader(model, root.required("level").equals("2"));
        packages.forEach(name -> reader.omissions.add("The optional package '" + name
                + "' is left out, as the file says that the model's mathematics does not need it."));
        return reader.model(root);
    }

    static List<XmlElement> items(XmlElement owner, String list, String item) {
        return owner.child(list).map(found -> found.all(item)).orElse(List.of());
    }

    private SbmlModel model(XmlElement root) {
        List<SbmlModel.FunctionDefinition> functions = each(
                items(model, "listOfFunctionDefinitions", "functionDefinition"),
                function -> new SbmlModel.FunctionDefinition(declared(function, ids), math(function)));
        List<SbmlModel.Variable> variables = new ArrayList<>();
        variables.addAll(each(items(model, "listOfCompartments", "compartment"), this::compartment));
        variables.addAll(each(items(model, "listOfSpecies", "species"), this::species));
        variables.addAll(each(items(model, "listOfParameters", "parameter"), parameter -> parameter(parameter, ids)));
        List<SbmlModel.Reaction> reactions = each(items(model, "listOfReactions", "reaction"), this::reaction);
        reactions.stream()
                .flatMap(reaction -> Stream.concat(reaction.reactants().stream(), reaction.products().stream()))
                .filter(reference -> !reference.id().isEmpty())
                .forEach(variables::add);
        SbmlModel read = new SbmlModel(
                heading(model, List.of(root)),
                "Level " + root.required("level") + " Version " + root.required("version"),
                units.time(),
                functions,
                variables,
                assignments(items(model, "listOfInitialAssignments", "initialAssignment"), "symbol"),
                assignments(items(model, "listOfRules", "assignmentRule"), "variable"),
                assignments(items(model, "listOfRules", "rateRule"), "variable"),
                reactions,
                each(items(model, "listOfEvents", "event"), this::event).stream()
                        .flatMap(Optional::stream)
                        .toList(),
                omissions);
        problems.throwIfAny();
        return read;
    }

    private SbmlModel.Compartment compartment(XmlElement e) {
        return new SbmlModel.Compartment(
                declared(e, ids),
                e.number("size"),
                isConstant(e, true),
                units.of(e),
                e.number("spatialDimensions").orElse(3) == 0);
    }

    private SbmlModel.Species species(XmlElement e) {
        Heading heading = declared(e, ids);
        boolean isConcentration = e.attribute("initialConcentration").isPresent();
        if (isConcentration && e.attribute("initialAmount").isPresent()) {
            throw new BadInput(
                    e.at(),
                    "'" + heading.id() + "' has both an initial amount and an initial concentration",
                    "Remove one.");
        }
        return new SbmlModel.Species(
                heading,
                e.number(isConcentration ? "initialConcentration" : "initialAmount"),
                isConstant(e, false),
                units.substance(e),
                e.required("compartment"),
                isConcentration,
                meaning(e, "hasOnlySubstanceUnits", false),
                meaning(e, "boundaryCondition", false));
    }

    private SbmlModel.Parameter parameter(XmlElement e, Map<String, Position> scope) {
        return new SbmlModel.Parameter(declared(e, scope), e.number("value"), isConstant(e, true), units.of(e));
    }

    private SbmlModel.Reaction reaction(XmlElement e) {
        String id = declared(e, ids).id();
        BadInput lawless = SupportedSbml.refusal(
                e.at(), "the reaction '" + id + "', which has no kinetic law,", "Give it a rate.");
        XmlElement law = e.child("kineticLaw").orElseThrow(() -> lawless);
        Map<String, Position> localIds = new HashMap<>();
        List<XmlElement> locals = new ArrayList<>(items(law, "listOfParameters", "parameter"));
        locals.addAll(items(law, "listOfLocalParameters", "localParameter"));
        return new SbmlModel.Reaction(
                heading(e, List.of(law)),
                e.flag("reversible", true),
                each(items(e, "listOfReactants", "speciesReference"), this::reference),
                each(items(e, "listOfProducts", "speciesReference"), this::reference),
                math(law).orElseThrow(() -> lawless),
                each(locals, local -> parameter(local, localIds)));
    }

    private SbmlModel.SpeciesReference reference(XmlElement e) {
        OptionalDouble given = e.number("stoichiometry");
        // Only Level 3 lets the id stand for the stoichiometry.
        Heading heading =
                !isLevel2 && e.attribute("id").isPresent() ? declared(e, ids) : new Heading("", "", List.of(), e.at());
        return new SbmlModel.SpeciesReference(
                heading,
                isLevel2 ? OptionalDouble.of(given.orElse(1)) : given,
                isConstant(e, true),
                e.required("species"));
    }

    private Optional<SbmlModel.Event> event(XmlElement e) {
        String id = e.attribute("id").isPresent() ? declared(e, ids).id() : "";
        Optional<XmlElement> trigger = e.child("trigger");
        Optional<XmlElement> condition = trigger.flatMap(SbmlReader::math);
        if (condition.isEmpty()) {
            omissions.add("The event " + (id.isEmpty() ? "" : id + " ") + "on line " + e.at().line()
                    + " has no trigger, so it never fires and is left out.");
            return Optional.empty();
        }
        return Optional.of(new SbmlModel.Event(
                heading(e, List.of(trigger.get())),
                condition.get(),
                meaning(trigger.get(), "initialValue", true),
                meaning(trigger.get(), "persistent", true),
                meaning(e, "useValuesFromTriggerTime", true),
                List.copyOf(assignments(items(e, "listOfEventAssignments", "eventAssignment"), "variable")
                        .values())));
    }

    private Map<String, Assignment> assignments(List<XmlElement> elements, String key) {
        Map<String, Assignment> byTarget = new LinkedHashMap<>();
        for (XmlElement e : elements) {
            problems.collect(() -> {
                String target = e.required(key);
                Optional<XmlElement> math = math(e);
                if (math.isEmpty()) {
                    omissions.add("The " + e.name() + " of " + target + " on line " + e.at().line()
                            + " has no formula, so it has no effect and is left out.");
                } else if (byTarget.put(target, new Assignment(heading(e, List.of()), target, math.get())) != null) {
                    throw new BadInput(e.at(), "'" + target + "' has a second <" + e.name() + ">", "Remove one.");
                }
            });
        }
        return byTarget;
    }

    /** Level 3 has no defaults, and a guess at one of these would change the numbers. */
    private boolean meaning(XmlElement e, String key, boolean ofLevel2) {
        return isLevel2 ? e.flag(key, ofLevel2) : e.truth(key, e.required(key));
    }

    private boolean isConstant(XmlElement e, boolean ofLevel2) {
        return e.flag("constant", isLevel2 && ofLevel2);
    }

    private static Optional<XmlElement> math(XmlElement owner) {
        List<XmlElement> formulas = owner.children().stream()
                .filter(child -> child.tag().equals(new QName(SupportedSbml.MATHML, "math")))
                .peek(math -> {
                    if (!math.text().isEmpty()) {
                        throw new BadInput(math.at(), "<math> holds plain text", "Write the formula in MathML.");
                    }
                })
                .flatMap(math -> math.children().stream())
                .toList();
        if (formulas.size() > 1) {
            throw new BadInput(formulas.get(1).at(), "<math> holds a second formula", "");
        }
        return formulas.stream().findFirst();
    }

    private static Heading declared(XmlElement e, Map<String, Position> scope) {
        String id = e.required("id");
        if (!id.matches("[A-Za-z_]\\w*")) {
            throw new BadInput(
                    e.at(),
                    "'" + Prose.shortened(id, 60) + "' is not an SBML id",
                    "Use letters, digits and _, and do not start with a digit.");
        }
        Position first = scope.putIfAbsent(id, e.at());
        if (first != null) {
            throw new BadInput(e.at(), "the id '" + id + "' is taken already, on line " + first.line(), "");
        }
        return heading(e, List.of());
    }

    private static Heading heading(XmlElement e, List<XmlElement> alsoNoted) {
        return new Heading(
                e.attribute("id").orElse(""),
                e.attribute("name").orElse(""),
                Stream.concat(Stream.of(e), alsoNoted.stream())
                        .flatMap(noted -> XhtmlNotes.of(noted).stream())
                        .toList(),
                e.at());
    }

    private <T> List<T> each(List<XmlElement> elements, Function<XmlElement, T> reading) {
        List<T> read = new ArrayList<>();
        elements.forEach(element -> problems.collect(() -> read.add(reading.apply(element))));
        return read;
    }
}
