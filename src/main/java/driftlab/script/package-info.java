/** Groovy scripts and YAML scenarios to plain declarations. {@link driftlab.script.Studies} is the way in. */
package driftlab.script;
