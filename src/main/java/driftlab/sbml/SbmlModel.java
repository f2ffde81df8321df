package driftlab.sbml;

import driftlab.source.Position;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What an SBML file declares, under its own ids. Formulas are still MathML.
 *
 * @param edition as "Level 3 Version 2"
 * @param timeUnit empty if the file states none, as are all units
 * @param omissions what the file holds that has no bearing on a simulation, and is left out
 */
record SbmlModel(
        Heading heading,
        String edition,
        String timeUnit,
        List<FunctionDefinition> functions,
        List<Variable> variables,
        Map<String, Assignment> initialAssignments,
        Map<String, Assignment> assignmentRules,
        Map<String, Assignment> rateRules,
        List<Reaction> reactions,
        List<Event> events,
        List<String> omissions) {

    /** What any element may have. An id or a name that is left out is empty. */
    record Heading(String id, String name, List<String> notes, Position at) {}

    record FunctionDefinition(Heading heading, Optional<XmlElement> lambda) {}

    /** Whatever has a value, and may be the target of a rule. */
    sealed interface Variable {
        Heading heading();

        OptionalDouble value();

        boolean constant();

        String unit();

        default String id() {
            return heading().id();
        }
    }

    record Compartment(Heading heading, OptionalDouble value, boolean constant, String unit, boolean isPoint)
            implements Variable {}

    /** @param unit that of its amount */
    record Species(
            Heading heading,
            OptionalDouble value,
            boolean constant,
            String unit,
            String compartment,
            boolean valueIsConcentration,
            boolean hasOnlySubstanceUnits,
            boolean boundary)
            implements Variable {}

    record Parameter(Heading heading, OptionalDouble value, boolean constant, String unit) implements Variable {}

    /** A reactant or a product. If it has an id, that stands for its stoichiometry. */
    record SpeciesReference(Heading heading, OptionalDouble value, boolean constant, String species)
            implements Variable {
        @Override
        public String unit() {
            return "";
        }
    }

    record Assignment(Heading heading, String target, XmlElement math) {}

    record Reaction(
            Heading heading,
            boolean reversible,
            List<SpeciesReference> reactants,
            List<SpeciesReference> products,
            XmlElement law,
            List<Parameter> locals) {}

    /** @param initialValue what the trigger is taken to have been just before the start */
    record Event(
            Heading heading,
            XmlElement trigger,
            boolean initialValue,
            boolean persistent,
            boolean useValuesFromTriggerTime,
            List<Assignment> assignments) {}

    List<Species> species() {
        return variables.stream()
                .filter(Species.class::isInstance)
                .map(Species.class::cast)
                .toList();
    }
}
